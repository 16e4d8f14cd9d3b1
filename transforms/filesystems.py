"""A path leads to the local disk, to a bucket, or to any other of Beam's file systems."""

import glob
import os
from collections.abc import Iterator
from typing import BinaryIO

from apache_beam.io.filesystem import CompressionTypes
from apache_beam.io.filesystems import FileSystems

from aethelflow.containers.bucket import BucketStorage, is_bucket
from aethelflow.containers.names import path_order
from aethelflow.containers.storage import LocalStorage, Storage, StoredFile
from aethelflow.output.layout import is_written_by_job

RAW = CompressionTypes.UNCOMPRESSED
"""Beam would otherwise compress or inflate a file by its name."""


def is_local(path: str) -> bool:
    return "://" not in path


class BeamStorage:
    """The file systems that the library does not know, such as HDFS and S3."""

    def find(self, path: str) -> Iterator[StoredFile]:
        folder = path.rstrip("/")
        is_object = folder.count("/") > 2 and folder == path and FileSystems.exists(path)
        files = _match(glob.escape(path) if is_object else f"{glob.escape(folder)}/**")
        if not files:
            raise FileNotFoundError(path)
        return iter(files)

    def glob(self, pattern: str) -> Iterator[str]:
        """As on disk, a pattern may match a folder, and `**/` may stand for no folder at all."""
        stem = pattern.rstrip("/")
        stems = {stem, stem.replace("**/", "")}
        patterns = [*stems, *(f"{stem}/**" for stem in stems)]
        return iter(sorted({file.path for file in _match(*patterns)}, key=path_order))

    def open(self, path: str) -> BinaryIO:
        return FileSystems.open(path, compression_type=RAW)


def _match(*patterns: str) -> list[StoredFile]:
    files = (
        StoredFile(file.path, file.size_in_bytes, file.last_updated_in_seconds)
        for match in FileSystems.match(patterns)
        for file in match.metadata_list
        if not file.path.endswith("/")  # Consoles make empty objects to stand for folders.
    )
    return sorted(files, key=lambda file: path_order(file.path))


_DISK, _BUCKET, _OTHER = LocalStorage(), BucketStorage(), BeamStorage()


def storage_of(path: str) -> Storage:
    """Beam takes brackets in a folder's name for a pattern, and does not follow links. On a bucket
    it makes a client for each call, and reads 16 MiB after each seek."""
    return _DISK if is_local(path) else _BUCKET if is_bucket(path) else _OTHER


class InputStorage:
    """The input as the launcher sees it, wherever a worker runs.

    Relative paths start from the launcher's directory. What a job has written is invisible, for
    the output folder may lie within the input.
    """

    def __init__(self, output: str) -> None:
        self._directory, self._output = os.path.join(os.getcwd(), ""), _identity(output)

    def find(self, path: str) -> Iterator[StoredFile]:
        base = self._base(path)
        for name, size, version, identity in storage_of(path).find(base + path):
            if not self._is_output(identity or name):
                yield StoredFile(name[len(base) :], size, version, identity)

    def glob(self, pattern: str) -> Iterator[str]:
        base = self._base(pattern)
        for path in storage_of(pattern).glob(base + pattern):
            if not _identity(path).startswith(self._output) or any(self.find(path)):
                yield path[len(base) :]

    def open(self, path: str) -> BinaryIO:
        return storage_of(path).open(self._base(path) + path)

    def _base(self, path: str) -> str:
        return self._directory if is_local(path) and not os.path.isabs(path) else ""

    def _is_output(self, identity: str) -> bool:
        inside = identity.startswith(self._output)
        return inside and is_written_by_job(identity.removeprefix(self._output))


def _identity(folder: str) -> str:
    return (os.path.realpath(folder) if is_local(folder) else folder).rstrip("/") + "/"
