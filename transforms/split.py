"""Splitting cuts the large files into batches that workers can read side by side."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import asdict, replace
from typing import Any

import apache_beam as beam

from aethelflow.containers.findings import Part
from aethelflow.corpus.batches import Batch
from aethelflow.corpus.splitting import split_batch
from aethelflow.output.layout import WORK
from transforms.filesystems import InputStorage
from transforms.folder import Folder


def large_files(batches: Sequence[Batch]) -> list[Batch]:
    return [batch for batch in batches if batch.divisible]


class SplitBatches(beam.PTransform[Any, Any]):
    """Gives the key of each batch with its parts."""

    def __init__(self, storage: InputStorage, folder: Folder) -> None:
        super().__init__()
        self.storage, self.folder = storage, folder

    def expand(self, batches: Any) -> Any:
        return batches | beam.Map(_split, self.storage, self.folder)


def _split(batch: Batch, storage: InputStorage, folder: Folder) -> Any:
    """The cuts are stored, since finding them takes a pass that a resumed run should not repeat."""
    file = f"{WORK}/cuts/{batch.key}.json"
    if not folder.exists(file):
        parts = split_batch(batch, storage)
        cuts = [(cut.key, cut.size, asdict(cut.part)) for cut in parts if cut.part]
        folder.write(file, json.dumps(cuts).encode())  # Its integers are too long for orjson.
    return batch.key, [
        replace(batch, key=key, size=size, divisible=False, part=Part(**part))
        for key, size, part in json.loads(folder.read(file))
    ]


def number_batches(batches: Sequence[Batch], splits: Sequence[Any]) -> Iterator[Any]:
    """Numbers the work, and so the shards, in the order of the input."""
    parts = dict(splits)
    return enumerate(part for batch in batches for part in parts.get(batch.key) or [batch])
