"""A storage is a place that holds files: the local disk, or a bucket."""

import os
import stat
from collections import deque
from collections.abc import Callable, Iterator
from fnmatch import fnmatchcase
from typing import BinaryIO, NamedTuple, Protocol

from aethelflow.containers.faults import patiently
from aethelflow.containers.names import name_order


class StoredFile(NamedTuple):
    path: str
    size: int
    version: float | str
    """Changes with the content: a modification time on a disk, and a checksum in a bucket."""
    identity: str = ""
    """What two paths to one file have in common, where that is not the path itself."""


class Storage(Protocol):
    def find(self, path: str) -> Iterator[StoredFile]:
        """The file at this literal path, or all files below that folder, in `path_order`.

        Raises `FileNotFoundError` if there is neither.
        """

    def glob(self, pattern: str) -> Iterator[str]:
        """The files and folders that match, with numbers in order. `**` spans folders."""

    def open(self, path: str) -> BinaryIO:
        """The stored bytes, not decompressed, with `read` and `seek`."""


class LocalStorage:
    """The local disk. Symbolic links are followed, but never in a circle."""

    def find(self, path: str) -> Iterator[StoredFile]:
        status = patiently(os.stat, path)
        if stat.S_ISDIR(status.st_mode):
            yield from _walk(path)
        elif stat.S_ISREG(status.st_mode):
            yield StoredFile(path, status.st_size, status.st_mtime, _real(path))
        else:
            raise OSError("it is a pipe or a device; save its output to a file first")

    def glob(self, pattern: str) -> Iterator[str]:
        parts = [part for part in pattern.split("/") if part]
        return _expand("/" if pattern.startswith("/") else "", parts)

    def open(self, path: str) -> BinaryIO:
        return open(path, "rb", buffering=0)


def _walk(top: str) -> Iterator[StoredFile]:
    """Links come last, so that a file goes by its own name where it has one."""
    links: deque[str] = deque()
    folders = [(top, _real(top))]
    visited = set()
    while folders or links:
        if not folders:
            link = links.popleft()
            target = _real(link)
            if (status := _status(link)) is None:
                yield StoredFile(link, 0, 0, target)
            elif stat.S_ISREG(status.st_mode):
                yield StoredFile(link, status.st_size, status.st_mtime, target)
            elif stat.S_ISDIR(status.st_mode) and not _leads_up(link, target):
                folders.append((link, target))
            continue
        folder, real = folders.pop()
        if real not in visited:
            visited.add(real)
            below: list[tuple[str, str]] = []
            yield from _list(folder, real, below, links)
            folders += reversed(below)


def _list(
    folder: str, real: str, below: list[tuple[str, str]], links: deque[str]
) -> Iterator[StoredFile]:
    """A folder's own files. What cannot be examined is listed too, and fails when it is read."""
    try:
        names = _names(folder)
    except OSError:
        yield StoredFile(folder, 0, 0, real)
        return
    folder, real = os.path.join(folder, ""), os.path.join(real, "")
    for name in names:
        path = folder + name
        if (status := _status(path, os.lstat)) is None:
            yield StoredFile(path, 0, 0, real + name)
        elif stat.S_ISREG(status.st_mode):
            yield StoredFile(path, status.st_size, status.st_mtime, real + name)
        elif stat.S_ISDIR(status.st_mode):
            below.append((path, real + name))
        elif stat.S_ISLNK(status.st_mode):
            links.append(path)


def _names(folder: str) -> list[str]:
    return sorted(patiently(os.listdir, folder), key=name_order)


def _status(path: str, ask: Callable[[str], os.stat_result] | None = None) -> os.stat_result | None:
    """None if it is missing or forbidden. `os.path` would say so of a passing fault too."""
    try:
        return patiently(ask or os.stat, path)
    except OSError:
        return None


def _real(path: str) -> str:
    """Without `strict`, a passing fault would leave a link unresolved, and its file read twice."""
    try:
        return patiently(lambda link: os.path.realpath(link, strict=True), path)
    except OSError:
        return os.path.realpath(path)


def _leads_up(link: str, target: str) -> bool:
    return os.path.commonpath([_real(os.path.dirname(link)), target]) == target


def _is_pipe_or_device(path: str) -> bool:
    status = _status(path)
    return status is not None and stat.S_IFMT(status.st_mode) not in (stat.S_IFREG, stat.S_IFDIR)


def _expand(base: str, parts: list[str]) -> Iterator[str]:
    """Unlike `glob.glob`, this takes `corpus [2020]` literally if it exists, and cannot loop."""
    if not parts:
        yield base or "."
        return
    part, rest = parts[0], parts[1:]
    if _status(literal := os.path.join(base, part)):
        yield from _expand(literal, rest)
        return
    if part == "**":
        yield from _expand(base, rest)
        if not rest:
            return
    try:
        names = _names(base or ".")
    except OSError:
        return
    for name in names:
        path = os.path.join(base, name)
        if name.startswith(".") and not part.startswith("."):
            continue
        if part != "**":
            if fnmatchcase(name, part) and not _is_pipe_or_device(path):
                yield from _expand(path, rest)
        elif (status := _status(path, os.lstat)) and stat.S_ISDIR(status.st_mode):
            yield from _expand(path, parts)
