"""Building turns one piece of a tree into a DAG, in which coindexed nodes are one vertex."""

from aethelflow.extraction.dag import Edge, Vertex, phrase, word
from aethelflow.extraction.drafts import Cut, Draft
from aethelflow.extraction.repairs import Repairs
from aethelflow.extraction.rules.discourse import is_open_list
from aethelflow.treebank.tree import Node


def build_draft(piece: Node, cut: Cut) -> Draft | None:
    """None if the cut has left nothing of it. What two pieces share, each gets a replica of."""
    builder = _Builder(cut)
    root = builder.build(piece)
    if root is None:
        return None
    found = builder.phrases, builder.coindexed, builder.open_lists
    return Draft(cut, cut.grammar, builder.repairs, root, *found)


class _Builder:
    def __init__(self, cut: Cut) -> None:
        self.cut, self.repairs = cut, Repairs(cut.grammar.repairs)
        self.phrases: list[Vertex] = []
        self.open_lists: list[Vertex] = []
        self.coindexed: set[str] = set()
        self.indexed: dict[str, Vertex | None] = {}

    def build(self, node: Node) -> Vertex | None:
        index = node.index
        if index is None:
            return self._make(node)
        if index in self.indexed:
            if vertex := self.indexed[index]:
                vertex.parents += 1
                self.coindexed.add(node.rel)
            return vertex
        vertex = self.indexed[index] = self._make(self.cut.resolve(node))
        return vertex

    def _make(self, node: Node) -> Vertex | None:
        if node.word is not None:
            return word(node)
        cut = self.cut
        if node.tag in cut.units:
            kept = node in cut.nuclei and self.repairs.use("conjoined_nucleus")
            return self.build(cut.nuclei[node]) if kept else None
        edges: list[Edge] = []
        for child in node.children:
            label = child.rel
            if label in cut.labels or child in cut.left_out:
                continue
            if child.index is not None:
                daughter = self.build(child)
            elif child.word is None:
                daughter = self._make(child)
            else:
                daughter = word(child)
            if daughter is not None:
                edges.append((label, daughter))
        if not edges:
            return None
        vertex = phrase(node.id, node.tag, edges)
        self.phrases.append(vertex)
        if node.tag == "conj" and vertex.daughters("cnj") and is_open_list(node):
            self.open_lists.append(vertex)
        return vertex
