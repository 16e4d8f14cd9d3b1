"""Relabelling leaves a phrase with one head and one determiner, and says what its body is of."""

from aethelflow.extraction.dag import Edge, Vertex, text
from aethelflow.extraction.multiwords import merge

_BODIES = {"rhd": "rhd_body", "whd": "whd_body", "cmp": "cmp_body"}


def refine_body(edges: list[Edge]) -> list[Edge]:
    """The `body` beside a `cmp` is a `cmp_body`, and so for `rhd` and `whd`."""
    refined = "cmp_body"
    for label, _ in edges:
        refined = _BODIES.get(label, refined)
    return [(refined, edge[1]) if edge[0] == "body" else edge for edge in edges]


def demote_numerals(edges: list[Edge]) -> list[Edge]:
    """Of several determiners, a numeral, *beide* or a phrase modifies: *de drie musketiers*."""
    return [("mod", d) if label == "det" and _quantifies(d) else (label, d) for label, d in edges]


def join_coordinators(edges: list[Edge]) -> list[Edge]:
    """*zowel … als* is one discontinuous word."""
    parts = [daughter for label, daughter in edges if label == "crd"]
    return [*(edge for edge in edges if edge[0] != "crd"), ("crd", merge(parts[0].id, parts))]


def _quantifies(determiner: Vertex) -> bool:
    tokens = determiner.tokens
    return len(tokens) != 1 or tokens[0].pt == "tw" or text(determiner).lower() == "beide"
