"""A run is a whole output folder on the local disk or in Cloud Storage, read as streams."""

import gzip
import io
import os
import zlib
from bisect import bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from operator import index
from typing import Any, BinaryIO, TypeVar

import orjson

from aethelflow import records
from aethelflow.causes import CAUSES
from aethelflow.failures import Failure, RefusalError
from aethelflow.output import layout
from aethelflow.output.places import (
    BucketPath,
    Place,
    files_under,
    for_a_glance,
    locate,
    name_within,
    reaching,
)
from aethelflow.proofs import Proof

Record = dict[str, Any]
T = TypeVar("T")


class RunError(Exception):
    """A folder is no whole run, or one of its files cannot be read."""


@dataclass(frozen=True, slots=True)
class Entry:
    """How often a word, with this lemma and part of speech, has this type."""

    word: str
    lemma: str
    pos: str
    type: str
    count: int


class Run:
    """The proofs, failures, lexicon and summary in the output folder of a finished job."""

    def __init__(self, path: str | os.PathLike[str] | BucketPath) -> None:
        try:
            self.path = locate(path)
        except ValueError as error:
            raise RunError(str(error)) from error
        self.summary = _read_summary(self.path)

    def __repr__(self) -> str:
        return f"Run({str(self.path)!r})"

    def proof_shards(self) -> list[Place]:
        return self._shards(layout.PROOFS)

    def failure_shards(self, cause: str | None = None) -> list[Place]:
        causes = sorted({*CAUSES, *self.summary["failures"]})
        if cause not in (None, *causes):
            raise ValueError(f"{cause!r} is not a cause: choose from {', '.join(causes)}")
        shards = self._shards(layout.FAILURES)
        return [shard for shard in shards if cause in (None, shard.parent.name)]

    def lexicon_shards(self) -> list[Place]:
        return self._shards(layout.BY_WORD)

    def proof_records(self) -> Iterator[Record]:
        """Every proof as it is stored, in the order of the input."""
        for shard in self.proof_shards():
            yield from read_records(shard)

    def failure_records(self, cause: str | None = None) -> Iterator[Record]:
        """Every failure as it is stored, cause by cause, or those of one cause."""
        for shard in self.failure_shards(cause):
            yield from read_records(shard)

    def proofs(self) -> Iterator[Proof]:
        """Every proof, verified afresh."""
        return decode_shards(self.proof_shards(), records.decode_proof)

    def failures(self, cause: str | None = None) -> Iterator[Failure]:
        """Every failure, or those of one cause."""
        return decode_shards(self.failure_shards(cause), records.decode_failure)

    def lexicon(self) -> Iterator[Entry]:
        """Every entry, sorted by word, and a word's most frequent entry first."""
        return decode_shards(self.lexicon_shards(), _entry)

    def entries(self, word: str) -> list[Entry]:
        """The entries of one word, the most frequent first. Only one shard is scanned."""
        shards = self.lexicon_shards()
        after = bisect_right(shards, word, key=_first_word)
        found = []
        for entry in decode_shards(shards[max(after - 1, 0) : after], _entry):
            if entry.word > word:
                break
            if entry.word == word:
                found.append(entry)
        return found

    def type_counts(self) -> dict[str, int]:
        """How often each type, as text, occurs, the most frequent first."""
        return {row["type"]: row["count"] for row in read_records(self.path / layout.TYPE_COUNTS)}

    def _shards(self, folder: str) -> list[Place]:
        """A partial copy of a run must not pass for the whole."""
        shards, _ = list_shards(self.path, folder)
        written = self.summary["shards"][folder]
        if len(shards) != written:
            message = f"the job wrote {written:,} shards there, but it holds {len(shards):,}"
            raise RunError(f"{self.path / folder} is not as the job left it: {message}")
        return shards


def list_shards(run: Place, folder: str) -> tuple[list[Place], list[Place]]:
    """The shards that are there, in order, and the strays that only look like shards."""
    shards, strays = list[Place](), list[Place]()
    for path in files_under(run / folder, "*.jsonl*"):
        own = layout.is_written_by_job(name_within(run, path))
        (shards if own else strays).append(path)
    return shards, strays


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


def _entry(row: Record) -> Entry:
    return Entry(row["word"], row["lemma"], row["pos"], row["type"], row["count"])


def _first_word(shard: Place) -> str:
    return next((entry.word for entry in decode_shards([for_a_glance(shard)], _entry)), "")


def _read_summary(folder: Place) -> Record:
    file = folder / layout.SUMMARY
    try:
        if not file.exists():
            raise RunError(_why_no_summary(folder))
        summary: Record = orjson.loads(file.read_bytes())
        if summary["format"] > layout.FORMAT:
            raise RunError(f"{folder} has format {summary['format']}: it needs a later aethelflow")
        for subfolder in layout.SHARDED:
            index(summary["shards"][subfolder])  # Raises unless it is a whole number.
    except ConnectionError:
        raise
    except OSError as error:
        raise RunError(f"{file} cannot be read: {error.strerror or error}") from error
    except (ValueError, LookupError, TypeError) as error:
        raise RunError(f"{file} is not the summary of a run: {error!r}") from error
    return summary


def _why_no_summary(folder: Place) -> str:
    if not folder.is_dir():
        return f"{folder} is not a folder" if folder.exists() else f"{folder} does not exist"
    if (folder / layout.WORK).exists():
        return f"{folder} has no {layout.SUMMARY}: its job has not finished; --resume continues it"
    return f"{folder} has no {layout.SUMMARY}: it holds no run"
