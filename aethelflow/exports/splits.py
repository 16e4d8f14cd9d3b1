"""A split assigns each tree, with all its proofs, to training, development or testing."""

import hashlib
import re
from collections.abc import Callable
from pathlib import Path

PARTS = ("train", "dev", "test")
UNLISTED = "unlisted"
"""Where the trees go that a splits file does not name."""

Split = Callable[[str], str]

# Lassy and SoNaR: `wiki-832.p.6.s.3`, `WR-P-P-C-0000000054.txt-182.2`. Alpino: `Nescio_92-7`.
_SENTENCE_KEY = re.compile(r"(?<=.)(\.[a-z]+[.-]\d.*|[-_]\d+-\d+)$")
_ENDING = re.compile(r"\.(xml|alpino)$", re.IGNORECASE)


class SplitsError(ValueError):
    """A splits file is not lines of a tree's name, a tab, and train, dev or test."""


def document(tree: str) -> str:
    """The document that a tree's name points to. Where it points to none, the tree is its own."""
    return _SENTENCE_KEY.sub("", tree)


def by_document(tree: str) -> str:
    """80/10/10 by a hash of the document's name, and so the same in every run and corpus."""
    tenth = int.from_bytes(hashlib.sha256(document(tree).encode()).digest()[:8]) % 10
    return PARTS[max(tenth - 7, 0)]


def read_splits(path: Path) -> Split:
    """A name may also be that of the tree's file, with its folders and ending."""
    try:
        lines = path.read_text(encoding="utf-8-sig").split("\n")
    except UnicodeDecodeError as error:
        raise SplitsError(f"{path} is not in UTF-8: {error}") from error
    parts: dict[str, str] = {}
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        name, _, part = line.rstrip().rpartition("\t")
        if not name or part not in PARTS:
            raise SplitsError(
                f"{path}, line {number}: expected a tree's name, a tab, and train, dev or test, "
                f"but found {line[:80]!r}"
            )
        if parts.setdefault(_bare(name), part) != part:
            earlier = parts[_bare(name)]
            raise SplitsError(f"{path}, line {number}: {name!r} is already in {earlier}")
    if not parts:
        raise SplitsError(f"{path} names no tree")
    return lambda tree: parts.get(_bare(tree), UNLISTED)


def _bare(name: str) -> str:
    return _ENDING.sub("", name.rpartition("/")[2]) if _ENDING.search(name) else name
