"""An audit checks a run afresh: each record by itself, and all of them against the totals."""

import sqlite3
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing
from typing import Any

import orjson

from aethelflow.failures import SAMPLE_STAGES, STAGES
from aethelflow.logic.dominators import satisfies_dominator_criterion
from aethelflow.logic.types import parse_type
from aethelflow.output import layout
from aethelflow.output.places import Place
from aethelflow.output.run import Record, Run, RunError, list_shards, read_lines, read_records
from aethelflow.output.scanning import DAMAGE
from aethelflow.proofs import Proof
from aethelflow.records import FORMS, decode_failure, decode_proof

_Check = Callable[[Record, Place], Iterator[str]]
_COUNTED = (
    *("trees", "samples", "proofs", "failures", "stages"),
    *("repairs", "lengths", "lexicon", "shards"),
)


def audit(run: Run, advance: Callable[[], object] = lambda: None) -> Iterator[str]:
    """Everything that is wrong with the run. `advance` is called for each proof."""
    # The names of all records would not fit in memory, so they go to a temporary file.
    with closing(sqlite3.connect("")) as names:
        names.execute("CREATE TABLE names (source TEXT, tree TEXT, id TEXT)")
        state = _Audit(run, names, advance)
        for shard in state.shards[layout.PROOFS]:
            yield from state.shard(shard, state.proof)
        for shard in state.shards[layout.FAILURES]:
            yield from state.shard(shard, state.failure)
        yield from state.doubles()
        yield from (f"{path} is not a shard that the job wrote" for path in state.strays)
        yield from state.lexicon()
        yield from state.summary()


