"""A notation spells out a proof as text: as a term, in natural deduction, or in sequents.

All three write the arguments of a step in the same order, so one pass over the proof serves all.
"""

from functools import lru_cache
from itertools import count
from typing import NamedTuple

from aethelflow.logic import deduction, sequents, terms
from aethelflow.logic.nets import Inference, ProofNet, Step
from aethelflow.logic.types import CACHE_SIZE

_HOLE = "\0"
_Piece = tuple[str, ...]
"""The text between two arguments, in each notation."""


class Notations(NamedTuple):
    term: str
    natural_deduction: str
    sequent: str


def spell(net: ProofNet) -> Notations:
    text: list[str] = []  # the three notations in turn
    pending: list[tuple[_Piece, bool]] = []
    for opening, rest in map(_pieces, net.derivation):
        text += opening
        if rest:
            pending += rest
            continue
        closed = True
        while closed and pending:
            piece, closed = pending.pop()
            text += piece
    term, natural_deduction, sequent = "".join(text[::3]), "".join(text[1::3]), "".join(text[2::3])
    return Notations(term[1:-1] if term[0] == "(" else term, natural_deduction, sequent)


@lru_cache(CACHE_SIZE)
def _pieces(step: Step) -> tuple[_Piece, tuple[tuple[_Piece, bool], ...]]:
    """What comes before the step's first argument, and, last first, what follows each argument
    and whether that closes the step."""
    inference, head, bound = step
    texts = (template.format(head, *bound).split(_HOLE) for template in _templates(inference))
    opening, *rest = zip(*texts, strict=True)
    return opening, tuple((piece, i == 0) for i, piece in enumerate(reversed(rest)))


@lru_cache(CACHE_SIZE)
def _templates(inference: Inference) -> list[str]:
    return [
        notation.write(inference, "{0}", (f"{{{i}}}" for i in count(1)), _HOLE)
        for notation in (terms, deduction, sequents)
    ]
