"""An export writes each proof in a format that another tool reads."""

from collections.abc import Callable
from typing import NamedTuple

from aethelflow.exports.conllu import conllu
from aethelflow.exports.linearone import linearone
from aethelflow.exports.supertags import supertags
from aethelflow.proofs import Proof


class Format(NamedTuple):
    ending: str
    write: Callable[[Proof], str]


FORMATS = {
    "supertags": Format(".tsv", supertags),
    "conllu": Format(".conllu", conllu),
    "linearone": Format(".pl", linearone),
}
