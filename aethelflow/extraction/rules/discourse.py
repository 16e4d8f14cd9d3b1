"""Discourse structure has no functor and argument, so it is cut, and each piece is a sample.

*Ja, dat klopt* gives the pieces *Ja* and *dat klopt*.
"""

from aethelflow.extraction.drafts import Cut
from aethelflow.treebank.tree import Node

UNITS = frozenset({"top", "du"})
LABELS = frozenset({"--", "dp", "sat", "nucl", "tag", "dlink"})


def cut_discourse(cut: Cut) -> None:
    cut.labels, cut.units = LABELS, UNITS
    root, parent = cut.tree.root, cut.parent
    phrases = [root if root.tag in UNITS else Node("", "top", None, [root], "top")]
    for phrase in phrases:
        loose = phrase.tag in UNITS
        if phrase.tag == "conj":
            cut.conjunctions.append(phrase)
        for node in phrase.children:
            parent[node] = phrase
            if node.children:
                phrases.append(node)
            if (loose or node.rel in LABELS) and not (node.children and node.tag in UNITS):
                if node.pt == "let":
                    cut.punctuation.append(node)
                elif node.tag == "mwu" and _is_punctuation(node):
                    cut.punctuation += node.children
                else:
                    (cut.links if node.rel == "dlink" else cut.pieces).append(node)


def keep_innermost_pieces(cut: Cut) -> None:
    """Only a phrase with no cut inside it is a piece, and no single word is.

    *Maar hij zei : " Ja , dat klopt "* keeps *dat klopt*, and loses *Maar*, *hij zei* and *Ja*.
    """
    around: set[Node | None] = set()
    for node in (*cut.pieces, *cut.links, *cut.punctuation):
        above = cut.parent.get(node)
        while above not in around:
            around.add(above)
            above = above and cut.parent.get(above)
    cut.discarded = [piece for piece in cut.pieces if not piece.children or piece in around]
    cut.pieces = [piece for piece in cut.pieces if piece.children and piece not in around]


def keep_conjoined_nuclei(cut: Cut) -> None:
    """A discourse unit that a coordinator cannot do without leaves its nucleus behind.

    In *hij kwam en, ja, hij won* the second conjunct is *ja, hij won*. Cutting all of it would
    leave *en* with one conjunct, so only *ja* is cut.
    """
    if cut.conjunctions and "conjoined_nucleus" in cut.grammar.repairs:
        for conjunction in cut.conjunctions:
            cut.nuclei |= _conjoined_nuclei(conjunction)
        cut.pieces = [piece for piece in cut.pieces if piece not in cut.nuclei.values()]


def _conjoined_nuclei(conjunction: Node) -> dict[Node, Node]:
    conjuncts = [node for node in conjunction.children if node.rel == "cnj"]
    whole = sum(node.tag != "du" for node in conjuncts)
    if whole > 1 or not any(
        node.rel == "crd" and _is_unshared(node) for node in conjunction.children
    ):
        return {}
    nuclei = {unit: found for unit in conjuncts if unit.tag == "du" and (found := nucleus(unit))}
    return nuclei if whole + len(nuclei) > 1 else {}


def is_open_list(conjunction: Node) -> bool:
    """Whether it has just one conjunct even before the cut: *pennen enzovoort*."""
    coordinators = [node for node in conjunction.children if node.rel == "crd"]
    conjuncts = sum(node.rel == "cnj" for node in conjunction.children)
    return conjuncts == 1 and bool(coordinators) and all(map(_is_unshared, coordinators))


def nucleus(unit: Node) -> Node | None:
    for node in unit.children:
        if node.rel == "nucl" and node.pt != "let":
            return nucleus(node) if node.children and node.tag in UNITS else node
    return None


def _is_punctuation(unit: Node) -> bool:
    return all(part.pt == "let" and part.index is None for part in unit.children)


def _is_unshared(phrase: Node) -> bool:
    return all(node.index is None for _, node in phrase.walk())
