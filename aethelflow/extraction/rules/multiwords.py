"""A multi-word unit is one word, or a chain of its parts: *in verband met*, *New York*."""

from collections.abc import Sequence
from operator import attrgetter

from aethelflow.extraction.dag import Edge, Vertex, count_parents, phrase, text
from aethelflow.extraction.drafts import Draft
from aethelflow.extraction.rules.votes import majority, vote
from aethelflow.treebank.tree import Node

MAX_CHAIN = 30
"""Each part nests the proof one deeper, so a longer unit is halved first."""


def units(draft: Draft) -> list[Vertex]:
    return [vertex for vertex in draft.phrases if vertex.tag == "mwu"]


def share_elided_units(draft: Draft) -> None:
    """A unit that only points to the parts of another is that unit: the subject of both verbs in
    *Den Haag groeit en bloeit*, however the second one is coindexed with it."""
    if not draft.shares(("mwp",)):
        return
    parts = {unit: {part for _, part in unit.edges} for unit in units(draft)}
    for unit, own in parts.items():
        whole = max((u for u in parts if parts[u] >= own), key=lambda u: len(parts[u]))
        if whole is not unit:
            draft.phrases.remove(unit)
            for vertex in draft.phrases:
                vertex.edges = [(label, whole if d is unit else d) for label, d in vertex.edges]
    count_parents(draft.root)


def open_units(draft: Draft) -> None:
    """Each part takes the next. In *in plaats van*, *in* is `◇mwp MWP ⊸ ◇obj1 NP ⊸ PP`, *plaats*
    is `◇mwp MWP ⊸ MWP` and *van* is `MWP`. A part that is shared takes nothing. A unit that
    starts with a preposition, such as *met andere woorden*, is a `PP`."""
    # All vote first, since a shared part is retagged with the first of its units.
    for unit, tag in [(unit, _category(unit, draft)) for unit in units(draft)]:
        parts, unit.tag = [part for _, part in unit.edges], tag
        made: list[Vertex] = []
        own = [part for part in parts if part.parents == 1] or parts[:1]
        shared = [part for part in parts if part not in own]
        for part in own[1:] + [part for part in shared if part.tokens]:
            part.tag = "mwp"
        unit.edges = _chain(unit.id, own, [("mwp", part) for part in shared], made)
        draft.add_below(unit, made)


def _category(unit: Vertex, draft: Draft) -> str:
    parts = [part for _, part in unit.edges]
    is_title = parts[0].begin > 0 and text(parts[0]).istitle()
    return "pp" if parts[0].tag in ("vz", "prep") and not is_title else _vote(parts, draft)


def _chain(id: str, parts: Sequence[Vertex], last: list[Edge], made: list[Vertex]) -> list[Edge]:
    def link(rest: Sequence[Vertex], last: list[Edge]) -> Edge:
        if len(rest) == 1 and not last:
            return "mwp", rest[0]
        inner = phrase(id, "mwp", _chain(id, rest, last, made))
        made.append(inner)
        return "mwp", inner

    head, half = ("hd", parts[0]), len(parts) // 2
    if len(parts) > MAX_CHAIN:
        return [head, link(parts[1:half], []), link(parts[half:], last)]
    return [head, link(parts[1:], last)] if len(parts) > 1 else [head, *last]


def merge_units(draft: Draft) -> None:
    for unit in units(draft):
        parts = [part for _, part in unit.edges]
        unit.tag, unit.edges, unit.tokens = _vote(parts, draft), [], merge(unit.id, parts).tokens
        draft.phrases.remove(unit)


def _vote(parts: Sequence[Vertex], draft: Draft) -> str:
    return majority(parts) if "majority_votes" in draft.grammar.rules else vote(parts)


def merge(id: str, parts: Sequence[Vertex]) -> Vertex:
    """A part that is shared is spelled out in each place: *van drie tot vier uur* has the words
    *drie uur* and *vier uur*."""
    found = {token for part in parts for token in part.tokens or _tokens_below(part)}
    tokens = sorted(found, key=attrgetter("begin"))
    return Vertex(id, vote(parts), [], tokens, tokens[0].begin, tokens[-1].begin)


def _tokens_below(part: Vertex) -> list[Node]:
    return [token for vertex in part.below() for token in vertex.tokens]
