"""Preprocessing turns a tree into rooted DAGs that typing can take: its samples."""

from aethelflow.extraction import discourse, sharing
from aethelflow.extraction.building import Builder
from aethelflow.extraction.coindexation import Coindexation
from aethelflow.extraction.dag import Sample, Vertex, count_parents, phrase, places, text
from aethelflow.extraction.grammar import Grammar
from aethelflow.extraction.heads import mend_functor
from aethelflow.extraction.repairs import Repairs
from aethelflow.extraction.tidying import tidy
from aethelflow.failures import RefusalError
from aethelflow.treebank.tree import Node, Tree

Loss = tuple[RefusalError, list[int]]
"""Why some words are in no sample, and their positions."""


def preprocess_tree(tree: Tree, grammar: Grammar) -> tuple[list[Sample], list[Loss]]:
    """The samples in sentence order, and the words that are in none."""
    work = _Preprocessing(tree, grammar)
    samples, losses = work.samples(), work.losses
    if not samples and not losses:
        message = f"there is only punctuation under node {tree.root.id}"
        raise RefusalError("punctuation_only", message, tree.root.id)
    samples.sort(key=lambda sample: (sample.root.begin, sample.root.end))
    for k, sample in enumerate(samples):
        sample.id = f"{tree.name}_{k}"
    return samples, losses


class _Preprocessing:
    def __init__(self, tree: Tree, grammar: Grammar) -> None:
        self.tree, self.grammar = tree, grammar
        self.cut = discourse.cut_discourse(tree.root)
        self.indices = Coindexation(self.cut.parent, grammar.keep_orphans)
        self.nuclei: dict[Node, Node] = {}
        if "conjoined_nucleus" in grammar.repairs:
            for conjunction in self.cut.conjunctions:
                self.nuclei |= discourse.conjoined_nuclei(conjunction)
        self.coordinators: list[Vertex] = []
        """Those that have lost their conjuncts."""
        self.losses: list[Loss] = []

    def samples(self) -> list[Sample]:
        pieces: dict[Node, Sample] = {}
        for node in self.cut.pieces + self.indices.orphans:
            if node not in self.nuclei.values():
                node = self.indices.resolve(node)
                if node not in pieces and (sample := self.sample(node)):
                    pieces[node] = sample
        samples = list(pieces.values())
        for link in reversed(self.cut.links):
            if dag := self.sample(link):
                clause = pieces.get(discourse.nucleus(self.cut.parent[link]) or link)
                self.strand(dag.root, "stranded_discourse_link", samples, clause)
        for coordinator in self.coordinators:
            self.strand(coordinator, "stranded_coordinator", samples, None)
        return samples

    def sample(self, node: Node) -> Sample | None:
        """The rewrites, in order."""
        grammar = self.grammar
        repairs = Repairs(grammar.repairs)
        builder = Builder(self.indices, self.nuclei, grammar, repairs)
        root = builder.build(node)
        if root and not builder.shared.isdisjoint(grammar.modifiers):
            sharing.raise_modifiers(root, grammar)
        root = root and tidy(root, builder.phrases, self.coordinators, repairs, builder.open_lists)
        if root is None:
            return None
        if builder.shared:
            count_parents(root)
            sharing.order_conjuncts(builder.irregular)
        if grammar.repairs:
            for vertex in builder.irregular:
                mend_functor(vertex, self.cut.punctuation, grammar, repairs)
            if builder.shared:
                sharing.widen_fillers(root, builder.phrases, repairs)
            if not builder.shared.isdisjoint(grammar.functors):
                sharing.align_arguments(places(root), grammar, repairs)
        return Sample("", self.tree, root, repairs.used)

    def strand(
        self, link: Vertex, cause: str, samples: list[Sample], clause: Sample | None
    ) -> None:
        """A stranded word takes its clause, or else the sample of the next word, or is lost.

        *Maar* in *Maar hij kwam niet* is `◇nucl SMAIN ⊸ SMAIN`.
        """
        holders = {position: sample for sample in samples for position in sample.root.positions()}
        lost = [position for position in link.positions() if position not in holders]
        if not lost:
            return
        if not holders or "discourse_link" not in self.grammar.repairs:
            message = f"the discourse cut strands node {link.id}, {text(link)!r}"
            if all(positions != lost for _, positions in self.losses):
                self.losses.append((RefusalError(cause, message, link.id), lost))
            return
        clause = clause or holders[min(holders, key=lambda p: (p < link.end, abs(p - link.end)))]
        clause.root = phrase(link.id, clause.root.tag, [("dlink", link), ("nucl", clause.root)])
        clause.repairs |= {"discourse_link"}
        count_parents(clause.root)
