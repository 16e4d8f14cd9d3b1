"""A proof net is a pairing of atom occurrences that spells out a proof. This is the kernel.

Making a `ProofNet` is verifying it: the constructor sees only types, goal and links, and reads
the normal proof off them. To prove a goal, follow the link from its result atom. It must reach
the result atom of an unused word or of a hypothesis in scope; that head's arguments are the next
goals. The links are a proof net exactly if this uses every word and hypothesis once, which is the
sequentialisation theorem for implicational linear logic.

Introducing ◇ and eliminating □ put a bracket around their assumptions: a dependency domain. The
one structural rule takes a hypothesis out of the brackets between its use and its binder, and only
if its type is `!A` or `◇x □x A`. In all else `!A` is A.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Any, final

from aethelflow.logic.types import CACHE_SIZE, Arrow, Box, Diamond, Type

Link = tuple[int, int]


class NetError(ValueError):
    """The links are not a proof net."""


class LabelError(NetError):
    """The links put a word or hypothesis in another dependency role than its type allows."""


class BracketError(NetError):
    """A hypothesis leaves a dependency domain, and its type does not allow that."""


@dataclass(frozen=True, slots=True, eq=False)
class Inference:
    """A way to prove a goal from a head: take both apart until the same type is left."""

    introduced: tuple[Type, ...]
    """The layers of the goal above that type, outermost first. Layers have no `!`."""
    eliminated: tuple[Type, ...]
    """The layers of the head above that type, outermost first."""
    matched: Type
    hypotheses: tuple[tuple[Type, int, int], ...]
    """Each with the number of atoms after it, and of brackets that open here around its binder."""
    arguments: tuple[tuple[Type, int, int], ...]
    """Likewise, with the brackets around its proof."""
    depth: int
    """The brackets around the head."""
    labels_agree: bool


Step = tuple[Inference, str, tuple[str, ...]]
"""An inference, its head and the hypotheses it binds. Word i is named wi, and the hypothesis
whose result is atom i is named xi."""
Derivation = tuple[Step, ...]
"""A normal proof in prefix order: each step is followed by the proofs of its arguments."""


@final
@dataclass(frozen=True, slots=True, init=False)
class ProofNet:
    """The words' types, a goal, and axiom links that are known to prove it."""

    types: tuple[Type, ...]
    goal: Type
    links: tuple[Link, ...]
    derivation: Derivation

    def __init__(self, types: Iterable[Type], goal: Type, links: Iterable[Link]) -> None:
        object.__setattr__(self, "types", tuple(types))
        object.__setattr__(self, "goal", goal)
        object.__setattr__(self, "links", tuple(sorted(links)))
        object.__setattr__(self, "derivation", _sequentialise(self.types, goal, self.links))

    def __reduce__(self) -> tuple[Any, ...]:
        return ProofNet, (self.types, self.goal, self.links)

    def __repr__(self) -> str:
        return f"ProofNet({self.types!r}, {self.goal!r}, {self.links!r})"

    def __hash__(self) -> int:
        return hash((self.types, self.goal, self.links))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ProofNet) and self.__reduce__() == other.__reduce__()


