"""Beam's file systems as the storage that treebanks are read from."""

import glob
import os
from collections.abc import Iterator
from typing import Any, BinaryIO

from apache_beam.io.filesystem import CompressionTypes
from apache_beam.io.filesystems import FileSystems

from aethelflow.output.layout import is_written_by_job
from aethelflow.treebank.storage import LocalStorage, StoredFile

RAW = CompressionTypes.UNCOMPRESSED
"""Beam would otherwise compress or inflate a file by its name."""


def is_local(path: str) -> bool:
    return "://" not in path


class BeamStorage:
    """Opens any path that Beam can.

    The local disk is listed by the library: Beam takes brackets in a folder's name for a pattern,
    and does not follow links.
    """

    def __init__(self) -> None:
        self._local = LocalStorage()
        # Looking a file system up costs as much as reading a small file.
        self._disk = FileSystems.get_filesystem(os.curdir)

    def find(self, path: str) -> Iterator[StoredFile]:
        return self._local.find(path) if is_local(path) else _find(path)

    def glob(self, pattern: str) -> Iterator[str]:
        return self._local.glob(pattern) if is_local(pattern) else _glob(pattern)

    def open(self, path: str) -> BinaryIO:
        system: Any = self._disk if is_local(path) else FileSystems
        file: BinaryIO = system.open(path, compression_type=RAW)
        return file


class InputStorage(BeamStorage):
    """Does not see what a job has written, for the output folder may lie within the input."""

    def __init__(self, output: str) -> None:
        super().__init__()
        self._output = _identity(output)

    def find(self, path: str) -> Iterator[StoredFile]:
        for file in super().find(path):
            identity = file.identity or file.path
            inside = identity.startswith(self._output)
            if not (inside and is_written_by_job(identity.removeprefix(self._output))):
                yield file

    def glob(self, pattern: str) -> Iterator[str]:
        for path in super().glob(pattern):
            if not _identity(path).startswith(self._output) or any(self.find(path)):
                yield path


def _identity(folder: str) -> str:
    return (os.path.realpath(folder) if is_local(folder) else folder).rstrip("/") + "/"


def _find(path: str) -> Iterator[StoredFile]:
    """A bucket has no folders: a path names an object, or is a prefix of objects."""
    folder = path.rstrip("/")
    is_object = folder.count("/") > 2 and folder == path and FileSystems.exists(path)
    files = _match(glob.escape(path) if is_object else f"{glob.escape(folder)}/**")
    if not files:
        raise FileNotFoundError(path)
    return iter(files)


def _glob(pattern: str) -> Iterator[str]:
    """As on disk, a pattern may match a folder, and `**/` may stand for no folder at all."""
    stem = pattern.rstrip("/")
    stems = {stem, stem.replace("**/", "")}
    patterns = [*stems, *(f"{stem}/**" for stem in stems)]
    return iter(sorted({file.path for file in _match(*patterns)}))


def _match(*patterns: str) -> list[StoredFile]:
    return sorted(
        StoredFile(file.path, file.size_in_bytes, file.last_updated_in_seconds)
        for match in FileSystems.match(patterns)
        for file in match.metadata_list
        if not file.path.endswith("/")  # Consoles make empty objects to stand for folders.
    )
