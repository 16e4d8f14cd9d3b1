"""A plan is the input's files, each once, gathered into batches."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from hashlib import blake2b

from aethelflow.containers.faults import InputError
from aethelflow.containers.findings import Located
from aethelflow.containers.names import (
    PACKED_ENDINGS,
    Companions,
    index_path,
    is_companion,
    name_order,
    printable,
    reason_to_skip,
)
from aethelflow.containers.storage import Storage, StoredFile
from aethelflow.containers.streams import open_stored
from aethelflow.corpus.batches import BATCH_BYTES, BATCH_TREES, COMPRESSION_RATIO, Batch
from aethelflow.corpus.reader import find_trees
from aethelflow.failures import Failure

__all__ = ["InputError", "Plan", "plan_inputs"]

_WILDCARD = re.compile(r"[*?\[]")


@dataclass(frozen=True, slots=True)
class Plan:
    batches: list[Batch]
    skipped: dict[str, int]
    """How many files were passed over by name, for each of the `SKIP_REASONS`."""
    fingerprint: str
    """Changes with the path, size or version of any file that is read."""
    witnesses: list[str]
    """A file of each input path, by which a worker can tell that it sees that input."""


def plan_inputs(patterns: Sequence[str], storage: Storage) -> Plan:
    """List files, folders and globs. Only as much is read as it takes to find one tree."""
    listing = _Listing(storage)
    paths = sorted(map(os.path.expanduser, patterns), key=name_order)
    batches = list(_gather(listing.files(paths)))
    skipped, fingerprint = dict(sorted(listing.skipped.items())), listing.digest.hexdigest()
    plan = Plan(batches, skipped, fingerprint, list(listing.witnesses.values()))
    _require_a_tree(plan, patterns, storage)
    return plan


class _Listing:
    def __init__(self, storage: Storage) -> None:
        self.skipped: Counter[str] = Counter()
        self.digest = blake2b(digest_size=16)
        self.witnesses: dict[str, str] = {}
        self._storage = storage
        self._seen: set[int] = set()
        self._companions: dict[str, StoredFile] = {}

    def files(self, patterns: Iterable[str]) -> Iterator[tuple[StoredFile, str]]:
        """Each file to read, with its index. Compact corpora wait until their twins are known."""
        for pattern in patterns:
            for file, reason in self._expand(pattern):
                if not reason and self._is_repeat(file):
                    reason = "named_twice"
                if pattern not in self.witnesses and file.size and not reason:
                    self.witnesses[pattern] = file.path
                if reason:
                    self.skipped[reason] += 1
                elif is_companion(file.path):
                    self._companions[file.path] = file
                else:
                    yield self._noted(file), ""
        companions = Companions(self._companions)
        for path, file in self._companions.items():
            if reason := companions.reason_to_skip(path) or self._twin(file, companions):
                self.skipped[reason] += 1
            else:
                yield self._noted(file), self._index(path, companions)

    def _expand(self, pattern: str) -> Iterator[tuple[StoredFile, str | None]]:
        """A path that exists is taken literally, even if it looks like a glob."""
        if not pattern:
            raise InputError("an input path is empty")
        try:
            try:
                yield from self._below(pattern, named=True)
            except (FileNotFoundError, NotADirectoryError):
                if not _WILDCARD.search(pattern):
                    raise InputError(f"{printable(pattern)} does not exist") from None
                yield from self._matches(pattern)
        except OSError as error:
            raise InputError(f"{printable(pattern)}: {error.strerror or error}") from None

    def _matches(self, pattern: str) -> Iterator[tuple[StoredFile, str | None]]:
        path = None
        for path in self._storage.glob(pattern):
            try:
                yield from self._below(path, named=False)
            except OSError:  # Such as a broken link. It is one match of many, so it fails alone.
                yield StoredFile(path, 0, 0), reason_to_skip(path.rpartition("/")[2])
        if path is None:
            raise InputError(f"{printable(pattern)} does not exist, and no file matches it")

    def _below(self, path: str, named: bool) -> Iterator[tuple[StoredFile, str | None]]:
        file = None
        for file in self._storage.find(path):
            if inside := file.path[len(path) :]:
                yield file, reason_to_skip(inside)
            else:
                yield file, reason_to_skip(path.rpartition("/")[2], named)
        if file is None:
            self.skipped["empty_folder"] += 1

    def _is_repeat(self, file: StoredFile) -> bool:
        # A 64-bit hash takes a third of the memory that the path would.
        identity = hash(file.identity or file.path)
        repeated = identity in self._seen
        self._seen.add(identity)
        return repeated

    def _noted(self, file: StoredFile) -> StoredFile:
        self.digest.update(repr(file[:3]).encode())
        return file

    def _index(self, path: str, companions: Companions) -> str:
        """A corpus that is named by itself is still named by the index beside it."""
        if listed := companions.index(path):
            return self._noted(self._companions[listed]).path
        try:
            index = next(self._storage.find(index_path(path)), None)
        except OSError:
            return ""
        return self._noted(index).path if index else ""

    def _twin(self, file: StoredFile, companions: Companions) -> str | None:
        """Gzip ends with the unpacked size, which tells a true twin from a half-unpacked one."""
        if (unpacked := companions.unpacked(file.path)) is None:
            return None
        try:
            size = open_stored(self._storage, file.path, max(file.size - 4, 0)).read(4)
        except OSError:
            return None
        same = int.from_bytes(size, "little") == self._companions[unpacked].size % (1 << 32)
        return "twin" if same else None


def _gather(files: Iterable[tuple[StoredFile, str]]) -> Iterator[Batch]:
    waiting: list[tuple[str, str]] = []
    size = weight = 0
    for file, index in files:
        packed = file.path[-5:].lower().endswith(PACKED_ENDINGS)
        xml_size = file.size * COMPRESSION_RATIO if packed else file.size
        large = xml_size > BATCH_BYTES
        if waiting and (large or len(waiting) == BATCH_TREES or weight >= BATCH_BYTES):
            yield Batch.of(waiting, size)
            waiting, size, weight = [], 0, 0
        if large:
            yield Batch.of([(file.path, index)], file.size, divisible=True)
        else:
            waiting.append((file.path, index))
            size, weight = size + file.size, weight + xml_size
    if waiting:
        yield Batch.of(waiting, size)


def _require_a_tree(plan: Plan, patterns: Sequence[str], storage: Storage) -> None:
    skipped, problems = Counter(plan.skipped), list[str]()
    for batch in plan.batches:
        for finding in find_trees(replace(batch, glance=True), storage):
            if isinstance(finding, Located):
                return
            if not isinstance(finding, Failure):
                skipped[finding.reason] += 1
            elif len(problems) < 5:
                problems.append(finding.message)
    if skipped:
        counts = (f"{count} {reason.replace('_', ' ')}" for reason, count in skipped.items())
        problems.append(f"passed over: {', '.join(counts)}")
    named = ", ".join(map(printable, patterns[:3])) + (", ..." if len(patterns) > 3 else "")
    raise InputError("\n  ".join([f"no Alpino tree found in {named}", *problems]))