def _sequentialise(types: Sequence[Type], goal: Type, links: Sequence[Link]) -> Derivation:
    unused: dict[int, tuple[str, Type]] = {}  # by the number of the result atom
    last = -1
    for position, type_ in enumerate(types):
        last += type_.size
        unused[last] = f"w{position}", type_
    partner = _pairing(links, last + 1 + goal.size)

    steps: list[Step] = []
    confined: dict[int, int] = {}  # the brackets around the binder of a hypothesis that must stay
    # Goals, each with its result atom and its brackets. None ends the scope of that hypothesis.
    agenda: list[tuple[Type | None, int, int]] = [(goal, last + goal.size, 0)]
    while agenda:
        wanted, last, depth = agenda.pop()
        if wanted is None:
            if last in unused:
                raise NetError(f"hypothesis {unused[last][0]} is not used inside its scope")
            continue
        target = partner[last]
        name, head = unused.pop(target) if target in unused else _own(wanted, last, target)
        for inference in _inferences(wanted, head):
            # Stop early where the rest is linked atom for atom: this keeps the proof η-short.
            more = inference.matched.size - 1
            if not more or partner[last - more : last] == [*range(target - more, target)]:
                break
        else:
            raise NetError(f"atoms {last} and {target} are linked but differ")
        if not inference.labels_agree:
            raise LabelError(f"{name} of type {head} cannot have the role of {wanted}")

        bound: tuple[str, ...] = ()
        for hypothesis, distance, brackets in inference.hypotheses:
            bound += (f"x{last - distance}",)
            if not hypothesis.extractable:
                confined[last - distance] = depth + brackets
            if last - distance != target:
                unused[last - distance] = bound[-1], hypothesis
                agenda.append((None, last - distance, 0))
        if target in confined and confined[target] < depth + inference.depth:
            raise BracketError(f"{name} of type {head} needs `!` or `◇x □x` to leave its domain")
        for argument, distance, brackets in reversed(inference.arguments):
            agenda.append((argument, target - distance, depth + brackets))
        steps.append((inference, name, bound))

    if unused:
        raise NetError(f"{unused.popitem()[1][0]} is not connected to the goal")
    return tuple(steps)


def _pairing(links: Sequence[Link], atoms: int) -> list[int]:
    partner = [-1] * atoms
    for i, j in links:
        if not 0 <= i < j < atoms:
            raise NetError(f"[{i}, {j}] is not an ascending pair of the {atoms} atoms")
        partner[i], partner[j] = j, i
    if 2 * len(links) != atoms or -1 in partner:
        raise NetError("the links do not pair every atom exactly once")
    return partner


def _own(goal: Type, last: int, target: int) -> tuple[str, Type]:
    """The goal's own hypothesis as its head, as in λf. f a."""
    for hypothesis, distance in goal.arguments:
        if last - distance == target:
            return f"x{target}", hypothesis
    raise NetError(f"atom {target} is not the result of a word or hypothesis that is available")


@lru_cache(CACHE_SIZE)
def _inferences(goal: Type, head: Type) -> tuple[Inference, ...]:
    """One inference for each type that both spines end in, from the largest to the atom."""
    goals, heads = tuple(goal.plain.spine()), tuple(head.plain.spine())
    inferences = []
    for common in range(min(len(goals), len(heads)), 0, -1):
        if goals[-common] is heads[-common]:
            introduced, eliminated = goals[:-common], heads[:-common]
            binders, depth = _brackets(introduced, Diamond, 0)
            slots, depth = _brackets(eliminated[::-1], Box, depth)
            hypotheses = tuple((*goal.arguments[i], n) for i, n in enumerate(binders))
            arguments = tuple((*head.arguments[i], n) for i, n in enumerate(reversed(slots)))
            layers = introduced, eliminated, goals[-common]
            agree = _labels_agree(introduced, eliminated)
            inferences.append(Inference(*layers, hypotheses, arguments, depth, agree))
    return tuple(inferences)


def _brackets(layers: Sequence[Type], opening: type[Type], depth: int) -> tuple[list[int], int]:
    """The brackets around each implication of the layers, and after the last layer. One modality
    opens a bracket, and the other takes it away."""
    depths = []
    for layer in layers:
        if isinstance(layer, Arrow):
            depths.append(depth)
        else:
            depth += 1 if isinstance(layer, opening) else -1
    return depths, depth


def _labels_agree(introduced: Sequence[Type], eliminated: Sequence[Type]) -> bool:
    """◇I and □E are free, since they only add a bracket. A box that is asked for must be matched
    by the same box, and a diamond that is supplied by the same diamond or, as in `◇d □d A`, by
    the box that cancels it."""
    return not any(isinstance(layer, Box) for layer in introduced) and all(
        isinstance(inner, Box) and inner.label == layer.label
        for layer, inner in pairwise([*eliminated, None])
        if isinstance(layer, Diamond)
    )
