"""Sharing is a vertex with several parents. These rewrites leave sharing that can be typed."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from aethelflow.extraction.dag import (
    Place,
    Vertex,
    count_parents,
    distance,
    in_sentence_order,
    places,
)
from aethelflow.extraction.drafts import Draft
from aethelflow.extraction.grammar import Grammar
from aethelflow.extraction.rules.coindexation import FILLERS
from aethelflow.extraction.rules.votes import vote

Incoming = Mapping[Vertex, Sequence[Place]]


def raise_modifiers(draft: Draft) -> None:
    """A modifier that phrases share moves up to their lowest common ancestor.

    *oude* in *oude mannen en vrouwen* modifies the conjunction. A numeral that has merely been
    demoted to a modifier does not start this.
    """
    root, grammar = draft.root, draft.grammar
    if draft.coindexed.isdisjoint(grammar.modifiers):
        return
    incoming = places(root)
    for modifier in [vertex for vertex in root.below() if vertex.parents > 1]:
        all_places = incoming[modifier]
        modified = [place for place in all_places if place[1] in grammar.modifiers]
        if len(modified) < 2:
            continue
        common = set.intersection(*[_ancestors(parent, incoming) for parent, _ in modified])
        lowest = next(vertex for vertex in root.below() if vertex in common)
        for parent, label in modified:
            parent.edges.remove((label, modifier))
            all_places.remove((parent, label))
        label = modified[0][1]
        lowest.edges.append((label, modifier))
        lowest.edges.sort(key=in_sentence_order)
        all_places.append((lowest, label))


def order_conjuncts(draft: Draft) -> None:
    """Conjuncts go by their own words, since what they share puts them all in one place."""
    for vertex in draft.having("cnj") if draft.coindexed else ():
        if conjuncts := [edge for edge in vertex.edges if edge[0] == "cnj"]:
            if any(one.end >= other.begin for (_, one), (_, other) in pairwise(conjuncts)):
                conjuncts.sort(key=lambda edge: edge[1].own_positions()[0])
            vertex.edges = conjuncts + [edge for edge in vertex.edges if edge[0] != "cnj"]


def widen_fillers(draft: Draft) -> None:
    """Gaps that point into a relative or question phrase are filled by all of it.

    In *waar en wanneer hij komt*, *waar en wanneer* fills one modifier gap.
    """
    if not draft.coindexed:
        return
    filled = [(c, d) for c in draft.phrases for label, d in c.edges if label in FILLERS]
    for clause, filler in filled:
        parts = places(filler).keys() - {filler}
        if all(part.parents == 1 for part in parts):
            continue
        for parent in [v for v in places(clause) if v not in parts and v is not filler]:
            for label, part in [edge for edge in parent.edges if edge[1] in parts]:
                if draft.repairs.use("complex_filler"):
                    parent.edges.remove((label, part))
                    if (label, filler) not in parent.edges:
                        parent.edges.insert(0, (label, filler))
        count_parents(draft.root)


def align_arguments(draft: Draft) -> None:
    """What a shared functor takes in each conjunct is voted on, as the conjuncts themselves are.

    In *Jan eet een appel en Piet niets*, *niets* is an NP, so that *eet* has one type.
    """
    grammar, repairs = draft.grammar, draft.repairs
    if not draft.shares(grammar.functors):
        return
    incoming = places(draft.root)
    for shared in incoming.values():
        if len(shared) < 2 or len({label for _, label in shared}) > 1:
            continue
        frames = [_frame(parent, label, grammar) for parent, label in _highest(shared, incoming)]
        for label in sorted({label for frame in frames for label in frame}):
            parallel = [frame[label] for frame in frames if label in frame]
            unlike = len({grammar.atom(argument.tag) for argument in parallel}) > 1
            if unlike and repairs.use("parallel_arguments"):
                tag = "n" if label == "hd" and "n" in [a.tag for a in parallel] else vote(parallel)
                for argument in parallel:
                    argument.tag = tag


def spoken_place(vertex: Vertex, options: Iterable[Place]) -> Place:
    """Of the places of a shared vertex, the one where it is pronounced."""
    here = vertex.own_positions()
    return min(options, key=lambda place: distance(here, place[0].own_positions()))


def primary_place(root: Vertex, vertex: Vertex, options: Sequence[Place]) -> Place:
    """The place that a shared vertex keeps if it can keep only one: as a filler, else where it
    is not embedded under another of its places, else where it is pronounced."""
    fillers = [place for place in options if place[1] in FILLERS]
    return spoken_place(vertex, fillers or _highest(options, places(root)))


def _highest(options: Sequence[Place], incoming: Incoming) -> list[Place]:
    """The places that lie under none of the others."""
    parents = {parent for parent, _ in options}
    return [place for place in options if len(_ancestors(place[0], incoming) & parents) == 1]


def _frame(parent: Vertex, role: str, grammar: Grammar) -> dict[str, Vertex]:
    """What a functor in this role takes from its parent, by label."""
    labels = {label for label, _ in parent.edges}
    functors = labels & grammar.determiners or labels & grammar.heads
    if role not in functors or role == "crd":
        return {}
    return {
        label: daughter
        for label, daughter in parent.edges
        if label != role and label not in grammar.modifiers
    }


def _ancestors(vertex: Vertex, incoming: Incoming) -> set[Vertex]:
    """The vertex and all above it."""
    found, stack = {vertex}, [vertex]
    while stack:
        for parent, _ in incoming[stack.pop()]:
            if parent not in found:
                found.add(parent)
                stack.append(parent)
    return found
