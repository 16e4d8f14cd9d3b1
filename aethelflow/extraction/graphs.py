"""A sample's DAG as a networkx graph, for users of the library."""

from __future__ import annotations

import networkx as nx

from aethelflow.extraction.dag import Sample, text


def dag_graph(sample: Sample) -> nx.MultiDiGraph[str]:
    """Vertices are node ids with a `tag`; words also have `text` and `tokens`. Edges go from a
    phrase to its daughters and have a `label`. The graph has the sample's `id` and its `root`."""
    graph: nx.MultiDiGraph[str] = nx.MultiDiGraph()
    names = {}
    for vertex in sample.root.below():
        name = vertex.id
        while name in graph:  # a phrase that a repair made is named after its head
            name += "'"
        names[vertex] = name
        graph.add_node(name, tag=vertex.tag)
        if vertex.tokens:
            graph.add_node(name, text=text(vertex), tokens=vertex.positions())
        for label, daughter in vertex.edges:
            graph.add_edge(name, names[daughter], label=label)
    graph.graph.update(id=sample.id, root=names[sample.root])
    return graph
