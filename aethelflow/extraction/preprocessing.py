"""Preprocessing turns a tree into rooted DAGs that typing can take: its samples."""

from dataclasses import dataclass, field

from aethelflow.extraction import conjunctions, discourse, labels, multiwords, sharing
from aethelflow.extraction.building import Builder
from aethelflow.extraction.coindexation import Coindexation
from aethelflow.extraction.dag import Sample, Vertex, count_parents, phrase
from aethelflow.extraction.grammar import Grammar
from aethelflow.extraction.tidying import tidy
from aethelflow.failures import RefusalError
from aethelflow.treebank.tree import Node, Tree

Loss = tuple[RefusalError, list[int]]
"""Why words are in no sample, and their positions."""


@dataclass(slots=True)
class _Piece:
    root: Vertex
    repairs: set[str] = field(default_factory=set)


def preprocess_tree(tree: Tree, grammar: Grammar) -> tuple[list[Sample], list[Loss]]:
    cut = discourse.cut_discourse(tree.root)
    indices = Coindexation(cut.parent, grammar.keep_orphans)
    nuclei: dict[Node, Node] = {}
    if "conjoined_nucleus" in grammar.repairs:
        for conjunction in cut.conjunctions:
            nuclei |= discourse.conjoined_nuclei(conjunction)
    stranded: list[Vertex] = []

    def dag(node: Node) -> _Piece | None:
        builder = Builder(indices, nuclei)
        root = builder.build(node)
        if root is None:
            return None
        repairs: set[str] = set()
        if builder.shared:
            count_parents(root)
            if "shared_multiword_part" in grammar.repairs and multiwords.shared_parts(root):
                multiwords.divide_shared_parts(root)
                repairs.add("shared_multiword_part")
            if "complex_filler" in grammar.repairs and sharing.widen_fillers(root):
                repairs.add("complex_filler")
            sharing.raise_modifiers(root, grammar)
        root = tidy(root, builder.phrases, stranded)
        if root is None:
            return None
        if builder.shared:
            count_parents(root)
            if "parallel_arguments" in grammar.repairs and sharing.align_arguments(root, grammar):
                repairs.add("parallel_arguments")
        for vertex in builder.phrases:
            names = [label for label, _ in vertex.edges]
            if "cnj" in names:
                if builder.shared:
                    vertex.edges.sort(key=lambda edge: edge[1].own_positions()[0])
                if "crd" not in names:
                    if "punctuation_coordinator" in grammar.repairs and conjunctions.promote_punctuation(vertex, cut.punctuation):
                        repairs.add("punctuation_coordinator")
                    elif "juxtaposition" in grammar.repairs:
                        conjunctions.juxtapose(vertex)
                        repairs.add("juxtaposition")
            if names.count("det") > 1 and "stacked_determiners" in grammar.repairs:
                vertex.edges = labels.demote_determiners(vertex.edges)
                repairs.add("stacked_determiners")
        return _Piece(root, repairs)

    nodes = dict.fromkeys(indices.resolve(n) for n in cut.pieces + indices.orphans if n not in nuclei.values())
    pieces = [piece for node in nodes if (piece := dag(node))]
    stranded += [piece.root for node in cut.links if (piece := dag(node))]
    pieces.sort(key=lambda piece: (piece.root.begin, piece.root.end))
    losses = []
    if stranded:
        covered = {p for piece in pieces for p in piece.root.positions()}
        for vertex in stranded:
            if lost := [p for p in vertex.positions() if p not in covered]:
                covered.update(lost)
                losses.append((RefusalError("stranded_word", f"node {vertex.id}", vertex.id), lost))
    if not pieces and not losses:
        raise RefusalError("punctuation_only", "the tree has no word but punctuation", tree.root.id)
    return [Sample(f"{tree.name}_{k}", tree, p.root, frozenset(p.repairs)) for k, p in enumerate(pieces)], losses
