"""Punctuation hangs loose under the top of a tree, and belongs to no phrase."""

from collections.abc import Iterable, Sequence, Set
from itertools import pairwise

from aethelflow.extraction.dag import Sample, Vertex, distance, phrase, word
from aethelflow.extraction.drafts import Cut
from aethelflow.treebank.tree import Node, Tree

# By preference. Brackets and quotes enclose a phrase rather than separate two.
_SEPARATORS = (frozenset(",;"), frozenset("/-–—:&+=*|•.…?!"))
_NEITHER_EDGE = frozenset("\\/-:;,~@#$%^&*")
_NOT_LEFT = _NEITHER_EDGE | {".", "?", "!", ")", ">>", "»"}
_NOT_RIGHT = _NEITHER_EDGE | {"(", "<<", "«"}


def attach_marks(cut: Cut) -> None:
    """The marks that no other rule has taken modify the root of the nearest sample, from left to
    right. The full stop of *Zij slaapt .* is `□punct(SMAIN ⊸ SMAIN)`. Where there is nothing but
    punctuation, the first mark is the root."""
    marks = sorted(cut.punctuation, key=lambda mark: mark.begin)
    if marks and not cut.samples:
        first, *marks = marks
        cut.samples[first] = Sample("", cut.tree, word(first), frozenset(), cut.tree.root.id)
    samples = list(cut.samples.values())
    for sample in samples:
        own = [m for m in marks if len(samples) == 1 or _nearest(m, samples) is sample]
        if own:
            edges = [("hd", sample.root)] + [("punct", word(mark)) for mark in own]
            sample.root = phrase(sample.root.id, sample.root.tag, edges)


def _nearest(mark: Node, samples: Sequence[Sample]) -> Sample:
    return min(samples, key=lambda s: distance([mark.begin], [s.root.begin, s.root.end]))


def separator(conjuncts: Sequence[Vertex], marks: Sequence[Node]) -> Node | None:
    """The last comma between two conjuncts, which stands where *en* would.

    The comma of *hij kwam, zij ging* is `◇cnj SMAIN ⊸ ◇cnj SMAIN ⊸ SMAIN`.
    """
    spans = [conjunct.own_positions() for conjunct in conjuncts]
    gaps = [_gap(left, right) for left, right in pairwise(spans)]
    return _preferred([mark for mark in marks if any(mark.begin in gap for gap in gaps)])


def boundary(one: Sequence[int], other: Sequence[int], marks: Sequence[Node]) -> Node | None:
    """The mark at which the later of two runs of positions starts, even a bracket or a quote."""
    gap = _gap(one, other) if one[0] < other[0] else _gap(other, one)
    between = [mark for mark in marks if mark.begin in gap]
    return _preferred(between) or (between[-1] if between else None)


def _gap(left: Iterable[int], right: Sequence[int]) -> range:
    return range(max((at for at in left if at < right[0]), default=right[0]), right[0])


def _preferred(marks: Sequence[Node]) -> Node | None:
    for separators in _SEPARATORS:
        if found := [mark for mark in marks if separators.issuperset(mark.word or " ")]:
            return max(found, key=lambda mark: mark.begin)
    return None


def with_punctuation(positions: Set[int], tree: Tree) -> list[Node]:
    """The tokens at these positions, with the loose marks among them and those that can open or
    close them. *" Ja , dat klopt . "* gives *" Ja* and *dat klopt . "*."""
    if len(positions) == len(tree.tokens):
        return tree.tokens
    others = [token for token in tree.tokens if token.begin not in positions]
    marks = {
        token.begin: token.word
        for token in others
        if token.rel == "--" and (token.pos == "punct" if token.pos else token.pt == "let")
    }
    first, last = min(positions), max(positions)
    while marks.get(first - 1, ",") not in _NOT_LEFT:
        first -= 1
    while marks.get(last + 1, ",") not in _NOT_RIGHT:
        last += 1
    outside = {t for t in others if t.begin not in marks or not first <= t.begin <= last}
    return [token for token in tree.tokens if token not in outside] if outside else tree.tokens
