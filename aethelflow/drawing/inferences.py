"""A step is one inference of a proof tree, worded for a reader and abridged to fit a line."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from aethelflow.drawing.drawable import Drawable
from aethelflow.logic.deduction import deduction_tree
from aethelflow.logic.judgements import Antecedent, Assumption, Domain, ProofTree
from aethelflow.logic.sequents import sequent_tree
from aethelflow.logic.types import Type

Calculus = Literal["natural_deduction", "sequent"]
TITLES: dict[Calculus, str] = {"natural_deduction": "Natural deduction", "sequent": "Sequent proof"}


class Piece(NamedTuple):
    """A part of a judgement, which each medium spells in its own way."""

    kind: Literal["word", "hypothesis", "type", "label", "sign"]
    value: str | Type


@dataclass(frozen=True, slots=True)
class Step:
    rule: str
    label: str
    discharged: str
    """The hypothesis that the rule withdraws, if any."""
    judgement: Sequence[Piece]
    premises: Sequence["Step"]
    size: int
    """The number of steps from here up."""

    @property
    def text(self) -> str:
        return _plain(self.judgement)

    def walk(self) -> list["Step"]:
        """This step and all above it, each before its premises."""
        steps = [self]
        for step in steps:
            steps.extend(step.premises)
        return steps


def proof_steps(proof: Drawable, calculus: Calculus, width: int | None) -> Step:
    """The last step of the proof. It is written in full; in an earlier one that is longer than
    `width` characters, the deepest domains are cut to their first and last words, and a long row
    of them to its ends."""
    root = sequent_tree(proof.net) if calculus == "sequent" else deduction_tree(proof.net)
    words = [word.text for word in proof.words]
    steps: dict[int, Step] = {}
    for tree in reversed(list(root.walk())):
        before = {item for premise in tree.premises for item in _assumptions(premise.antecedent)}
        after = set(_assumptions(tree.antecedent))
        # The sequent calculus changes types on the left, so the one at work is shown.
        principal = after - before if calculus == "sequent" else set()
        gone = {item.name for item in before} - {item.name for item in after}
        judgement = _Wording(words, principal).fit(tree, None if tree is root else width)
        premises = [steps.pop(id(premise)) for premise in tree.premises]
        size = 1 + sum(premise.size for premise in premises)
        steps[id(tree)] = Step(tree.rule, tree.label, "".join(gone), judgement, premises, size)
    return steps[id(root)]


@dataclass(frozen=True, slots=True)
class _Wording:
    words: Sequence[str]
    principal: set[Assumption]

    def fit(self, tree: ProofTree, width: int | None) -> list[Piece]:
        def judgement(depth: int | None) -> list[Piece]:
            left = self.antecedent(tree.antecedent, depth)
            return [*left, Piece("sign", " ⊢ "), Piece("type", tree.type)]

        best = judgement(None)
        if width is None or len(_plain(best)) <= width:
            return best
        best, depth = judgement(0), 1
        while (deeper := judgement(depth)) != best and len(_plain(deeper)) <= width:
            best, depth = deeper, depth + 1
        return best

    def antecedent(self, items: Antecedent, depth: int | None) -> list[Piece]:
        pieces: list[Piece] = []
        for item in items if depth is None else self.ends(items):
            match item:
                case Domain():
                    pieces += self.domain(item, depth)
                case Assumption():
                    pieces += self.name(item)
                case None:
                    pieces.append(Piece("sign", "…"))
            pieces.append(Piece("sign", ", "))
        return pieces[:-1]

    def ends(self, items: Antecedent) -> Sequence[Assumption | Domain | None]:
        """A long row without its middle, unless the assumption at work is there."""
        if len(items) > 10 and self.principal.isdisjoint(_assumptions(items[3:-3])):
            return [*items[:3], None, *items[-3:]]
        return items

    def domain(self, domain: Domain, depth: int | None) -> list[Piece]:
        inside = list(_assumptions(domain.contents)) if depth == 0 else []
        if len(inside) > 2 and self.principal.isdisjoint(inside):
            spoken = [item for item in inside if item.word is not None] or inside
            spoken.sort(key=lambda item: item.word or 0)
            last = self.name(spoken[-1]) if len(spoken) > 1 else []
            pieces = [*self.name(spoken[0]), Piece("sign", "…"), *last]
        else:
            pieces = self.antecedent(domain.contents, depth and depth - 1)
        return [Piece("sign", "⟨"), *pieces, Piece("sign", "⟩"), Piece("label", domain.label)]

    def name(self, item: Assumption) -> list[Piece]:
        word = item.word
        name = Piece("hypothesis", item.name) if word is None else Piece("word", self.words[word])
        typed = [Piece("sign", ": "), Piece("type", item.type)] if item in self.principal else []
        return [name, *typed]


def _assumptions(antecedent: Antecedent) -> Iterator[Assumption]:
    stack = list(reversed(antecedent))
    while stack:
        item = stack.pop()
        if isinstance(item, Domain):
            stack.extend(reversed(item.contents))
        else:
            yield item


def _plain(pieces: Sequence[Piece]) -> str:
    return "".join([str(piece.value) for piece in pieces])
