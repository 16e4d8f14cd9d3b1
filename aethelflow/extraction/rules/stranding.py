"""A word is stranded if the discourse cut has taken away all that it could combine with."""

from aethelflow.extraction.dag import Sample, Vertex, count_parents, phrase, text
from aethelflow.extraction.drafts import Cut
from aethelflow.extraction.rules.discourse import nucleus
from aethelflow.failures import RefusalError
from aethelflow.treebank.tree import Node


def attach_stranded(cut: Cut) -> None:
    """A stranded word takes its clause, or else the sample of the next word, or is lost.

    *Maar* in *Maar hij kwam niet* is `◇nucl SMAIN ⊸ SMAIN`.
    """
    for node, link in cut.stranded_links.items():
        clause = cut.samples.get(nucleus(cut.parent[node]) or node)
        _attach(cut, link, "stranded_discourse_link", clause)
    for coordinator in cut.coordinators:
        _attach(cut, coordinator, "stranded_coordinator", None)


def report_cut_words(cut: Cut) -> None:
    """Under `innermost_pieces` a sample that lies within another goes, and words are lost."""
    if not cut.discarded and len(cut.samples) < 2:
        return
    spans = {piece: set(sample.root.positions()) for piece, sample in cut.samples.items()}
    for piece, span in spans.items():
        if any(span <= spans[other] for other in cut.samples if other is not piece):
            del cut.samples[piece]
    known = set[int]().union(*spans.values(), *[positions for _, positions in cut.losses])
    known.update([mark.begin for mark in cut.punctuation])
    lost: dict[Node, list[int]] = {}
    for token in cut.tree.tokens:
        if token.begin not in known:
            piece = token
            while piece.rel not in cut.labels and cut.parent[piece] in cut.parent:
                piece = cut.parent[piece]
            lost.setdefault(piece, []).append(token.begin)
    for piece, positions in lost.items():
        cause, what = ("around_discourse_unit", "has a discourse unit inside")
        if not piece.children:
            cause, what = "lone_word", f"is the one word {piece.word!r}"
        cut.losses.append((RefusalError(cause, f"node {piece.id} {what}", piece.id), positions))


def _attach(cut: Cut, link: Vertex, cause: str, clause: Sample | None) -> None:
    holders = {p: sample for sample in cut.samples.values() for p in sample.root.positions()}
    lost = [position for position in link.positions() if position not in holders]
    if not lost:
        return
    if not holders or "discourse_link" not in cut.grammar.repairs:
        message = f"the discourse cut strands node {link.id}, {text(link)!r}"
        if all(positions != lost for _, positions in cut.losses):
            cut.losses.append((RefusalError(cause, message, link.id), lost))
        return
    clause = clause or holders[min(holders, key=lambda p: (p < link.end, abs(p - link.end)))]
    clause.root = phrase(link.id, clause.root.tag, [("dlink", link), ("nucl", clause.root)])
    clause.repairs |= {"discourse_link"}
    count_parents(clause.root)
