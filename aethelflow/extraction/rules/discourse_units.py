"""A discourse unit can stay whole: a mark joins its parts, or one adjoins to the other."""

from aethelflow.extraction.dag import Edge, Vertex, phrase, word
from aethelflow.extraction.drafts import Cut, Draft
from aethelflow.extraction.grammar import ADJOINED
from aethelflow.extraction.rules.discourse import LABELS
from aethelflow.extraction.rules.punctuation import boundary
from aethelflow.treebank.tree import Node

MAX_JOINED = 40
"""Each mark nests the unit one deeper, so in a longer row of fragments the rest adjoin."""


def keep_whole(cut: Cut) -> None:
    """Nothing is cut but the loose punctuation: *Ja , dat klopt* is one piece."""
    cut.labels = cut.units = frozenset()
    cut.links = []
    cut.punctuation = [mark for mark in cut.punctuation if _is_loose(mark, cut)]
    cut.left_out.update(cut.punctuation)
    top = cut.tree.root
    below = [node for node in top.children if node not in cut.left_out]
    cut.pieces = below if top.tag == "top" and len(below) == 1 else [top]


def _is_loose(mark: Node, cut: Cut) -> bool:
    """A mark that the tree gives a role, alone or in a unit, is a word like any other."""
    return (cut.parent[mark] if mark.rel == "mwp" else mark).rel == "--"


def join_units(draft: Draft) -> None:
    """The parts of a unit join its nucleus, or else its first part, the nearest first.

    The comma of *Hij komt , zegt Anna* is `◇tag SV1 ⊸ ◇nucl SMAIN ⊸ SMAIN`. Without a mark, *Ja*
    in *Ja hij komt* is `□tag(SMAIN ⊸ SMAIN)`. A link takes all up to the nucleus: *Maar* in
    *Maar als het sneeuwt , dan vertrek ik* is `◇sat CP ⊸ ◇nucl SMAIN ⊸ SMAIN`.
    """
    for vertex, labels in list(draft.phrases.items()):
        if LABELS.isdisjoint(labels):
            continue
        parts = [edge for edge in vertex.edges if edge[0] in LABELS]
        if len(parts) < len(vertex.edges):
            # A tag inside an ordinary phrase: what is left of that is the nucleus.
            rest = [edge for edge in vertex.edges if edge[0] not in LABELS]
            parts.append(("nucl", draft.nest(vertex, "nucl", vertex.tag, rest)))
        made = _join(vertex.id, parts, draft.cut.punctuation)
        whole = made.pop() if made else phrase(vertex.id, "du", [("hd", parts[0][1])])
        vertex.tag, vertex.edges = "du", whole.edges
        draft.add_below(vertex, made)


def category(unit: Vertex) -> str:
    """A unit is of the category of its nucleus."""
    main = unit.daughters("nucl") or unit.daughters("hd")
    return (main[0] if main else unit.edges[0][1]).tag


def _join(id: str, parts: list[Edge], marks: list[Node]) -> list[Vertex]:
    """The phrases that the unit is built of, the whole last."""
    spans = {part: part.own_positions() for _, part in parts}
    parts.sort(key=lambda edge: spans[edge[1]][0])
    main = min(parts, key=lambda edge: (edge[0] != "nucl", edge[0] not in ("dp", "--")))
    at, core, made = parts.index(main), main[1], []
    others = [("dp" if label in ("--", "nucl") else label, part) for label, part in parts]
    others = others[:at][::-1] + others[at + 1 :]
    span = spans[core]

    for link in [edge for edge in others if edge[0] == "dlink"]:
        between = [edge for edge in others if spans[link[1]][0] < spans[edge[1]][0] < span[0]]
        made.append(core := phrase(id, "du", [link, ("nucl", core), *between]))
        span = sorted(span + [at for _, part in (link, *between) for at in spans[part]])
        others = [edge for edge in others if edge not in core.edges]

    adjoined: list[Edge] = []
    for label, part in others:
        mark = boundary(span, spans[part], marks) if len(made) < MAX_JOINED else None
        span = sorted(span + spans[part])
        if mark is None:
            adjoined.append((ADJOINED[label], part))
            continue
        if adjoined:
            made.append(core := phrase(id, "du", [("hd", core), *adjoined]))
            adjoined = []
        marks.remove(mark)
        made.append(core := phrase(id, "du", [("hd", word(mark)), ("nucl", core), (label, part)]))
    if adjoined:
        made.append(phrase(id, "du", [("hd", core), *adjoined]))
    return made
