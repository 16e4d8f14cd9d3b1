"""A conjunction needs a coordinator to head it. These rewrites find one where Lassy has none."""

from itertools import pairwise

from aethelflow.extraction.dag import Vertex, word
from aethelflow.extraction.grammar import JUXTAPOSED
from aethelflow.treebank.tree import Node

# Brackets and quotes enclose a conjunct rather than separate two, so they are not here.
_SEPARATORS = (frozenset(",;"), frozenset("/-–—:&+=*|•.…?!"))


def promote_punctuation(conjunction: Vertex, punctuation: list[Node]) -> bool:
    """The last comma between the conjuncts is the coordinator, and is taken from `punctuation`.

    The comma of *een grote, rode bal* has the type that *en* would have.
    """
    spans = [conjunct.own_positions() for conjunct in conjunction.daughters("cnj")]
    gaps = [
        range(max((p for p in left if p < right[0]), default=right[0]), right[0])
        for left, right in pairwise(spans)
    ]
    for separators in _SEPARATORS:
        marks = [mark for mark in punctuation if separators.issuperset(mark.word or " ")]
        if between := [mark for mark in marks if any(mark.begin in gap for gap in gaps)]:
            mark = max(between, key=lambda mark: mark.begin)
            punctuation.remove(mark)
            conjunction.edges.append(("crd", word(mark)))
            return True
    return False


def juxtapose(conjunction: Vertex) -> None:
    """With nothing between them, each further conjunct adjoins to the first, as appositions do.

    In *rood wit blauw*, *wit* and *blauw* are `□cnj(ADJ ⊸ ADJ)`.
    """
    first = conjunction.daughters("cnj")[0]
    conjunction.edges.remove(("cnj", first))
    rest = [(JUXTAPOSED if label == "cnj" else label, d) for label, d in conjunction.edges]
    conjunction.edges = [("hd", first), *rest]
