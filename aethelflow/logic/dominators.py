"""The dominator criterion is a second test of proof nets, which shares no code with the kernel.

In the essential net of a sequent (Lamarche; Murawski and Ong), paths lead from the goal through
the axiom links to the words. The links are a proof net exactly if that graph is acyclic, the goal
reaches all of it, and every abstraction dominates its own hypothesis. Modalities play no part.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import count

import networkx as nx

from aethelflow.logic.types import Arrow, Type

Vertex = int | str


def essential_net(
    types: Sequence[Type], goal: Type, links: Iterable[Sequence[int]]
) -> nx.DiGraph[Vertex]:
    """The graph of a proof structure.

    Atoms are the vertices 0, 1, ... and implications "⊸0", "⊸1", ...; each has its `formula` and
    its `polarity`, "+" on the side of the goal. The top of a word's type has `word`, an abstraction
    has `hypothesis`, an axiom link has `link`, and the graph has `root`.
    """
    graph: nx.DiGraph[Vertex] = nx.DiGraph()
    atoms, arrows = count(), count()

    def unfold(type_: Type, positive: bool) -> Vertex:
        chain: list[Vertex] = []
        for formula in type_.spine():
            vertex = f"⊸{next(arrows)}" if isinstance(formula, Arrow) else next(atoms)
            graph.add_node(vertex, formula=formula.text, polarity="+" if positive else "-")
            if chain:
                graph.add_edge(*((chain[-1], vertex) if positive else (vertex, chain[-1])))
            chain.append(vertex)
            if isinstance(formula, Arrow):
                argument = unfold(formula.argument, not positive)
                if positive:
                    graph.nodes[vertex]["hypothesis"] = argument
                else:
                    graph.add_edge(vertex, argument)
        return chain[0]

    for position, type_ in enumerate(types):
        top = unfold(type_.bare, False)
        graph.nodes[top]["word"] = position
    graph.graph["root"] = unfold(goal.bare, True)
    for i, j in links:
        forward = graph.nodes[i]["polarity"] == "+"
        graph.add_edge(*((i, j) if forward else (j, i)), link=True)
    return graph


def satisfies_dominator_criterion(
    types: Sequence[Type], goal: Type, links: Sequence[Sequence[int]]
) -> bool:
    atoms = sum(type_.size for type_ in types) + goal.size
    if sorted(atom for link in links for atom in link) != list(range(atoms)):
        return False
    graph = essential_net(types, goal, links)
    for i, j in links:
        one, other = graph.nodes[i], graph.nodes[j]
        if one["formula"] != other["formula"] or one["polarity"] == other["polarity"]:
            return False
    root = graph.graph["root"]
    if not nx.is_directed_acyclic_graph(graph) or len(nx.descendants(graph, root)) + 1 < len(graph):
        return False
    dominator = nx.immediate_dominators(graph, root)

    def dominates(upper: Vertex, lower: Vertex) -> bool:
        while lower not in (upper, root):
            lower = dominator[lower]
        return lower == upper

    return all(
        dominates(vertex, attributes["hypothesis"])
        for vertex, attributes in graph.nodes.items()
        if "hypothesis" in attributes
    )
