"""Tidying clears up after edges have been cut: unary phrases go, and conjunctions get a tag."""

from collections.abc import Container, Iterable

from aethelflow.extraction.dag import Vertex, count_parents
from aethelflow.extraction.drafts import Draft
from aethelflow.extraction.grammar import Grammar
from aethelflow.extraction.repairs import Repairs
from aethelflow.extraction.rules import discourse_units
from aethelflow.extraction.rules.votes import majority, vote


def tidy_draft(draft: Draft) -> None:
    stranded, grammar = draft.cut.coordinators, draft.grammar
    root = tidy(draft.root, draft.phrases, stranded, grammar, draft.repairs, draft.open_lists)
    draft.root = root or Vertex(draft.root.id, "", [], (), 0, 0)
    if draft.coindexed:
        count_parents(draft.root)


def tidy(
    root: Vertex,
    phrases: Iterable[Vertex],
    stranded: list[Vertex],
    grammar: Grammar,
    repairs: Repairs,
    open_lists: Container[Vertex] = (),
) -> Vertex | None:
    """The new root, if anything is left. `phrases` has daughters before their parents.

    A coordinator that is left with fewer than two conjuncts is added to `stranded`. Under
    `unary_phrases` a phrase of just a head keeps its category: *vertrokken* in *de trein is
    vertrokken* is `PPART`, not `WW`.
    """
    heirs: dict[Vertex, Vertex | None] = {}
    keeps_unary = "unary_phrases" in grammar.rules
    for vertex in phrases:
        if heirs:
            for _, daughter in vertex.edges:
                if daughter in heirs:
                    edges = [(label, heirs.get(d, d)) for label, d in vertex.edges]
                    vertex.edges = [(label, d) for label, d in edges if d is not None]
                    break
        if vertex.tag == "conj":
            _categorise(vertex, grammar)
            _tidy_conjunction(vertex, stranded, repairs, vertex in open_lists)
        elif vertex.tag == "du" and vertex.edges:
            vertex.tag = discourse_units.category(vertex)
        if len(vertex.edges) < 2 and not (keeps_unary and vertex.daughters("hd")):
            heirs[vertex] = vertex.edges[0][1] if vertex.edges else None
    return heirs.get(root, root)


def _categorise(conjunction: Vertex, grammar: Grammar) -> None:
    """Under `conjunct_votes` a modifier has no say: *zingen en dansen drie keer* is `inf`."""
    voters = [daughter for label, daughter in conjunction.edges if label not in ("crd", "cor")]
    if not grammar.rules.isdisjoint(("conjunct_votes", "majority_votes")):
        voters = conjunction.daughters("cnj") or voters
    if voters:
        conjunction.tag = majority(voters) if "majority_votes" in grammar.rules else vote(voters)


def _tidy_conjunction(
    vertex: Vertex, stranded: list[Vertex], repairs: Repairs, is_open: bool
) -> None:
    conjuncts = vertex.daughters("cnj")
    if len(conjuncts) > 1:
        return
    coordinators = vertex.daughters("crd")
    introduces = any(w.parents == 1 and w.begin < c.end for w in coordinators for c in conjuncts)
    if introduces and repairs.use("discourse_link"):
        renamed = {"crd": "dlink", "cnj": "nucl"}
        vertex.edges = [(renamed.get(label, label), d) for label, d in vertex.edges]
        return
    closes = is_open and bool(conjuncts) and not introduces
    if closes and repairs.use("closing_coordinator"):
        return  # *enzovoort* in *pennen enzovoort* is `◇cnj NP ⊸ NP`.
    stranded += coordinators + vertex.daughters("cor")
    members = [edge for edge in vertex.edges if edge[0] not in ("crd", "cor")]
    vertex.edges = [("hd" if label == "cnj" else label, d) for label, d in members]
