"""Tidying clears up after edges have been cut: unary phrases go, and conjunctions get a tag."""

from collections.abc import Iterable

from aethelflow.extraction.dag import Vertex
from aethelflow.extraction.votes import vote


def tidy(root: Vertex, phrases: Iterable[Vertex], stranded: list[Vertex]) -> Vertex | None:
    """The new root, if anything is left. `phrases` has daughters before their parents.

    A coordinator that is left with fewer than two conjuncts is added to `stranded`.
    """
    heirs: dict[Vertex, Vertex | None] = {}
    for vertex in phrases:
        if heirs:
            for _, daughter in vertex.edges:
                if daughter in heirs:
                    edges = [(label, heirs.get(d, d)) for label, d in vertex.edges]
                    vertex.edges = [(label, d) for label, d in edges if d is not None]
                    break
        if vertex.tag == "conj":
            _tidy_conjunction(vertex, stranded)
        if len(vertex.edges) < 2:
            heirs[vertex] = vertex.edges[0][1] if vertex.edges else None
    return heirs.get(root, root)


def _tidy_conjunction(vertex: Vertex, stranded: list[Vertex]) -> None:
    members = [edge for edge in vertex.edges if edge[0] != "crd"]
    if members:
        vertex.tag = vote([daughter for _, daughter in members])
    if len(vertex.daughters("cnj")) < 2:
        stranded += vertex.daughters("crd")
        vertex.edges = [("hd" if label == "cnj" else label, d) for label, d in members]
