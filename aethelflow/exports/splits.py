"""A split assigns each tree, with all its proofs, to training, development or testing."""

import hashlib
import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field

from aethelflow.containers.names import stem
from aethelflow.exports.documents import document, file_of
from aethelflow.output.places import Place

PARTS = ("train", "dev", "test")
UNLISTED = "unlisted"
"""Where the trees go that a splits file does not name."""

Split = Callable[[str, str], str]
"""From a tree's name and its source to its part."""

_ENDING = re.compile(r"(\.(xml|alpino|data|tar|tgz|zip|gz|dz|bz2|xz))+$", re.IGNORECASE)
_LASSY = re.compile(r"(W[RS]-[A-Z]-[A-Z]-[A-Z]|dpc|wiki)-.*\.[a-z]+[.-]\d")


class SplitsError(ValueError):
    """A splits file is not lines of a tree's name, a tab, and train, dev or test."""


def by_document(tree: str, source: str, numbered: bool = False) -> str:
    """80/10/10 by a hash of the document's name, and so the same in every run and corpus."""
    name = document(tree, source, numbered)
    tenth = int.from_bytes(hashlib.sha256(name.encode()).digest()[:8]) % 10
    return PARTS[max(tenth - 7, 0)]


def is_lopsided(counts: Mapping[str, int]) -> bool:
    """Whether dev or test has less than a quarter of its tenth, or more than twice it."""
    total = sum(counts.values())
    return not all(total <= 40 * counts.get(part, 0) <= 8 * total for part in PARTS[1:])


@dataclass(frozen=True, slots=True)
class Listing:
    """A splits file. Its names and a tree's source are compared as paths without endings."""

    trees: dict[str, str] = field(default_factory=dict)
    files: dict[str, str] = field(default_factory=dict)
    """The lines that have an ending, and so may mean all trees of a file."""
    tails: dict[str, str] = field(default_factory=dict)
    """The lines without their first folders, for a source that is spelled shorter."""

    def __call__(self, tree: str, source: str) -> str:
        """The line that says most about the tree decides."""
        file, name = _steps(file_of(source)), _steps(tree)
        paths = [[*file[:-1], *name]]
        if several := stem(file_of(source)) != tree:
            paths.insert(0, [*file, *name])
        tails = sorted((tail for path in paths for tail in _tails(path)), key=len, reverse=True)
        line = next(filter(self.trees.__contains__, tails), None)
        of_file = next(filter(None, map(self.files.get, _tails(file))), None)
        # `a/1.xml` means that file, and not the tree 1 of `a/2.xml`, if that file is listed too.
        if line and not (of_file and line in self.files and line in _tails(paths[-1]) and several):
            return self.trees[line]
        shorter = filter(None, map(self.tails.get, map("/".join, paths)))
        return of_file or next(shorter, UNLISTED)

    def add(self, name: str, part: str) -> str:
        """Gives the part that the name is in, which an earlier line may have decided."""
        steps = _steps(name)
        if steps and _LASSY.match(steps[-1]):
            del steps[:-1]  # Lassy's names are unique, wherever the trees have been moved.
        key = "/".join(steps)
        if _ENDING.search(name):
            self.files[key] = part
        for tail in list(_tails(steps))[1:-1]:
            self.tails[tail] = part if self.tails.get(tail, part) == part else UNLISTED
        return self.trees.setdefault(key, part)


def read_splits(path: Place) -> Split:
    try:
        lines = path.read_bytes().decode("utf-8-sig").replace("\r\n", "\n").replace("\r", "\n")
    except UnicodeDecodeError as error:
        raise SplitsError(f"{path} is not in UTF-8: {error}") from error
    listing = Listing()
    for number, line in enumerate(lines.split("\n"), 1):
        if not line.strip():
            continue
        name, _, part = line.rstrip().rpartition("\t")
        if not name or part not in PARTS:
            raise SplitsError(
                f"{path}, line {number}: expected a tree's name, a tab, and train, dev or test, "
                f"but found {line[:80]!r}"
            )
        if (earlier := listing.add(name, part)) != part:
            raise SplitsError(f"{path}, line {number}: {name!r} is already in {earlier}")
    if not listing.trees:
        raise SplitsError(f"{path} names no tree")
    return listing


def _steps(path: str) -> list[str]:
    """`corpus.zip/haven/1.xml` is `corpus`, `haven`, `1`, as it is once it has been unpacked."""
    steps = path.replace("\\", "/").split("/")
    return [_ENDING.sub("", step) for step in steps if step not in ("", ".", "..")]


def _tails(steps: list[str]) -> Iterator[str]:
    return ("/".join(steps[start:]) for start in range(len(steps)))
