"""A shard is a numbered file of records, one a line, compressed or not."""

import gzip
import io
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any, BinaryIO, TypeVar

import orjson

from aethelflow.containers import bucket
from aethelflow.containers.storage import Storage, StoredFile
from aethelflow.failures import RefusalError
from aethelflow.output import layout
from aethelflow.output.places import BucketPath, Place, files_under, name_within, reaching

Record = dict[str, Any]
T = TypeVar("T")


class RunError(Exception):
    """A folder is no whole run, or one of its files cannot be read."""


def list_shards(run: Place, folder: str) -> tuple[list[Place], list[Place]]:
    """The shards that are there, in order, and the strays that only look like shards."""
    shards, strays = list[Place](), list[Place]()
    for path in files_under(run / folder, "*.jsonl*"):
        own = layout.is_written_by_job(name_within(run, path))
        (shards if own else strays).append(path)
    return shards, strays


def shard_files(storage: Storage, run: str, *folders: str) -> dict[str, StoredFile]:
    """The shards with their sizes and versions, by their paths within the run."""
    root, files = run.rstrip("/") + "/", dict[str, StoredFile]()
    for folder in folders:
        with suppress(FileNotFoundError):
            files |= {file.path.removeprefix(root): file for file in storage.find(root + folder)}
    return {name: file for name, file in files.items() if layout.is_written_by_job(name)}


def read_range(path: Place, start: int, size: int) -> bytes:
    """Fewer bytes if the file ends first. In a bucket it takes one request."""
    if isinstance(path, BucketPath):
        with reaching():
            return bucket.read(path.url, start, size)
    with path.open("rb") as file:
        file.seek(start)
        return file.read(max(min(size, path.stat().st_size - start), 0))


def read_lines(path: Place) -> Iterator[bytes]:
    """The lines of one shard, compressed or not."""
    line = b""
    try:
        with reaching(), path.open("rb") as file:
            for line in _inflated(file) if path.suffix == ".gz" else file:
                yield line
    except ConnectionError:
        raise
    except (OSError, EOFError, zlib.error) as error:
        reason = getattr(error, "strerror", None) or error
        raise RunError(f"{path} cannot be read: {reason}") from error
    if not line.endswith(b"\n") and (line or layout.is_never_empty(path.name)):
        raise RunError(f"{path} is cut short")


def _inflated(file: BinaryIO) -> BinaryIO:
    """A record is about as long as gzip's own buffer, so each line would take a call of its own."""
    return io.BufferedReader(gzip.GzipFile(fileobj=file), 1 << 16)


def read_records(path: Place) -> Iterator[Record]:
    for number, line in enumerate(read_lines(path), 1):
        yield parse_record(line, path, number)


def parse_record(line: bytes, path: Place, number: int) -> Record:
    try:
        record = orjson.loads(line)
    except orjson.JSONDecodeError as error:
        raise RunError(f"{path}, line {number}, is not JSON: {error.msg}") from error
    if not isinstance(record, dict):
        raise RunError(f"{path}, line {number}, is not a JSON object")
    return record


def decode_shards(shards: list[Place], decode: Callable[[Record], T]) -> Iterator[T]:
    """What `decode` makes of each record. A damaged one is a RunError that says where it is."""
    for shard in shards:
        for number, record in enumerate(read_records(shard), 1):
            try:
                value = decode(record)
            except (RefusalError, LookupError, TypeError, ValueError) as error:
                raise RunError(f"{shard}, line {number}, is damaged: {error!r}") from error
            yield value
