"""A phrase needs one functor. These repairs find it where Lassy gives none, or too many."""

from itertools import pairwise

from aethelflow.extraction.dag import Vertex, text, word
from aethelflow.extraction.drafts import Draft
from aethelflow.extraction.grammar import JUXTAPOSED, Grammar
from aethelflow.extraction.repairs import Repairs
from aethelflow.treebank.tree import Node

# By preference. Brackets and quotes enclose a conjunct rather than separate two.
_SEPARATORS = (frozenset(",;"), frozenset("/-–—:&+=*|•.…?!"))
_PREDETERMINERS = frozenset({"al", "heel", "geheel", "gans"})


def mend_functors(draft: Draft) -> None:
    grammar = draft.grammar
    for vertex, labels in draft.phrases.items() if grammar.repairs else ():
        if "cnj" in labels or grammar.heads.isdisjoint(labels) or labels.count("det") > 1:
            mend_functor(vertex, draft.cut.punctuation, grammar, draft.repairs)


def mend_functor(
    vertex: Vertex, punctuation: list[Node], grammar: Grammar, repairs: Repairs
) -> None:
    """A mark that becomes a word is taken out of `punctuation`."""
    labels = [label for label, _ in vertex.edges]
    if labels.count("det") > 1 and repairs.use("stacked_determiners"):
        _unstack_determiners(vertex)
    if len(labels) < 2 or not grammar.heads.isdisjoint(labels):
        return
    if "cnj" not in labels:
        if repairs.use("promoted_head"):
            _promote_daughter(vertex, grammar)
    elif (mark := _separator(vertex, punctuation)) and repairs.use("punctuation_coordinator"):
        punctuation.remove(mark)
        vertex.edges.append(("crd", word(mark)))
    elif repairs.use("juxtaposition"):
        _juxtapose(vertex)


def _separator(conjunction: Vertex, punctuation: list[Node]) -> Node | None:
    """The last comma between two conjuncts, which stands where *en* would.

    The comma of *hij kwam, zij ging* is `◇cnj SMAIN ⊸ ◇cnj SMAIN ⊸ SMAIN`.
    """
    spans = [conjunct.own_positions() for conjunct in conjunction.daughters("cnj")]
    gaps = [
        range(max((p for p in left if p < right[0]), default=right[0]), right[0])
        for left, right in pairwise(spans)
    ]
    between = [mark for mark in punctuation if any(mark.begin in gap for gap in gaps)]
    for separators in _SEPARATORS:
        if marks := [mark for mark in between if separators.issuperset(mark.word or " ")]:
            return max(marks, key=lambda mark: mark.begin)
    return None


def _juxtapose(conjunction: Vertex) -> None:
    """Each further conjunct adjoins to the first, as an apposition does.

    In *rood wit blauw*, *wit* and *blauw* are `□cnj(ADJ ⊸ ADJ)`.
    """
    first = conjunction.daughters("cnj")[0]
    conjunction.edges.remove(("cnj", first))
    rest = [(JUXTAPOSED if label == "cnj" else label, d) for label, d in conjunction.edges]
    conjunction.edges = [("hd", first), *rest]


def _promote_daughter(vertex: Vertex, grammar: Grammar) -> None:
    """The least oblique complement heads the phrase, or else the last modifier.

    *Piet* heads *Piet peren* in *Jan eet meer appels dan Piet peren*, and *rode* heads *de rode*.
    """

    def prominence(position: int) -> tuple[bool, bool, int, int]:
        label = vertex.edges[position][0]
        determines, modifies = label in grammar.determiners, label in grammar.modifiers
        return not determines, not modifies, 0 if modifies else grammar.rank.get(label, 0), position

    chosen = max(range(len(vertex.edges)), key=prominence)
    vertex.edges[chosen] = "hd", vertex.edges[chosen][1]


def _unstack_determiners(vertex: Vertex) -> None:
    """The first determiner that is no predeterminer stays one.

    *enkele* modifies in *geen enkele reden*, and so does *al* in *al het werk*.
    """
    kept = min(vertex.daughters("det"), key=lambda d: text(d).lower() in _PREDETERMINERS)
    vertex.edges = [
        ("mod" if label == "det" and d is not kept else label, d) for label, d in vertex.edges
    ]
