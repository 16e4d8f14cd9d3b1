"""Building turns one piece of a tree into a DAG, with its words merged and its labels refined."""

from collections.abc import Mapping

from aethelflow.extraction import discourse, labels, multiwords
from aethelflow.extraction.coindexation import Coindexation
from aethelflow.extraction.dag import Edge, Vertex, phrase, word
from aethelflow.extraction.grammar import Grammar
from aethelflow.extraction.repairs import Repairs
from aethelflow.treebank.tree import Node


class Builder:
    """Makes the vertices of one sample. What two samples share, each gets a replica of."""

    def __init__(
        self, indices: Coindexation, nuclei: Mapping[Node, Node], grammar: Grammar, repairs: Repairs
    ) -> None:
        self.indices, self.nuclei, self.grammar, self.repairs = indices, nuclei, grammar, repairs
        self.phrases: list[Vertex] = []
        """Daughters before their parents."""
        self.irregular: list[Vertex] = []
        """Conjunctions, and phrases without a head or with several determiners."""
        self.open_lists: list[Vertex] = []
        self.shared: set[str] = set()
        """The labels of the edges that led to a vertex that had been built before."""
        self.indexed: dict[str, Vertex | None] = {}

    def build(self, node: Node) -> Vertex | None:
        """The node's vertex, or None if the discourse cut has left nothing of it."""
        index = node.index
        if index is None:
            return self._make(node)
        if index in self.indexed:
            if vertex := self.indexed[index]:
                vertex.parents += 1
                self.shared.add(node.rel)
            return vertex
        vertex = self.indexed[index] = self._make(self.indices.resolve(node))
        return vertex

    def _make(self, node: Node) -> Vertex | None:
        if node.word is not None:
            return word(node)
        if node.tag in discourse.UNITS:
            kept = node in self.nuclei and self.repairs.use("conjoined_nucleus")
            return self.build(self.nuclei[node]) if kept else None
        edges: list[Edge] = []
        rels = []
        for child in node.children:
            rel = child.rel
            if rel in discourse.LABELS:
                continue
            if child.index is None:
                daughter = self._make(child) if child.word is None else word(child)
            else:
                daughter = None if child in self.indices.understood else self.build(child)
            if daughter is not None:
                edges.append((rel, daughter))
                rels.append(rel)
        if not edges:
            return None
        if node.tag == "mwu":
            return multiwords.merge(node.id, [daughter for _, daughter in edges])
        if "body" in rels:
            edges = labels.refine_body(edges)
        if stacked := rels.count("det") > 1:
            edges = labels.demote_numerals(edges)
        if rels.count("crd") > 1:
            edges = labels.join_coordinators(edges)
        vertex = phrase(node.id, node.tag, edges)
        self.phrases.append(vertex)
        if stacked or "cnj" in rels or self.grammar.heads.isdisjoint(rels):
            self.irregular.append(vertex)
            if rels.count("cnj") == 1 and discourse.is_open_list(node):
                self.open_lists.append(vertex)
        return vertex
