"""A run is a whole output folder on the local disk or in Cloud Storage, read as streams."""

import os
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from operator import index

import orjson

from aethelflow import records
from aethelflow.causes import CAUSES
from aethelflow.failures import Failure
from aethelflow.output import layout
from aethelflow.output.places import (
    BucketPath,
    Place,
    for_a_glance,
    locate,
)
from aethelflow.output.shards import Record, RunError, decode_shards, list_shards, read_records
from aethelflow.proofs import Proof

__all__ = ["Entry", "Record", "Run", "RunError", "decode_shards", "read_records"]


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
