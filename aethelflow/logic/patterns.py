"""A pattern is a type in which `_` stands for any type or any label, as in `<obj1>_ -o _`.

A pattern without any `!` disregards that mark in the types that it is compared with.
"""

import re
from collections.abc import Iterator
from functools import lru_cache

from aethelflow.logic.types import (
    CACHE_SIZE,
    Arrow,
    Atom,
    Bang,
    Box,
    Diamond,
    Type,
    TypeSyntaxError,
    parse_type,
    read_type,
)

ANY = "_"


@lru_cache
def parse_pattern(text: str) -> Type:
    """A type with `_` among its atoms and labels. The error for a wrong one points at the place."""
    try:
        return read_type(text, ANY)
    except TypeSyntaxError as error:
        line = "".join(char if char.isprintable() else " " for char in text)
        raise ValueError(f"{error}\n    {line}\n    {' ' * error.at}^") from None


@lru_cache
def names_in(pattern: str) -> frozenset[str]:
    """The atoms and labels that every type must have to match."""
    return frozenset(re.findall(r"\w+", parse_pattern(pattern).text)) - {ANY}


@lru_cache(CACHE_SIZE)
def matches(pattern: str, text: str, anywhere: bool = False) -> bool:
    """Whether the type with this text fits the pattern: as a whole, or `anywhere` inside."""
    if not all(name in text for name in names_in(pattern)):
        return False  # Most types are thus never parsed.
    wanted = parse_pattern(pattern)
    type_ = parse_type(text if "!" in pattern else text.replace("!", ""))
    return any(_fits(wanted, part) for part in (_parts(type_) if anywhere else [type_]))


def _fits(pattern: Type, type_: Type) -> bool:
    for wanted, part in zip(pattern.spine(), type_.spine(), strict=False):
        match wanted, part:
            case Atom(name), _:
                return name == ANY or wanted is part
            case Arrow(argument), Arrow(other) if _fits(argument, other):
                pass
            case (Diamond(label), Diamond(role)) | (Box(label), Box(role)) if label in (ANY, role):
                pass
            case Bang(), Bang():
                pass
            case _:
                break
    return False


def _parts(type_: Type) -> Iterator[Type]:
    for layer in type_.spine():
        yield layer
        if isinstance(layer, Arrow):
            yield from _parts(layer.argument)
