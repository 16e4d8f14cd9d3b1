"""Parquet holds the proofs, failures and lexicon of a run as three typed tables."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import pyarrow as pa  # type: ignore[import-untyped, unused-ignore]
import pyarrow.parquet as pq  # type: ignore[import-untyped, unused-ignore]

from aethelflow.exports.splits import Split
from aethelflow.output import layout
from aethelflow.output.places import Place, files_under
from aethelflow.output.replacing import replacing_bytes
from aethelflow.output.run import Record, Run, RunError, decode_shards
from aethelflow.output.workers import Workers
from aethelflow.records import FORMS, decode_failure, decode_proof

SPLIT = "split"
ROWS = 4096
"""A row group of proofs, which is all that a worker holds at once."""
FEW_FILES, MOST_SHARDS = 64, 64
"""Shards are joined into files, at most so many in one, as long as that leaves enough files to
keep all cores busy."""

_OWN = re.compile(r"\d{5,}-of-\d{5,}\.parquet")
_TEXT, _NUMBER = pa.string(), pa.int64()
_POSITIONS = pa.list_(_NUMBER)


def _texts(*names: str) -> list[tuple[str, pa.DataType]]:
    return [(name, _TEXT) for name in names]


_WORD = [("text", _TEXT), ("tokens", _POSITIONS), *_texts("lemma", "pos", "type")]
_TOKEN = [("position", _NUMBER), *_texts("word", "pos", "pt", "lemma")]
_NODE = [("depth", _NUMBER), *_texts("id", "rel", "tag", "word", "index")]
_PROOF = [
    *_texts("id", "tree", "source"),
    ("words", pa.list_(pa.struct(_WORD))),
    ("goal", _TEXT),
    ("links", pa.list_(_POSITIONS)),
    *_texts(*FORMS),
    ("repairs", pa.list_(_TEXT)),
    ("derived_pt", pa.bool_()),
    ("root", _TEXT),
    ("tokens", pa.list_(pa.struct(_TOKEN))),
]
_FAILURE = [
    *_texts("tree", "source", "stage", "cause", "message", "sentence"),
    ("tokens", _POSITIONS),
    *_texts("id", "node"),
    ("marked", _POSITIONS),
    ("outline", pa.list_(pa.struct(_NODE))),
]
_ENTRY = [*_texts("word", "lemma", "pos", "type"), ("count", _NUMBER)]


def _proof(record: Record) -> Record:
    tokens = decode_proof(record).tokens
    return record | {"tokens": tokens} if "tokens" in record else record


def _failure(record: Record) -> Record:
    return record | {"outline": decode_failure(record).outline}


def _entry(record: Record) -> Record:
    return {name: record[name] for name, _ in _ENTRY}


class _Table(NamedTuple):
    columns: Sequence[tuple[str, pa.DataType]]
    row: Callable[[Record], Record]
    split: Split | None
    group: int = ROWS


def write_tables(
    run: Run, folder: Place, split: Split | None, workers: Workers
) -> dict[str, Counter[str]]:
    """Gives the number of rows in each table, by their part."""
    tables = {
        layout.PROOFS: (run.proof_shards(), _Table(_PROOF, _proof, split)),
        layout.FAILURES: (run.failure_shards(), _Table(_FAILURE, _failure, split)),
        layout.LEXICON: (run.lexicon_shards(), _Table(_ENTRY, _entry, None, 16 * ROWS)),
    }
    counts, written = {name: Counter[str]() for name in tables}, set()
    with _staging(folder) as stage:
        for name, (shards, table) in tables.items():
            size = max(1, min(len(shards) // FEW_FILES, MOST_SHARDS))
            groups = [shards[start : start + size] for start in range(0, len(shards), size)] or [[]]
            names = [f"{name}/{n:05}-of-{len(groups):05}.parquet" for n in range(len(groups))]
            written.update(names)
            if not shards:
                _write_file(table, stage / names[0], [])
                continue
            files = {g[0]: (stage / n, g) for n, g in zip(names, groups, strict=True)}
            task = partial(_write_group, table, files)
            for found in workers.map(task, list(files), f"Exporting {name}"):
                counts[name] += found
    for name in tables:
        for file in files_under(folder / name, "*.parquet"):
            ours = _OWN.fullmatch(file.name) and file.parent == folder / name
            if ours and f"{name}/{file.name}" not in written:
                file.unlink()
    return counts


@contextmanager
def _staging(folder: Place) -> Iterator[Place]:
    """Where to write, so that a failed export leaves an earlier one. A bucket cannot rename."""
    if not isinstance(folder, Path):
        yield folder
        return
    folder.mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(prefix=".unfinished-", dir=folder, ignore_cleanup_errors=True) as stage:
        yield Path(stage)
        for file in sorted(Path(stage).glob("*/*.parquet")):
            (folder / file.parent.name).mkdir(exist_ok=True)
            file.replace(folder / file.parent.name / file.name)


def _write_group(
    table: _Table, files: Mapping[Place, tuple[Place, list[Place]]], first: Place
) -> list[Counter[str]]:
    return [_write_file(table, *files[first])]


def _write_file(table: _Table, path: Place, shards: list[Place]) -> Counter[str]:
    schema = pa.schema([*table.columns, *_texts(SPLIT)] if table.split else table.columns)
    counts = Counter[str]()

    def row(record: Record) -> Record:
        found = table.row(record)
        if table.split:
            found[SPLIT] = table.split(record["tree"], record["source"])
        counts[found.get(SPLIT, "")] += 1
        return found

    rows = decode_shards(shards, row)
    with (
        replacing_bytes(path) as file,
        pq.ParquetWriter(file, schema, compression="zstd") as writer,
    ):
        while group := list(islice(rows, table.group)):
            try:
                columns = pa.array(group, pa.struct(schema))
            except (pa.ArrowInvalid, pa.ArrowTypeError, OverflowError) as error:
                where = f"{shards[0]} or one of the next shards" if shards[1:] else shards[0]
                raise RunError(f"{where} is damaged: {error}") from error
            writer.write_batch(pa.RecordBatch.from_struct_array(columns))
    return counts
