"""Coindexation is Lassy's way to give a node several parents: phantoms point to it by index."""

from collections.abc import Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter

from aethelflow.failures import RefusalError
from aethelflow.treebank.tree import Node

FILLERS = frozenset({"rhd", "whd"})
"""The labels of the relative and question words, which fill a gap in their clause."""

_CONTROLLED = frozenset({"su", "sup", "obj1", "obj2"})
_NON_FINITE = frozenset({"inf", "ppart"})
_CLAUSES = frozenset({"smain", "ssub", "sv1", "inf"})


class Coindexation:
    """What the indices of a tree stand for, and which of their uses are only understood."""

    def __init__(self, parent: dict[Node, Node], keep_orphans: bool) -> None:
        self.parent = parent
        self.antecedents: dict[str, Node] = {}
        self.understood: set[Node] = set()
        self.orphans: list[Node] = []
        """The nodes that are understood wherever they occur."""
        uses: dict[str, list[Node]] = {}
        for node in parent:
            if node.index is not None:
                uses.setdefault(node.index, []).append(node)
        for index, nodes in uses.items():
            self.antecedents[index] = _antecedent(index, nodes)
            if len(nodes) > 1:
                self._find_understood(index, nodes, keep_orphans)
        if any(node.children for node in self.antecedents.values()):
            self._refuse_cycles(uses)

    def resolve(self, node: Node) -> Node:
        return node if node.index is None else self.antecedents.get(node.index, node)

    def _refuse_cycles(self, uses: Mapping[str, Sequence[Node]]) -> None:
        within: dict[str, list[str]] = {}
        for index, nodes in uses.items():
            for node in nodes:
                for above in self._ancestors(node):
                    if above.index is not None:
                        within.setdefault(index, []).append(above.index)
                        break
        # Most indices are not inside an indexed phrase that is itself inside one.
        if any(outer in within for outers in within.values() for outer in outers):
            try:
                TopologicalSorter(within).prepare()
            except CycleError as error:
                node = self.antecedents[error.args[1][0]]
                message = f"node {node.id} contains itself, by way of index {node.index}"
                raise RefusalError("cyclic_index", message, node.id) from None

    def _find_understood(self, index: str, uses: Sequence[Node], keep_orphans: bool) -> None:
        """*hij* in *hij wil slapen* is the subject of *wil*; that of *slapen* is understood.

        A gap keeps a place in each conjunct: *dat* in *dat ik kocht en hij wil lezen* stays the
        object of *lezen*.
        """
        parent = self.parent
        dropped = [u for u in uses if u.rel in _CONTROLLED and parent[u].tag in _NON_FINITE]
        if not dropped or _CLAUSES.isdisjoint([parent[use].tag for use in uses]):
            return
        if len(dropped) == len(uses) and not keep_orphans:
            self.orphans.append(self.antecedents[index])
        elif len(dropped) == len(uses) or any(use.rel in FILLERS for use in uses):
            gaps = [use for use in uses if use.rel not in FILLERS]
            dropped = [use for use in dropped if self._is_controlled(use, gaps)]
        self.understood.update(dropped)

    def _is_controlled(self, use: Node, uses: Sequence[Node]) -> bool:
        above = set(self._ancestors(self.parent[use]))
        return any(self.parent[other] in above for other in uses)

    def _ancestors(self, node: Node) -> Iterator[Node]:
        while node in self.parent:
            node = self.parent[node]
            yield node


def _antecedent(index: str, uses: Sequence[Node]) -> Node:
    full = [node for node in uses if node.children or node.word is not None]
    if not full:
        message = f"node {uses[0].id} points to index {index}, which no word or phrase has"
        raise RefusalError("dangling_index", message, uses[0].id)
    if len(full) > 1:
        message = f"nodes {full[0].id} and {full[1].id} both have index {index} and content"
        raise RefusalError("duplicate_index", message, full[1].id)
    return full[0]
