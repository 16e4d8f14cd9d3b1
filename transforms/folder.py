"""A folder is the job's output, on a disk or in a bucket; a file appears in it only whole."""

import glob
import gzip
import os
import uuid
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import orjson
from apache_beam.io.filesystems import FileSystems

from aethelflow.containers import bucket
from aethelflow.output.layout import WORK, is_written_by_job
from transforms.filesystems import RAW, is_local, storage_of


class OutputError(Exception):
    """The output folder cannot be written, or no longer holds what the job put there."""


@dataclass(frozen=True)
class Folder:
    """Files are named by their paths relative to the folder."""

    path: str
    compress: bool = False

    def locate(self, name: str) -> str:
        return f"{self.path.rstrip('/')}/{name}"

    def exists(self, name: str) -> bool:
        path = self.locate(name)
        return bucket.exists(path) if bucket.is_bucket(path) else bool(FileSystems.exists(path))

    def files(self, subfolder: str) -> list[str]:
        start = len(self.locate(""))
        try:
            return [
                file.path[start:] for file in storage_of(self.path).find(self.locate(subfolder))
            ]
        except FileNotFoundError:
            return []

    def own_files(self, *subfolders: str) -> list[str]:
        """The files that a job wrote, without any that the user has put among them."""
        return [name for sub in subfolders for name in self.files(sub) if is_written_by_job(name)]

    def read(self, name: str, start: int = 0, size: int = -1) -> bytes:
        if bucket.is_bucket(self.path):
            return bucket.read(self.locate(name), start, size)
        with FileSystems.open(self.locate(name), compression_type=RAW) as file:
            file.seek(start)
            return file.read(size)

    def read_json(self, name: str) -> Any:
        return orjson.loads(self.read(name))

    def write(self, name: str, content: bytes) -> None:
        """Doing it twice is harmless, and so is dying halfway."""
        path = self.locate(name)
        try:
            (bucket.write if bucket.is_bucket(path) else self._write_and_rename)(path, content)
        except OSError as error:
            raise OutputError(f"cannot write {path}: {error.strerror or error}") from error

    def _write_and_rename(self, path: str, content: bytes) -> None:
        temporary = f"{WORK}/{uuid.uuid4().hex}.tmp"
        try:
            with FileSystems.create(self.locate(temporary), compression_type=RAW) as file:
                file.write(content)
                if is_local(path):
                    file.flush()
                    os.fsync(file.fileno())  # After a power cut, a final name still means whole.
            if is_local(path):
                os.makedirs(os.path.dirname(path), exist_ok=True)
            FileSystems.rename([self.locate(temporary)], [path])
        except OSError:
            with suppress(OSError):
                self.remove([temporary])
            raise

    def stored_name(self, shard: str) -> str:
        return f"{shard}.gz" if self.compress else shard

    def write_shard(self, shard: str, lines: bytes) -> None:
        content = gzip.compress(lines, compresslevel=3, mtime=0) if self.compress else lines
        self.write(self.stored_name(shard), content)

    def remove(self, names: Iterable[str]) -> None:
        """Remove those of the files that exist, and the subfolders that this leaves empty."""
        if bucket.is_bucket(self.path):
            bucket.delete(map(self.locate, names))
            return
        present = list(filter(self.exists, names))
        if present and not is_local(self.path):
            FileSystems.delete([glob.escape(self.locate(name)) for name in present])
            return
        for name in present:
            os.remove(self.locate(name))
            with suppress(OSError):
                while name := os.path.dirname(name):
                    os.rmdir(self.locate(name))

    def purge(self, subfolder: str) -> None:
        """Remove all that a job wrote in a subfolder."""
        self.remove(self.own_files(subfolder))
