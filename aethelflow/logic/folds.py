"""A fold builds something from a derivation, step by step from the leaves up."""

from collections.abc import Callable
from typing import TypeVar

from aethelflow.logic.nets import Derivation, Step

T = TypeVar("T")


def fold(derivation: Derivation, combine: Callable[[Step, list[T]], T]) -> T:
    """Combine each step with what its arguments have given."""
    stack: list[T] = []
    for step in reversed(derivation):
        stack.append(combine(step, [stack.pop() for _ in step[0].arguments]))
    return stack[0]
