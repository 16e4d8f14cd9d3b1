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
    units = [vertex for vertex in draft.phrases for edge in vertex.edges if edge[0] in LABELS]
    for vertex in dict.fromkeys(units):
        parts = [edge for edge in vertex.edges if edge[0] in LABELS]
        if len(parts) < len(vertex.edges):
            # A tag inside an ordinary phrase: what is left of that is the nucleus.
            rest = [edge for edge in vertex.edges if edge[0] not in LABELS]
            parts.append(("nucl", draft.nest(vertex, "nucl", vertex.tag, rest)))
        unit = _Unit(vertex.id, parts)
        unit.join_links()
        unit.join_others(draft.cut.punctuation)
        vertex.tag = "du"
        vertex.edges = unit.made.pop().edges if unit.made else [("hd", unit.core)]
        draft.add_below(vertex, unit.made)


def category(unit: Vertex) -> str:
    """A unit is of the category of its nucleus."""
    main = unit.daughters("nucl") or unit.daughters("hd")
    return (main[0] if main else unit.edges[0][1]).tag


class _Unit:
    """A discourse unit that grows from its nucleus outwards."""

    def __init__(self, id: str, parts: list[Edge]) -> None:
        self.id = id
        self.positions = {part: part.own_positions() for _, part in parts}
        parts = sorted(parts, key=self._start)
        nuclei = [edge for edge in parts if edge[0] == "nucl"]
        fragments = [edge for edge in parts if edge[0] in ("dp", "--")]
        at = parts.index((nuclei or fragments or parts)[0])
        before, after = parts[:at], parts[at + 1 :]

        self.core = parts[at][1]
        """All that has been joined so far."""
        self.span = self.positions[self.core]
        self.waiting = [
            ("dp" if label in ("--", "nucl") else label, part)
            for label, part in (*reversed(before), *after)
        ]
        """The other parts, in the order in which they join."""
        self.made: list[Vertex] = []
        """Each phrase that has been the core."""

    def join_links(self) -> None:
        """A link takes the core, and the parts that stand between the two."""
        for link in [edge for edge in self.waiting if edge[0] == "dlink"]:
            between = [e for e in self.waiting if self._start(link) < self._start(e) < self.span[0]]
            self._grow([link, ("nucl", self.core), *between])
            for edge in (link, *between):
                self._cover(edge[1])
            self.waiting = [edge for edge in self.waiting if edge not in self.core.edges]

    def join_others(self, marks: list[Node]) -> None:
        """The mark between a part and the core takes both. A part without a mark adjoins."""
        adjoining: list[Edge] = []
        for label, part in self.waiting:
            has_room = len(self.made) < MAX_JOINED
            if mark := has_room and boundary(self.span, self.positions[part], marks):
                self._adjoin(adjoining)
                adjoining = []
                marks.remove(mark)
                self._grow([("hd", word(mark)), ("nucl", self.core), (label, part)])
            else:
                adjoining.append((ADJOINED[label], part))
            self._cover(part)
        self._adjoin(adjoining)

    def _start(self, edge: Edge) -> int:
        return self.positions[edge[1]][0]

    def _cover(self, part: Vertex) -> None:
        self.span = sorted(self.span + self.positions[part])

    def _adjoin(self, adjuncts: list[Edge]) -> None:
        if adjuncts:
            self._grow([("hd", self.core), *adjuncts])

    def _grow(self, edges: list[Edge]) -> None:
        self.core = phrase(self.id, "du", edges)
        self.made.append(self.core)
