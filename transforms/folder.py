"""A folder is the job's output, on any of Beam's file systems; a file appears in it only whole."""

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

from aethelflow.output.layout import WORK, is_written_by_job
from transforms.filesystems import RAW, find_files, is_local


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
        return bool(FileSystems.exists(self.locate(name)))

    def files(self, subfolder: str) -> list[str]:
        start = len(self.locate(""))
        try:
            return [file.path[start:] for file in find_files(self.locate(subfolder))]
        except FileNotFoundError:
            return []

    def own_files(self, *subfolders: str) -> list[str]:
        """The files that a job wrote, without any that the user has put among them."""
        return [name for sub in subfolders for name in self.files(sub) if is_written_by_job(name)]

    def read(self, name: str, start: int = 0, size: int = -1) -> bytes:
        with FileSystems.open(self.locate(name), compression_type=RAW) as file:
            file.seek(start)
            return file.read(size)

    def read_json(self, name: str) -> Any:
        return orjson.loads(self.read(name))

    def write(self, name: str, content: bytes) -> None:
        """Write under a temporary name and rename, so that doing it twice is harmless."""
        path, temporary = self.locate(name), f"{WORK}/{uuid.uuid4().hex}.tmp"
        try:
            with FileSystems.create(self.locate(temporary), compression_type=RAW) as file:
                file.write(content)
                if is_local(path):
                    file.flush()
                    os.fsync(file.fileno())  # After a power cut, a final name still means whole.
            if is_local(path):
                os.makedirs(os.path.dirname(path), exist_ok=True)
            FileSystems.rename([self.locate(temporary)], [path])
        except OSError as error:
            with suppress(OSError):
                self.remove([temporary])
            raise OutputError(f"cannot write {path}: {error.strerror or error}") from error

    def stored_name(self, shard: str) -> str:
        return f"{shard}.gz" if self.compress else shard

    def write_shard(self, shard: str, lines: bytes) -> None:
        content = gzip.compress(lines, compresslevel=3, mtime=0) if self.compress else lines
        self.write(self.stored_name(shard), content)

    def remove(self, names: Iterable[str]) -> None:
        """Remove those of the files that exist, and the subfolders that this leaves empty."""
        for name in names:
            if not self.exists(name):
                continue
            if not is_local(self.path):
                FileSystems.delete([glob.escape(self.locate(name))])
                continue
            os.remove(self.locate(name))
            with suppress(OSError):
                while name := os.path.dirname(name):
                    os.rmdir(self.locate(name))

    def purge(self, subfolder: str) -> None:
        """Remove all that a job wrote in a subfolder."""
        files = self.files(subfolder)
        if files and not is_local(self.path) and all(map(is_written_by_job, files)):
            FileSystems.delete([self.locate(f"{subfolder}/")])  # One request for a hundred files.
        else:
            self.remove(filter(is_written_by_job, files))
