"""Large corpora are made of copies of a small one, as files or as compact corpora."""

import re
from collections.abc import Iterator, Sequence
from itertools import count, islice
from pathlib import Path

from benchmarks.compact import Named, compact, write

_LONG_WORD = re.compile(rb'( word="[^"]{10,})"')
_WORD = re.compile(rb'( word="\w+)"')


def load(folder: Path) -> list[bytes]:
    return [path.read_bytes() for path in sorted(folder.rglob("*.xml"))]


def copies(documents: Sequence[bytes]) -> Iterator[Named]:
    """Endless copies. Each spells its long words differently, so that the lexicon keeps growing."""
    for copy in count():
        for number, document in enumerate(documents):
            yield f"{copy}-{number}.xml", _LONG_WORD.sub(rb'\g<1>%d"' % copy, document)


def distinct(trees: Iterator[Named]) -> Iterator[Named]:
    """The trees with the number of their copy in one word, so that no copy repeats a sentence."""
    for name, document in trees:
        yield name, _WORD.sub(rb'\g<1>%s"' % name.partition("-")[0].encode(), document, count=1)


def write_files(trees: Iterator[Named], folder: Path) -> Path:
    """A thousand one-tree files to a subfolder."""
    for number, (name, document) in enumerate(trees):
        if number % 1000 == 0:
            (subfolder := folder / f"{number // 1000:04}").mkdir(parents=True)
        (subfolder / name).write_bytes(document)
    return folder


def write_compact(trees: Iterator[Named], folder: Path, per_file: int) -> Path:
    for number, part in enumerate(iter(lambda: list(islice(trees, per_file)), [])):
        write(folder, compact(part, str(number)))
    return folder
