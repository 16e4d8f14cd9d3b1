"""An export streams the proofs of a run in their stored order, each under a name of its own."""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing
from functools import partial

from aethelflow.escaping import column
from aethelflow.exports.formats import format_for
from aethelflow.exports.splits import Split
from aethelflow.output.places import Place
from aethelflow.output.run import Record, Run, decode_shards
from aethelflow.output.workers import Workers
from aethelflow.records import decode_proof

_Draft = tuple[str, str, str, str, Sequence[bytes]]
"""Source, tree, the ending of the name, part and contents."""


def drafts(
    run: Run, format_: str, split: Split | None, workers: Workers
) -> Iterator[tuple[str, str, Sequence[bytes]]]:
    """The contents of each proof, verified afresh, after its name and its part."""
    task = partial(_drafts, format_, run.summary.get("rules", ()), split)
    # The names of all trees would not fit in memory, so they go to a temporary file.
    with closing(sqlite3.connect("")) as database:
        names = _Names(database)
        for source, tree, ending, part, contents in workers.map(
            task, run.proof_shards(), "Exporting"
        ):
            yield names.give(source, tree, ending), part, contents


def _drafts(
    format_: str, rules: Sequence[str], split: Split | None, shard: Place
) -> Iterator[_Draft]:
    spelling = format_for(format_, rules)

    def draft(record: Record) -> _Draft:
        proof = decode_proof(record)
        part = split(proof.tree, proof.source) if split else ""
        return proof.source, proof.tree, spelling.name_ending(proof), part, spelling.contents(proof)

    return decode_shards([shard], draft)


class _Names:
    """The first tree of a name keeps it, and later ones get `~2`, `~3` and so on."""

    def __init__(self, database: sqlite3.Connection) -> None:
        self.database = database
        database.execute("CREATE TABLE names (name TEXT PRIMARY KEY, uses INTEGER) WITHOUT ROWID")
        self.tree, self.name, self.endings = ("", ""), "", set[str]()

    def give(self, source: str, tree: str, ending: str) -> str:
        """The samples of a tree come together. Two have one ending if its node ids repeat."""
        if (source, tree) != self.tree or ending in self.endings:
            self.tree, self.name, self.endings = (source, tree), tree, set()
            while (uses := self.use(self.name)) > 1:
                self.name += f"~{uses}"
        self.endings.add(ending)
        return self.name + ending

    def use(self, name: str) -> int:
        key = [column(name)]  # CoNLL-U cannot tell apart names that differ only in their spaces.
        if self.database.execute("INSERT OR IGNORE INTO names VALUES (?, 1)", key).rowcount:
            return 1
        self.database.execute("UPDATE names SET uses = uses + 1 WHERE name = ?", key)
        return int(
            self.database.execute("SELECT uses FROM names WHERE name = ?", key).fetchone()[0]
        )
