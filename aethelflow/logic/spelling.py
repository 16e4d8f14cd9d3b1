"""A notation spells out a normal proof by filling in one template for each inference."""

from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import count

from aethelflow.logic.nets import Derivation, Inference
from aethelflow.logic.types import CACHE_SIZE

Template = Callable[[Inference, str, Iterator[str], Iterator[str]], str]
"""Writes one inference, given its head, the names it binds and the text of its arguments."""


def speller(template: Template) -> Callable[[Derivation], str]:
    """A function that writes whole derivations. It works out each template only once."""

    @lru_cache(CACHE_SIZE)
    def compiled(inference: Inference) -> Callable[..., str]:
        bound = (f"{{{i}}}" for i in count(1))
        arguments = (f"{{{i}}}" for i in count(1 + len(inference.hypotheses)))
        return template(inference, "{0}", bound, arguments).format

    def spell(derivation: Derivation) -> str:
        inference, head, bound, arguments = derivation
        return compiled(inference)(head, *bound, *[spell(argument) for argument in arguments])

    return spell
