"""A fold builds something from a derivation, step by step from the leaves up."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import count
from typing import TypeVar

from aethelflow.logic.nets import Derivation, Inference, Step
from aethelflow.logic.types import CACHE_SIZE

T = TypeVar("T")

Template = Callable[[Inference, str, Iterator[str], Iterator[str]], str]
"""Writes one inference, given its head, the names it binds and the text of its arguments."""


def fold(derivation: Derivation, combine: Callable[[Step, list[T]], T]) -> T:
    """Combine each step with what its arguments have given."""
    stack: list[T] = []
    for step in reversed(derivation):
        stack.append(combine(step, [stack.pop() for _ in step[0].arguments]))
    return stack[0]


def speller(template: Template) -> Callable[[Derivation], str]:
    """A fold to text, for the per-tree path: it works out each template only once."""

    @lru_cache(CACHE_SIZE)
    def compiled(inference: Inference) -> Callable[..., str]:
        arity = len(inference.arguments)
        arguments = (f"{{{i}}}" for i in reversed(range(arity)))
        bound = (f"{{{i}}}" for i in count(arity + 1))
        return template(inference, f"{{{arity}}}", bound, arguments).format

    def spell(derivation: Derivation) -> str:
        stack: list[str] = []
        for inference, head, bound in reversed(derivation):
            first = len(stack) - len(inference.arguments)
            stack[first:] = (compiled(inference)(*stack[first:], head, *bound),)
        return stack[0]

    return spell
