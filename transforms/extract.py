"""Extraction as one PTransform, for use in a pipeline of your own."""

import os
import warnings
from collections.abc import Iterator
from typing import Any

import apache_beam as beam

from aethelflow.corpus.reader import read_bytes
from aethelflow.extraction.grammar_files import load_grammar
from transforms.read import ReadFn, cut
from transforms.receipts import Receipt
from transforms.stages import apply_stages


class ExtractProofs(beam.PTransform[Any, Any]):
    """From `(file name, bytes)` pairs to `{"proofs": ..., "failures": ...}`.

    The bytes are Alpino XML or any container that `aethelflow run` reads. The two collections hold
    `aethelflow.Proof` and `aethelflow.Failure`. `grammar` is a built-in name or a TOML file.
    """

    def __init__(self, grammar: str | os.PathLike[str] = "paper") -> None:
        super().__init__()
        self._grammar = load_grammar(grammar)
        for warning in (*self._grammar.warnings, *self._grammar.unused_tags()):
            warnings.warn(warning, stacklevel=2)

    def expand(self, files: Any) -> Any:
        side_outputs: dict[str, Any] = {}
        trees = _ReadBytes(self._grammar.tagset).apply(files, side_outputs)
        shards = apply_stages(trees, self._grammar, side_outputs)
        groups = list(side_outputs.values()) | beam.Flatten()
        return {
            "proofs": shards | "Proofs" >> beam.FlatMap(lambda shard: shard.items),
            "failures": groups | "Failures" >> beam.FlatMap(lambda group: group.failures),
        }


class _ReadBytes(ReadFn):
    def process(self, file: Any) -> Iterator[Any]:
        name, content = file
        for readings, _ in cut(read_bytes(content, name, self.tagset)):
            yield from self.start(Receipt(name), readings)
