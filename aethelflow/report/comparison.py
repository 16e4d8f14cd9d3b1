"""A comparison says which proofs a run has gained, lost and changed against another.

Ids shift when a grammar cuts a tree differently, so proofs are paired by the tokens they cover.
The records are sorted by tree in a temporary database on disk, never in memory.
"""

import hashlib
import sqlite3
import zlib
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

import orjson

from aethelflow.output.run import Record, Run
from aethelflow.output.scanning import scan
from aethelflow.output.summary import by_frequency

EXAMPLES = 10
KINDS = ("gained", "lost", "changed")


class _Item(NamedTuple):
    """A proof or a failure, as far as a comparison needs it."""

    source: str
    id: str
    tokens: list[int]
    cause: str | None
    words: list[tuple[str, str, list[int]]]
    """Of a proof: text, type and tokens."""
    shape: str
    """Of a proof: a digest of its words, types, goal and links."""

    def overlaps(self, other: "_Item") -> bool:
        return not self.spoken().isdisjoint(other.spoken())

    def spoken(self) -> set[tuple[int, str]]:
        """With the text too, since trees of different corpora can have the same name."""
        return {
            token
            for text, _, tokens in self.words
            for token in zip(tokens, text.split(" "), strict=False)
        }


def compare(run: Run, other: Run) -> Record:
    """The counts of each kind of difference, its causes and its first few examples."""
    counts = Counter[str]()
    causes: dict[str, Counter[str]] = {kind: Counter() for kind in KINDS}
    examples: dict[str, list[Record]] = {kind: [] for kind in KINDS}
    for new, old in _trees(run, other):
        for kind, item, counterparts in _differences(new, old):
            counts[kind] += 1
            if kind == "same":
                continue
            cause = None if kind == "changed" else _cause(item, counterparts)
            causes[kind].update([cause] if cause else [])
            if len(examples[kind]) < EXAMPLES:
                examples[kind].append(_example(item, cause, [] if cause else counterparts))
    return {
        "run": str(other.path),
        "grammar": other.summary["grammar"],
        "proofs": other.summary["proofs"],
        **{kind: counts[kind] for kind in ("same", *KINDS)},
        "causes": {kind: by_frequency(causes[kind]) for kind in ("gained", "lost")},
        "examples": examples,
    }


def _differences(
    new: Sequence[_Item], old: Sequence[_Item]
) -> Iterator[tuple[str, _Item, Sequence[_Item]]]:
    """Every proof of this run is the same, changed or gained. One of the other run is lost if no
    proof here has any of its words."""
    shapes = {item.shape for item in new} & {item.shape for item in old}
    for item in new:
        if item.cause is None and item.shape in shapes:
            yield "same", item, ()
        elif item.cause is None:
            before = [earlier for earlier in old if earlier.overlaps(item)]
            yield ("changed", item, before) if before else ("gained", item, old)
    for item in old:
        if item.cause is None and item.shape not in shapes and not any(map(item.overlaps, new)):
            yield "lost", item, new


def _cause(proof: _Item, others: Sequence[_Item]) -> str:
    """Why the run that holds `others` lacks the proof. A failure without tokens lost them all."""
    tokens = set(proof.tokens)
    failures = (o for o in others if o.cause and not (o.tokens and tokens.isdisjoint(o.tokens)))
    worst = max(failures, key=lambda item: len(tokens.intersection(item.tokens)), default=None)
    return worst.cause if worst and worst.cause else "not_in_input"


def _example(item: _Item, cause: str | None, before: Sequence[_Item]) -> Record:
    sentence = " ".join(text for text, _, _ in item.words)
    example: Record = {"id": item.id, "source": item.source, "sentence": sentence}
    if cause:
        return example | {"cause": cause}
    old = {(text, *tokens): type_ for proof in before for text, type_, tokens in proof.words}
    new = {(text, *tokens): type_ for text, type_, tokens in item.words}
    changes = [
        {"word": word[0], "before": old.get(word), "after": new.get(word)}
        for word in sorted(old.keys() | new.keys(), key=itemgetter(1, 0))
        if old.get(word) != new.get(word)
    ]
    return example | {"changes": changes}


def _trees(run: Run, other: Run) -> Iterator[tuple[list[_Item], list[_Item]]]:
    """What each run has made of one tree, tree by tree."""
    with closing(sqlite3.connect("")) as database:
        database.execute("CREATE TABLE items (tree TEXT, side INTEGER, item BLOB)")
        for side, each in enumerate((run, other)):
            rows = scan([*each.proof_shards(), *each.failure_shards()], _row)
            database.executemany(f"INSERT INTO items VALUES (?, {side}, ?)", rows)
        ordered = database.execute("SELECT tree, side, item FROM items ORDER BY tree, rowid")
        for _, namesakes in groupby(ordered, key=itemgetter(0)):
            sides: tuple[list[_Item], list[_Item]] = [], []
            for _, side, packed in namesakes:
                sides[side].append(_Item(*orjson.loads(zlib.decompress(packed))))
            yield from _by_source(*sides)


def _row(record: Record) -> tuple[str, bytes]:
    rest: tuple[object, ...]
    if "cause" in record:
        rest = record["tokens"], record["cause"], [], ""
    else:
        words = [(word["text"], word["type"], word["tokens"]) for word in record["words"]]
        shape = hashlib.sha256(orjson.dumps([words, record["goal"], record["links"]])).hexdigest()
        rest = [token for _, _, tokens in words for token in tokens], None, words, shape[:24]
    item = record["source"], record.get("id"), *rest
    return record["tree"], zlib.compress(orjson.dumps(item), 1)


def _by_source(new: list[_Item], old: list[_Item]) -> Iterator[tuple[list[_Item], list[_Item]]]:
    """Tell apart the trees that share a name. The corpus may have moved or been repacked, so the
    sources whose paths end alike for longest are paired first."""
    sides: list[dict[str, list[_Item]]] = [defaultdict(list), defaultdict(list)]
    for side, items in zip(sides, (new, old), strict=True):
        for item in items:
            side[item.source].append(item)
    ours, theirs = sides
    for length in range(max(source.count("/") for source in [*ours, *theirs]) + 1, -1, -1):
        here, there = _unique_endings(ours, length), _unique_endings(theirs, length)
        for ending in sorted(here.keys() & there.keys()):
            yield ours.pop(here[ending]), theirs.pop(there[ending])
        if not (ours and theirs):
            break
    yield from ((items, []) for items in ours.values())
    yield from (([], items) for items in theirs.values())


def _unique_endings(sources: Iterable[str], length: int) -> dict[tuple[str, ...], str]:
    """The sources that their last few names tell from all others, by those names."""
    endings = {source: tuple(source.split("/")[::-1][:length]) for source in sources}
    counts = Counter(endings.values())
    return {ending: source for source, ending in endings.items() if counts[ending] == 1}
