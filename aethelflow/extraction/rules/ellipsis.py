"""Ellipsis gives up the places of a shared phrase that no word could abstract over.

In *het is te hopen dat het dooit*, *dat het dooit* is the subject of *is* and also the complement
of *hopen*. Like an understood subject, the second place is left out.
"""

from collections.abc import Sequence
from dataclasses import replace

from aethelflow.extraction.dag import Sample, Vertex, count_parents, replicate
from aethelflow.extraction.grammar import Grammar
from aethelflow.extraction.repairs import Repairs
from aethelflow.extraction.rules.heads import mend_functor
from aethelflow.extraction.rules.sharing import primary_place
from aethelflow.extraction.rules.tidying import tidy
from aethelflow.extraction.typed_dag import Hypothesis


def elide_copies(sample: Sample, copies: Sequence[Hypothesis], grammar: Grammar) -> Sample | None:
    """A new sample with one of the copies, or None if that is not allowed or would lose a word."""
    repairs = Repairs(grammar.repairs, sample.repairs)
    if not repairs.use("ellipsis"):
        return None
    shared = copies[0].vertex
    kept = primary_place(sample.root, shared, [place for copy in copies for place in copy.places])
    keeper = next(copy for copy in copies if kept in copy.places)
    twins = replicate(sample.root)
    for parent, label in (place for copy in copies if copy is not keeper for place in copy.places):
        twins[parent].edges.remove((label, twins[shared]))
        if label == "cnj":
            twins[parent].tag = "conj"

    phrases = [vertex for vertex in twins.values() if not vertex.tokens]
    stranded: list[Vertex] = []
    root = tidy(twins[sample.root], phrases, stranded, grammar, repairs)
    if root is None or stranded:
        return None
    count_parents(root)
    for vertex in phrases:
        mend_functor(vertex, [], grammar, repairs)
    return replace(sample, root=root, repairs=repairs.used)
