"""A dependency is a labelled pair of words, read off a proof by running its term.

Types say what a word does. `◇d A ⊸ B` heads its argument, and is itself whatever that argument
lacks. `□d(A ⊸ B)` depends on its argument. A coordinator heads its conjuncts, after handing each
of them the shared (`!`) arguments that it takes last.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import NamedTuple

from aethelflow.logic.folds import fold
from aethelflow.logic.nets import ProofNet, Step
from aethelflow.logic.types import Arrow, Bang, Box, Diamond, Type


class Dependency(NamedTuple):
    head: int
    label: str
    dependent: int


@dataclass(frozen=True, slots=True)
class _Phrase:
    """What a word has become so far: its head word, and the type that is left."""

    head: int | None
    type: Type
    conjuncts: tuple[tuple[Diamond, "_Value"], ...] = ()
    shared: tuple[tuple[Type, "_Value"], ...] = ()


_Value = _Phrase | Callable[["_Value"], "_Value"]


class _Term(NamedTuple):
    head: str
    bound: tuple[str, ...]
    arguments: list["_Term"]


def recover_dependencies(net: ProofNet) -> tuple[int | None, list[Dependency]]:
    """The position of the root word, and all dependencies in order. A word that is shared, or
    that fills a gap, has several heads."""
    reading = _Reading()
    words = {f"w{i}": _Phrase(i, type_) for i, type_ in enumerate(net.types)}
    root = reading.head(reading.run(fold(net.derivation, _term), words), net.goal, None)
    return root, sorted(reading.found)


def _term(step: Step, arguments: list[_Term]) -> _Term:
    _, head, bound = step
    return _Term(head, bound, arguments)


class _Reading:
    def __init__(self) -> None:
        self.found: set[Dependency] = set()

    def run(self, term: _Term, names: Mapping[str, _Value]) -> _Value:
        head, bound, arguments = term
        if bound:
            body = _Term(head, bound[1:], arguments)
            return lambda value: self.run(body, {**names, bound[0]: value})
        result = names[head]
        for argument in arguments:
            result = self.apply(result, self.run(argument, names))
        return result

    def apply(self, function: _Value, argument: _Value) -> _Value:
        if not isinstance(function, _Phrase):
            return function(argument)
        layer, role = function.type, None
        while isinstance(layer, Bang | Diamond | Box):
            layer, role = layer.body, layer.label if isinstance(layer, Box) else role
        assert isinstance(layer, Arrow), "the term is well typed"
        if role is not None:
            governor = self.head(argument, None, None)
            self.add(governor, role, function.head)
            return _Phrase(governor, layer.result)
        if function.conjuncts or _coordinates(layer):
            return self.coordinate(function, layer, argument)
        if isinstance(layer.argument, Diamond):
            # `◇cnj X ⊸ X` passes on the arguments of its one conjunct; they are not gaps.
            gapped = None if layer.argument.body is layer.result else layer.argument.body
            dependent = self.head(argument, gapped, function.head)
            self.add(function.head, layer.argument.label, dependent)
        return _Phrase(function.head, layer.result)

    def coordinate(self, phrase: _Phrase, layer: Arrow, argument: _Value) -> _Value:
        conjuncts, shared = phrase.conjuncts, phrase.shared
        if isinstance(layer.argument, Diamond):
            conjuncts += ((layer.argument, argument),)
            if not _lacks(layer.argument.body):
                self.add(phrase.head, layer.argument.label, self.head(argument, None, None))
        else:
            shared += ((layer.argument, argument),)
        rest = layer.result
        if _coordinates(layer) or _lacks(rest):
            return _Phrase(phrase.head, rest, conjuncts, shared)
        for slot, conjunct in conjuncts:
            if lacking := _lacks(slot.body):
                whole = reduce(self.apply, _select(lacking, shared), conjunct)
                self.add(phrase.head, slot.label, self.head(whole, None, None))
        return _Phrase(phrase.head, rest)

    def head(self, value: _Value, type_: Type | None, filler: int | None) -> int | None:
        """The head word of a value, once `filler` stands in the gaps that its type shows."""
        while isinstance(type_, Arrow):
            value, type_ = self.apply(value, _Phrase(filler, type_.argument)), type_.result
        return value.head if isinstance(value, _Phrase) else None

    def add(self, head: int | None, label: str, dependent: int | None) -> None:
        if head is not None and dependent is not None:
            self.found.add(Dependency(head, label, dependent))


def _coordinates(layer: Arrow) -> bool:
    """Whether this takes a conjunct and then another: a coordinator has two complements in one
    role, each of which is its own result once what they lack is filled in."""
    match layer:
        case Arrow(Diamond(label, conjunct), Arrow(Diamond(following))) if label == following:
            return list(conjunct.spine())[len(_lacks(conjunct))] in layer.spine()
    return False


def _lacks(type_: Type) -> list[Type]:
    hypotheses: list[Type] = []
    while isinstance(type_, Arrow) and isinstance(type_.argument, Bang):
        hypotheses.append(type_.argument)
        type_ = type_.result
    return hypotheses


def _select(hypotheses: Sequence[Type], shared: Sequence[tuple[Type, _Value]]) -> list[_Value]:
    """The shared value for each of a conjunct's hypotheses, in the role that it has there.

    Both come in the same order. A conjunct that lacks only some takes those of the same type.
    """
    values, start = [], 0
    for done, hypothesis in enumerate(hypotheses[: len(shared)]):
        options = range(start, max(start, len(shared) - len(hypotheses) + done) + 1)
        start = next((i for i in options if shared[i][0] is hypothesis), start) + 1
        value = shared[start - 1][1]
        values.append(_Phrase(value.head, hypothesis) if isinstance(value, _Phrase) else value)
    return values