class _Audit:
    def __init__(self, run: Run, names: sqlite3.Connection, advance: Callable[[], object]) -> None:
        self.run, self.names, self.advance = run, names, advance
        self.found: Counter[tuple[str, ...]] = Counter()
        """What the files hold, by the path of keys that the summary has it under."""
        self.types = Counter[str]()
        self.checksum = 0
        """Of all words with their lemma, tag and type, in a way that ignores their order."""
        self.shards: dict[str, list[Place]] = {}
        self.strays: list[Place] = []
        """Files that no command reads, but that a user's glob would."""
        for folder in layout.SHARDED:
            self.shards[folder], strays = list_shards(run.path, folder)
            self.found["shards", folder] = len(self.shards[folder])
            self.strays += strays

    def shard(self, shard: Place, check: _Check) -> Iterator[str]:
        try:
            for number, line in enumerate(read_lines(shard), 1):
                place = f"{shard}, line {number}"
                try:
                    record = orjson.loads(line)
                    place += f", {record.get('id') or record['tree']}"
                    yield from (f"{place}: {problem}" for problem in check(record, shard))
                except KeyError as error:
                    yield f"{place}: the record lacks {error}"
                except orjson.JSONDecodeError as error:
                    yield f"{place}: not JSON: {error.msg}"
                except (*DAMAGE, sqlite3.ProgrammingError) as error:
                    yield f"{place}: the record is damaged: {error}"
        except RunError as error:
            yield str(error)

    def proof(self, record: Record, shard: Place) -> Iterator[str]:
        self.advance()
        words = record["words"]
        self.found.update([("proofs",), ("samples",), ("lengths", str(len(words)))])
        self.found.update(("repairs", repair) for repair in record["repairs"])
        self.types.update(word["type"] for word in words)
        self.checksum += sum(hash((w["text"], w["lemma"], w["pos"], w["type"])) for w in words)
        self.name(record)
        types, goal = [parse_type(word["type"]) for word in words], parse_type(record["goal"])
        if not satisfies_dominator_criterion(types, goal, record["links"]):
            yield "the links fail the dominator criterion"
        try:
            proof = decode_proof(record)
        except ValueError as error:
            yield f"the verifier rejects it: {error}"
        else:
            yield from _inconsistencies(record, proof, self.run.summary.get("formats", ()))

    def failure(self, record: Record, shard: Place) -> Iterator[str]:
        failure = decode_failure(record)
        self.found.update([("failures", failure.cause), ("stages", failure.stage, failure.cause)])
        self.found["samples",] += failure.stage in SAMPLE_STAGES
        self.name(record)
        if failure.stage not in STAGES:
            yield f"{failure.stage!r} is not a stage"
        if failure.cause != shard.parent.name:
            yield f"its cause is {failure.cause}, but it lies in the folder of another"

    def name(self, record: Record) -> None:
        row = record["source"], record["tree"], record.get("id")
        self.names.execute("INSERT INTO names VALUES (?, ?, ?)", row)

    def doubles(self) -> Iterator[str]:
        query = (
            "SELECT id, source, count(*) FROM names WHERE id IS NOT NULL "
            "GROUP BY source, id HAVING count(*) > 1"
        )
        for id_, source, count in self.names.execute(query):
            yield f"{id_} of {source} is stored {count} times"

    def lexicon(self) -> Iterator[str]:
        folder = self.run.path
        try:
            stored = self.run.type_counts()
            self.found["lexicon", "types"] = len(stored)
            for type_, stated, found in _disagreements(stored, self.types):
                where = folder / layout.TYPE_COUNTS
                yield f"{where} counts {stated} of {type_}, but the proofs hold {found}"
            for table in (layout.BY_WORD, layout.BY_TYPE):
                if self.table_checksum(table) != self.checksum:
                    yield f"{folder / table} does not count the words and types of the proofs"
        except RunError as error:
            yield str(error)
        except DAMAGE as error:
            yield f"{folder / layout.LEXICON} is damaged: {error!r}"

    def table_checksum(self, table: str) -> int:
        checksum, previous = 0, None
        for shard in self.shards[table]:
            for row in read_records(shard):
                checksum += row["count"] * hash(
                    (row["word"], row["lemma"], row["pos"], row["type"])
                )
                if table == layout.BY_WORD:
                    self.found["lexicon", "entries"] += 1
                    self.found["lexicon", "words"] += row["word"] != previous
                    previous = row["word"]
        return checksum

    def summary(self) -> Iterator[str]:
        query = "SELECT count(*) FROM (SELECT DISTINCT source, tree FROM names)"
        self.found["trees",] = self.names.execute(query).fetchone()[0]
        stated = dict(_flatten({key: self.run.summary.get(key, {}) for key in _COUNTED}))
        stated = {path: count for path, count in stated.items() if "ambiguity" not in path[:2]}
        for path, said, found in _disagreements(stated, self.found):
            where = self.run.path / layout.SUMMARY
            yield f"{where} gives {'.'.join(path)} as {said}, but the files hold {found}"


def _inconsistencies(record: Record, proof: Proof, forms: Sequence[str]) -> Iterator[str]:
    """Where a record whose links are a proof disagrees with itself."""
    for form in FORMS:
        if form in record and record[form] != getattr(proof, form):
            yield f"its {form} is not the proof that its links spell out"
        elif form not in record and form in forms:
            yield f"it lacks its {form}"
    if record["links"] != [list(link) for link in proof.links]:
        yield "its links are not sorted"
    firsts = [min(word.tokens) for word in proof.words]
    if firsts != sorted(firsts):
        yield "its words are not in sentence order"
    if proof.id.rpartition("_")[0] != proof.tree:
        yield f"its id does not name its tree, {proof.tree}"


def _flatten(counts: Mapping[str, Any], *path: str) -> Iterator[tuple[tuple[str, ...], Any]]:
    for key, value in counts.items():
        if isinstance(value, dict):
            yield from _flatten(value, *path, key)
        else:
            yield (*path, key), value


def _disagreements(
    stated: Mapping[Any, Any], found: Mapping[Any, int]
) -> Iterator[tuple[Any, Any, int]]:
    for key in sorted(stated.keys() | found.keys(), key=str):
        if stated.get(key, 0) != found.get(key, 0):
            yield key, stated.get(key, 0), found.get(key, 0)
