"""A typed DAG is a tree again: where a shared vertex is missing, there is a hypothesis."""

from collections.abc import Sequence
from dataclasses import dataclass

from aethelflow.extraction.dag import Place, Sample, Vertex
from aethelflow.logic.types import Type


@dataclass(slots=True, eq=False)
class Leaf:
    type: Type
    vertex: Vertex


@dataclass(slots=True, eq=False)
class Hypothesis:
    type: Type
    formula: Type
    """Its type under the diamond of its role, where that role has one."""
    vertex: Vertex
    label: str
    places: Sequence[Place]
    """The edges that it stands for: one, or several that a coordinator has gathered."""


@dataclass(slots=True, eq=False)
class Abstraction:
    """A phrase with hypotheses withdrawn."""

    type: Type
    hypotheses: Sequence[Hypothesis]
    body: "TypedVertex"


@dataclass(slots=True, eq=False)
class Phrase:
    type: Type
    functor: "TypedVertex"
    arguments: Sequence["TypedVertex"]
    modifiers: list["TypedVertex"]


TypedVertex = Leaf | Hypothesis | Abstraction | Phrase


@dataclass(slots=True, eq=False)
class Typed:
    sample: Sample
    root: TypedVertex
    leaves: list[Leaf]
    """In sentence order."""
    repairs: frozenset[str]
