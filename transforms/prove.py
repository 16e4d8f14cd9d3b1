"""Proving is the body of the job: from batches of input to finished shards."""

from collections.abc import Iterator, Sequence
from typing import Any

import apache_beam as beam

from aethelflow.extraction.grammar import Grammar
from aethelflow.treebank.batches import Batch
from aethelflow.treebank.splitting import split_batch
from transforms.folder import Folder
from transforms.read import ReadBatches
from transforms.stages import apply_stages
from transforms.storage import BeamStorage
from transforms.write import WriteFailures, write_proofs


def large_files(batches: Sequence[Batch]) -> list[Batch]:
    return [batch for batch in batches if batch.divisible]


class SplitBatches(beam.PTransform[Any, Any]):
    """Gives the key of each batch with the parts that it can be cut into."""

    def expand(self, batches: Any) -> Any:
        return batches | beam.Map(lambda batch: (batch.key, split_batch(batch, BeamStorage())))


def number_batches(batches: Sequence[Batch], splits: Sequence[Any]) -> Iterator[Any]:
    """Numbers the work, and so the shards, in the order of the input."""
    parts = dict(splits)
    return enumerate(part for batch in batches for part in parts.get(batch.key, [batch]))


class ProveBatches(beam.PTransform[Any, Any]):
    """Reads, proves and writes numbered batches.

    Gives the receipts, and then one empty collection for each side output, to wait for.
    """

    def __init__(self, grammar: Grammar, folder: Folder, forms: Sequence[str]) -> None:
        super().__init__()
        self.grammar, self.folder, self.forms = grammar, folder, forms

    def expand(self, batches: Any) -> Any:
        side_outputs: dict[str, Any] = {}
        trees = ReadBatches(self.grammar.tagset, self.folder).apply(batches, side_outputs)
        proofs = apply_stages(trees, self.grammar, side_outputs)
        receipts = proofs | "Write proofs" >> beam.Map(write_proofs, self.folder, self.forms)
        write = beam.ParDo(WriteFailures(self.folder))
        return [receipts, *(lost | f"Write {name}" >> write for name, lost in side_outputs.items())]
