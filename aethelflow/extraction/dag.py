"""A DAG is a piece of a tree in which coindexed nodes are one vertex with several parents."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from aethelflow.treebank.tree import Node, Tree


@dataclass(slots=True, eq=False)
class Vertex:
    """A phrase, which has edges in sentence order, or a word, which has tokens."""

    id: str
    tag: str
    edges: list["Edge"]
    tokens: Sequence[Node]
    begin: int
    end: int
    """The positions of the first and the last token below it, shared ones too."""
    parents: int = 1
    """How many edges lead here."""
    pos: str | None = None
    """A word's part of speech, if a rewrite has given it another than its token's."""

    def daughters(self, label: str) -> list["Vertex"]:
        found = []  # For so few edges a comprehension takes nearly twice as long.
        for name, daughter in self.edges:
            if name == label:
                found.append(daughter)
        return found

    def below(self) -> Iterator["Vertex"]:
        """This vertex and all that it reaches, each once and after its daughters."""
        seen, stack = {self}, [(self, iter(self.edges))]
        while stack:
            for _, daughter in stack[-1][1]:
                if daughter not in seen:
                    seen.add(daughter)
                    stack.append((daughter, iter(daughter.edges)))
                    break
            else:
                yield stack.pop()[0]

    def positions(self) -> list[int]:
        return sorted({token.begin for vertex in places(self) for token in vertex.tokens})

    def own_positions(self) -> list[int]:
        """The positions of the tokens that it does not share, or all if it shares them all."""
        found, stack = [], [self]
        while stack:
            vertex = stack.pop()
            for token in vertex.tokens:
                found.append(token.begin)
            for _, daughter in vertex.edges:
                if daughter.parents == 1:
                    stack.append(daughter)
        return sorted(found) or self.positions()


Edge = tuple[str, Vertex]
Place = tuple[Vertex, str]
"""An edge seen from below: the parent and the label."""


@dataclass(slots=True, eq=False)
class Sample:
    """One rooted DAG: what a proof is extracted from."""

    id: str
    tree: Tree
    root: Vertex
    repairs: frozenset[str]
    node: str
    """The id of the piece of the tree that it was built from."""


def word(node: Node) -> Vertex:
    return Vertex(node.id, node.tag, [], (node,), node.begin, node.begin)


def phrase(id: str, tag: str, edges: list[Edge]) -> Vertex:
    end, ordered = -1, True
    for _, daughter in edges:
        if daughter.begin <= end:
            ordered = False
        if daughter.end > end:
            end = daughter.end
    if not ordered:
        edges.sort(key=in_sentence_order)
    return Vertex(id, tag, edges, (), edges[0][1].begin, end)


def text(vertex: Vertex) -> str:
    tokens = vertex.tokens or [token for part in vertex.below() for token in part.tokens]
    return " ".join([token.word or "" for token in tokens])


def in_sentence_order(edge: Edge) -> tuple[int, int]:
    return edge[1].begin, edge[1].end


def places(root: Vertex) -> dict[Vertex, list[Place]]:
    """The edges that lead to each vertex."""
    found: dict[Vertex, list[Place]] = {root: []}
    vertices = [root]
    for vertex in vertices:
        for label, daughter in vertex.edges:
            if daughter in found:
                found[daughter].append((vertex, label))
            else:
                found[daughter] = [(vertex, label)]
                vertices.append(daughter)
    return found


def count_parents(root: Vertex) -> None:
    """Count afresh, after edges have been moved or cut."""
    root.parents = 1
    seen, phrases = {root}, [root]
    for vertex in phrases:
        for _, daughter in vertex.edges:
            if daughter in seen:
                daughter.parents += 1
            else:
                daughter.parents = 1
                seen.add(daughter)
                if daughter.edges:
                    phrases.append(daughter)


def replicate(root: Vertex) -> dict[Vertex, Vertex]:
    """A copy of each vertex, joined as the originals are."""
    copies: dict[Vertex, Vertex] = {}
    for vertex in root.below():
        copies[vertex] = replace(vertex, edges=[(label, copies[d]) for label, d in vertex.edges])
    return copies


def distance(one: Sequence[int], other: Sequence[int]) -> int:
    """How far apart two sorted runs of positions are; 0 if one lies within the other's span."""
    return max(one[0] - other[-1], other[0] - one[-1], 0)
