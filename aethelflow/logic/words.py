"""The logic knows no more of a word than its text and its type."""

from collections.abc import Sequence
from typing import Protocol

from aethelflow.logic.types import Type


class TypedWord(Protocol):
    @property
    def text(self) -> str: ...
    @property
    def type(self) -> Type: ...


def name_word(words: Sequence[TypedWord], position: int) -> str:
    """How a message points at a word."""
    return f"'{words[position].text}' (word {position}, of type {words[position].type})"
