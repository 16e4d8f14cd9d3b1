"""A multi-word unit is one word: *in verband met*, *New York*, *zowel … als*."""

from collections.abc import Sequence

from aethelflow.extraction.dag import Vertex, distance, places
from aethelflow.extraction.votes import vote
from aethelflow.treebank.tree import Node


def merge(id: str, parts: Sequence[Vertex]) -> Vertex:
    tokens = _in_order({token for part in parts for token in _tokens(part)})
    return Vertex(id, vote(parts), [], tokens, tokens[0].begin, tokens[-1].begin)


def shared_parts(root: Vertex) -> dict[Node, list[Vertex]]:
    """The tokens that are in more than one word, each with those words."""
    holders: dict[Node, list[Vertex]] = {}
    for vertex in root.below():
        for token in vertex.tokens:
            holders.setdefault(token, []).append(vertex)
    return {token: words for token, words in holders.items() if len(words) > 1}


def divide_shared_parts(root: Vertex) -> None:
    """A shared part stays in the unit that it is spoken next to.

    *Jan en Marie Jansen* has the words *Jan*, *en* and *Marie Jansen*.
    """
    shared = shared_parts(root)

    def remoteness(token: Node, word: Vertex) -> int:
        own = [other.begin for other in word.tokens if other not in shared]
        return distance([token.begin], own) if own else -1

    keepers = {t: min(words, key=lambda word: remoteness(t, word)) for t, words in shared.items()}
    for word, incoming in places(root).items():
        if any(token in shared for token in word.tokens):
            word.tokens = [token for token in word.tokens if keepers.get(token, word) is word]
            if word.tokens:
                word.begin, word.end = word.tokens[0].begin, word.tokens[-1].begin
            else:
                for parent, label in incoming:
                    parent.edges.remove((label, word))


def _tokens(part: Vertex) -> Sequence[Node]:
    return part.tokens or [token for vertex in part.below() for token in vertex.tokens]


def _in_order(tokens: set[Node]) -> list[Node]:
    return sorted(tokens, key=lambda token: token.begin)
