"""A place is a file or folder on the local disk or in Cloud Storage."""

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath
from typing import BinaryIO, Literal

from aethelflow.containers import bucket


@dataclass(frozen=True, order=True, slots=True)
class BucketPath:
    """A `gs://` path, with as much of `pathlib.Path` as reading a run takes."""

    url: str
    size: int = field(default=0, compare=False)
    """How many bytes to fetch at once: all of them, if it comes from a listing."""

    def __str__(self) -> str:
        return self.url

    def __truediv__(self, name: str) -> "BucketPath":
        return BucketPath(f"{self.url}/{name}")

    @property
    def parent(self) -> "BucketPath":
        return BucketPath(self.url.rpartition("/")[0])

    @property
    def name(self) -> str:
        return self.url.rpartition("/")[2]

    @property
    def suffix(self) -> str:
        return PurePosixPath(self.name).suffix

    def is_file(self) -> bool:
        with reaching():
            return bucket.exists(self.url)

    def is_dir(self) -> bool:
        with reaching(), suppress(FileNotFoundError):  # There is no such bucket.
            return any(bucket.starting_with(f"{self.url}/"))
        return False

    def exists(self) -> bool:
        return self.is_file() or self.is_dir()

    def open(self, mode: Literal["rb"]) -> BinaryIO:
        # One byte more shows where it ends, which would otherwise take another request.
        raw = bucket.open_object(self.url, self.size + 1)
        return io.BufferedReader(raw, bucket.LEAST_FETCH)  # type: ignore[type-var]

    def read_bytes(self) -> bytes:
        with reaching():
            return bucket.read(self.url)

    def unlink(self, missing_ok: bool = True) -> None:
        with reaching():
            bucket.delete([self.url])


Place = Path | BucketPath


def locate(path: str | os.PathLike[str] | BucketPath) -> Place:
    """Raises ValueError for an address that cannot be reached from here."""
    text = str(path) if isinstance(path, BucketPath) else os.fspath(path)
    if "://" not in text:
        return Path(text)
    if not bucket.is_bucket(text):
        raise ValueError(f"{text} is neither on this machine nor a gs:// path")
    if not text.removeprefix("gs://").partition("/")[0]:
        raise ValueError(f"{text} names no bucket")
    try:
        bucket.library()
    except bucket.BucketError as error:
        raise ValueError(f"{text}: {error}") from error
    return BucketPath(text.rstrip("/"))


@contextmanager
def reaching() -> Iterator[None]:
    """An outage becomes a ConnectionError, which no reader takes for damage to a file."""
    try:
        yield
    except bucket.BucketError as error:
        raise ConnectionError(str(error)) from error


def files_under(folder: Place, pattern: str) -> list[Place]:
    """The files at any depth whose names fit the pattern, sorted."""
    if isinstance(folder, Path):
        return [*sorted(folder.rglob(pattern))]
    with reaching():
        files = [BucketPath(file.path, file.size) for file in bucket.starting_with(f"{folder}/")]
    fitting = (file for file in files if PurePosixPath(file.name).match(pattern))
    return [*sorted(fitting, key=lambda file: file.url.split("/"))]


def name_within(folder: Place, file: Place) -> str:
    """The path from a folder to a file that was found under it."""
    if isinstance(file, Path) and isinstance(folder, Path):
        return file.relative_to(folder).as_posix()
    return str(file).removeprefix(f"{folder}/")


def for_a_glance(file: Place) -> Place:
    """The same file, for a reader that wants only its first lines."""
    return replace(file, size=0) if isinstance(file, BucketPath) else file
