"""Proving is the body of the job: from batches of input to finished shards."""

from collections.abc import Iterator, Sequence
from operator import itemgetter
from typing import Any

import apache_beam as beam

from aethelflow.extraction.grammar import Grammar
from aethelflow.treebank.splitting import split_batch
from transforms.folder import Folder
from transforms.read import ReadBatches
from transforms.stages import apply_stages
from transforms.storage import BeamStorage
from transforms.write import write_failures, write_proofs


class SplitBatches(beam.PTransform[Any, Any]):
    """Cuts the large files among numbered batches. Each part comes with its place in the input."""

    def expand(self, batches: Any) -> Any:
        return batches | beam.FlatMap(_split)


def _split(work: Any) -> Iterator[Any]:
    number, batch = work
    for index, part in enumerate(split_batch(batch, BeamStorage())):
        yield (number, index), part


def in_input_order(parts: Sequence[Any]) -> Iterator[Any]:
    """Numbers the parts, and so the shards, whichever worker was the first to finish."""
    return enumerate(part for _, part in sorted(parts, key=itemgetter(0)))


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
        written = [
            failures | f"Write {name}" >> beam.FlatMap(write_failures, self.folder)
            for name, failures in side_outputs.items()
        ]
        return [receipts, *written]
