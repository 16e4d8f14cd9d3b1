"""Linking pairs each atom that a functor asks for with the one that its argument supplies.

Whatever a phrase has as its type is a tail of the type of one of its words, so the number of its
result atom is enough to find all its atoms.
"""

from dataclasses import dataclass

from aethelflow.extraction.typed import Abstraction, Phrase, Typed, TypedVertex
from aethelflow.failures import RefusalError
from aethelflow.logic.nets import Link


@dataclass(slots=True, eq=False)
class Linked:
    typed: Typed
    links: list[Link]


def link_sample(typed: Typed) -> Linked:
    results: dict[TypedVertex, int] = {}
    goal = typed.root.type
    last, balance = -1, 0
    for leaf in typed.leaves:
        last += leaf.type.size
        balance += leaf.type.balance
        results[leaf] = last
    if balance != goal.balance:  # van Benthem's count invariance
        node = typed.sample.root.id
        message = f"under node {node}, the words supply other atoms than they and the goal ask for"
        raise RefusalError("count_invariance", message, node)
    links: list[Link] = []

    def join(one: int, other: int, size: int) -> None:
        if one > other:
            one, other = other, one
        links.append((one, other))
        for before in range(1, size):
            links.append((one - before, other - before))

    def result(vertex: TypedVertex) -> int:
        if not isinstance(vertex, Phrase):
            return results[vertex]
        found = result(vertex.functor)
        slots = vertex.functor.type.arguments
        for argument, (_, distance) in zip(vertex.arguments, slots, strict=False):
            slot = found - distance
            if isinstance(argument, Abstraction):
                gaps = zip(argument.hypotheses, argument.type.arguments, strict=False)
                results.update({hypothesis: slot - gap[1] for hypothesis, gap in gaps})
                argument = argument.body
            join(slot, result(argument), argument.type.size)
        size = vertex.type.size
        for modifier in vertex.modifiers:
            outer = result(modifier)
            join(outer - size, found, size)
            found = outer
        return found

    join(last + goal.size, result(typed.root), goal.size)
    return Linked(typed, links)
