"""Coindexation is Lassy's way to give a node several parents: phantoms point to it by index."""

from collections.abc import Iterator, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter

from aethelflow.extraction.drafts import Cut
from aethelflow.failures import RefusalError
from aethelflow.treebank.tree import Node

FILLERS = frozenset({"rhd", "whd"})
"""The labels of the relative and question words, which fill a gap in their clause."""

_CONTROLLED = frozenset({"su", "sup", "obj1", "obj2"})
_NON_FINITE = frozenset({"inf", "ppart"})
_CLAUSES = frozenset({"smain", "ssub", "sv1", "inf"})


def find_antecedents(cut: Cut) -> None:
    for node in cut.parent:
        if node.index is not None:
            cut.uses.setdefault(node.index, []).append(node)
    for index, nodes in cut.uses.items():
        cut.antecedents[index] = _antecedent(index, nodes)
    if any(node.children for node in cut.antecedents.values()):
        _refuse_cycles(cut)


def drop_understood(cut: Cut) -> None:
    """*hij* in *hij wil slapen* is the subject of *wil*; that of *slapen* is understood.

    A gap keeps a place in each conjunct: *dat* in *dat ik kocht en hij wil lezen* stays the
    object of *lezen*. What is understood wherever it occurs is an orphan, and a piece of its own.
    """
    parent = cut.parent
    for index, uses in cut.uses.items():
        dropped = [u for u in uses if u.rel in _CONTROLLED and parent[u].tag in _NON_FINITE]
        if not dropped or len(uses) == 1 or _CLAUSES.isdisjoint([parent[u].tag for u in uses]):
            continue
        if cut.grammar.rules:
            dropped = [
                u for u in dropped if _keeping_rule(u, uses, parent) not in cut.grammar.rules
            ]
        if len(dropped) == len(uses) and not cut.grammar.keep_orphans:
            cut.pieces.append(cut.antecedents[index])
        elif len(dropped) == len(uses) or any(use.rel in FILLERS for use in uses):
            gaps = [use for use in uses if use.rel not in FILLERS]
            dropped = [use for use in dropped if _is_controlled(use, gaps, parent)]
        cut.left_out.update(dropped)


def _keeping_rule(use: Node, uses: Sequence[Node], parent: Mapping[Node, Node]) -> str:
    """The rule under which an understood phrase keeps its place.

    `control` keeps the subject of *slapen* in *zij wil slapen*, `passives` the object of *geopend*
    in *de brug is geopend*, and `shared_objects` both places of *appels* in *zij wil appels plukken
    en verkopen*.
    """
    if not _is_controlled(use, [other for other in uses if other.rel not in FILLERS], parent):
        return "shared_objects"
    return "control" if use.rel in ("su", "sup") else "passives"


def _is_controlled(use: Node, uses: Sequence[Node], parent: Mapping[Node, Node]) -> bool:
    above = set(_ancestors(parent[use], parent))
    return any(parent[other] in above for other in uses)


def _ancestors(node: Node, parent: Mapping[Node, Node]) -> Iterator[Node]:
    while node in parent:
        node = parent[node]
        yield node


def _refuse_cycles(cut: Cut) -> None:
    within: dict[str, list[str]] = {}
    for index, nodes in cut.uses.items():
        for node in nodes:
            for above in _ancestors(node, cut.parent):
                if above.index is not None:
                    within.setdefault(index, []).append(above.index)
                    break
    # Most indices are not inside an indexed phrase that is itself inside one.
    if any(outer in within for outers in within.values() for outer in outers):
        try:
            TopologicalSorter(within).prepare()
        except CycleError as error:
            node = cut.antecedents[error.args[1][0]]
            message = f"node {node.id} contains itself, by way of index {node.index}"
            raise RefusalError("cyclic_index", message, node.id) from None


def _antecedent(index: str, uses: Sequence[Node]) -> Node:
    full = [node for node in uses if node.children or node.word is not None]
    if not full:
        message = f"node {uses[0].id} points to index {index}, which no word or phrase has"
        raise RefusalError("dangling_index", message, uses[0].id)
    if len(full) > 1:
        message = f"nodes {full[0].id} and {full[1].id} both have index {index} and content"
        raise RefusalError("duplicate_index", message, full[1].id)
    return full[0]
