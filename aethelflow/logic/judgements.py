"""A judgement says that an antecedent, bracketed into dependency domains, proves a type."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from aethelflow.logic.types import Diamond, Type


@dataclass(frozen=True, slots=True)
class Assumption:
    """A word `wi` or a hypothesis `xi`, with its type."""

    name: str
    type: Type

    @property
    def word(self) -> int | None:
        """The position of the word, if this is one."""
        return int(self.name[1:]) if self.name[0] == "w" and self.name[1:].isdigit() else None


@dataclass(frozen=True, slots=True)
class Domain:
    """`⟨Γ⟩d`: assumptions that together have the role d."""

    label: str
    contents: "Antecedent"


Antecedent = tuple[Assumption | Domain, ...]


@dataclass(frozen=True, slots=True)
class ProofTree:
    """`antecedent ⊢ type`, by a rule from its premises."""

    rule: str
    """Such as `⊸E`, `◇I`, `□L`, `Lex` or `Ax`."""
    antecedent: Antecedent
    type: Type
    premises: tuple["ProofTree", ...] = ()
    label: str = ""
    """The dependency role, for the rules of ◇ and □."""

    def walk(self) -> Iterator["ProofTree"]:
        """Every step of the proof, each before its premises."""
        stack = [self]
        while stack:
            step = stack.pop()
            yield step
            stack.extend(reversed(step.premises))


def substitute(antecedent: Antecedent, name: str, replacement: Antecedent) -> Antecedent:
    """The antecedent with `replacement` where the named assumption was, however deep."""
    result: list[Assumption | Domain] = []
    for item in antecedent:
        match item:
            case Domain(label, contents):
                result.append(Domain(label, substitute(contents, name, replacement)))
            case Assumption():
                result.extend(replacement if item.name == name else [item])
    return tuple(result)


def show_antecedent(
    antecedent: Antecedent, show: Callable[[Assumption], str] = lambda item: item.name
) -> str:
    """Such as `w1, ⟨⟨w2⟩det, w3⟩su`."""
    return ", ".join(
        f"⟨{show_antecedent(item.contents, show)}⟩{item.label}"
        if isinstance(item, Domain)
        else show(item)
        for item in antecedent
    )


def introduce(
    proof: ProofTree, layers: tuple[Type, ...], bound: list[str], suffix: str
) -> ProofTree:
    """Build the goal's layers around a proof. Natural deduction (suffix I) and the sequent
    calculus (suffix R) do this alike."""
    for layer in reversed(layers):
        if isinstance(layer, Diamond):
            domain = Domain(layer.label, proof.antecedent)
            proof = ProofTree("◇" + suffix, (domain,), layer, (proof,), layer.label)
        else:
            rest = substitute(proof.antecedent, bound.pop(), ())
            proof = ProofTree("⊸" + suffix, rest, layer, (proof,))
    return proof


def spell_introductions(layers: tuple[Type, ...], bound: Iterator[str], suffix: str) -> list[str]:
    return [
        f"◇{suffix}:{layer.label}" if isinstance(layer, Diamond) else f"⊸{suffix}:{next(bound)}"
        for layer in layers
    ]
