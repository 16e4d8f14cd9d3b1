"""Preprocessing turns a tree into rooted DAGs that typing can take: its samples."""

from aethelflow.extraction import rulebook
from aethelflow.extraction.building import build_draft
from aethelflow.extraction.dag import Sample
from aethelflow.extraction.drafts import Cut, Loss
from aethelflow.extraction.grammar import Grammar
from aethelflow.failures import RefusalError
from aethelflow.treebank.tree import Node, Tree


def preprocess_tree(tree: Tree, grammar: Grammar) -> tuple[list[Sample], list[Loss]]:
    """The samples in sentence order, and the words that are in none."""
    cut, order = Cut(tree, grammar), rulebook.order(grammar.rules, grammar.repairs)
    for rewrite in order.on_the_tree:
        rewrite(cut)
    for piece in map(cut.resolve, cut.pieces):
        if piece not in cut.samples and (sample := _sample(piece, cut, order)):
            cut.samples[piece] = sample
    for link in reversed(cut.links):
        if sample := _sample(link, cut, order):
            cut.stranded_links[link] = sample.root
    for rewrite in order.on_all_samples:
        rewrite(cut)

    if not cut.samples and not cut.losses:
        message = f"there is only punctuation under node {tree.root.id}"
        raise RefusalError("punctuation_only", message, tree.root.id)
    samples = sorted(cut.samples.values(), key=lambda sample: (sample.root.begin, sample.root.end))
    for k, sample in enumerate(samples):
        sample.id = f"{tree.name}_{k}"
    return samples, cut.losses


def _sample(piece: Node, cut: Cut, order: rulebook.Order) -> Sample | None:
    draft = build_draft(piece, cut)
    if draft is None:
        return None
    for rewrite in order.on_each_piece:
        rewrite(draft)
        if not (draft.root.edges or draft.root.tokens):
            return None
    return Sample("", cut.tree, draft.root, draft.repairs.used, piece.id)
