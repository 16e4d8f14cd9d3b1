"""A phrase needs one functor. These repairs find it where Lassy gives none, or too many."""

from aethelflow.extraction.dag import Edge, Vertex, phrase, word
from aethelflow.extraction.drafts import Draft
from aethelflow.extraction.grammar import JUXTAPOSED, REPEATED, Grammar
from aethelflow.extraction.repairs import Repairs
from aethelflow.extraction.rules.nouns import is_predeterminer
from aethelflow.extraction.rules.punctuation import separator
from aethelflow.treebank.tree import Node

_REPAIRS = frozenset(
    {
        "stacked_determiners",
        "repeated_head",
        "promoted_head",
        "punctuation_coordinator",
        "juxtaposition",
    }
)


def take_lone_separators(draft: Draft) -> None:
    """A conjunction without a coordinator takes the mark within it, if there is just one: the
    comma of *hij kwam , zij ging*, but none of *rood , wit , blauw*."""
    marks = draft.cut.punctuation
    for vertex in draft.having("cnj"):
        if not vertex.daughters("crd"):
            within = [mark for mark in marks if vertex.begin < mark.begin < vertex.end]
            if len(within) == 1:
                marks.remove(within[0])
                vertex.edges.append(("crd", word(within[0])))


def mend_functors(draft: Draft) -> None:
    grammar, head_labels = draft.grammar, draft.grammar.heads
    for vertex in () if grammar.repairs.isdisjoint(_REPAIRS) else draft.phrases:
        heads = determiners = 0
        for label, _ in vertex.edges:
            if label in head_labels:
                heads += 1
            elif label == "det":
                determiners += 1
        if heads != 1 or determiners > 1:
            mend_functor(vertex, draft.cut.punctuation, grammar, draft.repairs)


def mend_functor(
    vertex: Vertex, punctuation: list[Node], grammar: Grammar, repairs: Repairs
) -> None:
    """A mark that becomes a word is taken out of `punctuation`."""
    labels = [label for label, _ in vertex.edges]
    heads = sum(map(grammar.heads.__contains__, labels))
    if labels.count("det") > 1 and repairs.use("stacked_determiners"):
        _unstack_determiners(vertex)
    if heads > 1 and repairs.use("repeated_head"):
        _adjoin_repeats(vertex, grammar)
    if len(labels) < 2 or heads:
        return
    if "cnj" not in labels:
        if repairs.use("promoted_head"):
            _promote_daughter(vertex, grammar)
    elif (mark := separator(vertex.daughters("cnj"), punctuation)) and repairs.use(
        "punctuation_coordinator"
    ):
        punctuation.remove(mark)
        vertex.edges.append(("crd", word(mark)))
    elif repairs.use("juxtaposition"):
        _juxtapose(vertex)


def _adjoin_repeats(vertex: Vertex, grammar: Grammar) -> None:
    """A speaker who starts over says the head again, which adjoins with the complements that are
    said again too. The second *gaan* of *we gaan morgen gaan we weg* is
    `◇su VNW ⊸ □hd(SMAIN ⊸ SMAIN)`."""
    kept: list[Edge] = []
    repeats: list[list[Edge]] = []
    for edge in vertex.edges:
        said = {label for label, _ in kept}
        if edge[0] in grammar.heads and not grammar.heads.isdisjoint(said):
            repeats.append([("hd", edge[1])])
        elif repeats and edge[0] in said - grammar.modifiers - {"cnj"}:
            repeats[-1].append(edge)
        else:
            kept.append(edge)
    vertex.edges = kept + [(REPEATED, phrase(vertex.id, vertex.tag, edges)) for edges in repeats]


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
    Under `verbless_conjuncts` a subject is the last choice: *boos* heads *zij boos* in *Piet lacht
    en zij boos*.
    """
    subjects = ("su", "sup") if "verbless_conjuncts" in grammar.rules else ()

    def prominence(position: int) -> tuple[int, ...]:
        label = vertex.edges[position][0]
        determines, modifies = label in grammar.determiners, label in grammar.modifiers
        rank = 0 if modifies else grammar.rank.get(label, 0)
        predicates = bool(subjects) and label == "predc"
        return not determines, label not in subjects, predicates, not modifies, rank, position

    chosen = max(range(len(vertex.edges)), key=prominence)
    vertex.edges[chosen] = "hd", vertex.edges[chosen][1]


def _unstack_determiners(vertex: Vertex) -> None:
    """The first determiner that is no predeterminer stays one.

    *enkele* modifies in *geen enkele reden*, and so does *al* in *al het werk*.
    """
    kept = min(vertex.daughters("det"), key=is_predeterminer)
    vertex.edges = [
        ("mod" if label == "det" and d is not kept else label, d) for label, d in vertex.edges
    ]
