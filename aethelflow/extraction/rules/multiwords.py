"""A multi-word unit is one word: *in verband met*, *New York*, *zowel … als*."""

from collections.abc import Sequence
from operator import attrgetter

from aethelflow.extraction.dag import Vertex
from aethelflow.extraction.drafts import Draft
from aethelflow.extraction.rules.votes import vote
from aethelflow.treebank.tree import Node


def merge_units(draft: Draft) -> None:
    for unit in [vertex for vertex in draft.phrases if vertex.tag == "mwu"]:
        merged = merge(unit.id, [part for _, part in unit.edges])
        unit.tag, unit.edges, unit.tokens = merged.tag, [], merged.tokens
        del draft.phrases[unit]


def merge(id: str, parts: Sequence[Vertex]) -> Vertex:
    """A part that is shared is spelled out in each place: *van drie tot vier uur* has the words
    *drie uur* and *vier uur*."""
    found = {token for part in parts for token in part.tokens or _tokens_below(part)}
    tokens = sorted(found, key=attrgetter("begin"))
    return Vertex(id, vote(parts), [], tokens, tokens[0].begin, tokens[-1].begin)


def _tokens_below(part: Vertex) -> list[Node]:
    return [token for vertex in part.below() for token in vertex.tokens]
