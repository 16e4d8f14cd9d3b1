"""Typing gives every vertex of a DAG a type, from the root down.

A phrase hands its type to its functor and its modifiers. A vertex with several parents is at first
only a hypothesis in each place, and is typed itself once all those have been withdrawn.
"""

from operator import attrgetter

from aethelflow.extraction.dag import Edge, Place, Sample, Vertex
from aethelflow.extraction.grammar import Grammar
from aethelflow.extraction.hypotheses import (
    Coordination,
    UnboundCopyError,
    refuse_copies,
    withdraw_gaps,
)
from aethelflow.extraction.repairs import Repairs
from aethelflow.extraction.rules.ellipsis import elide_copies
from aethelflow.extraction.typed import Hypothesis, Leaf, Phrase, Typed, TypedVertex
from aethelflow.failures import RefusalError
from aethelflow.logic.types import Type, arrow, box, diamond


def type_sample(sample: Sample, grammar: Grammar) -> Typed:
    while True:
        typing = _Typing(grammar, Repairs(grammar.repairs, sample.repairs))
        try:
            root = typing.vertex(sample.root, typing.atom(sample.root))
            if typing.open:
                refuse_copies(typing.open)
        except UnboundCopyError as error:
            elided = elide_copies(sample, error.copies, grammar)
            if elided is None:
                raise
            sample = elided
        else:
            typing.leaves.sort(key=attrgetter("vertex.begin", "vertex.end"))
            return Typed(sample, root, typing.leaves, typing.repairs.used)


class _Typing:
    def __init__(self, grammar: Grammar, repairs: Repairs) -> None:
        self.grammar, self.repairs = grammar, repairs
        self.leaves: list[Leaf] = []
        self.open: list[Hypothesis] = []

    def atom(self, vertex: Vertex) -> Type:
        found = self.grammar.atoms.get(vertex.tag) or self.grammar.atom(vertex.tag)
        if found is None:
            message = f"node {vertex.id} has the tag {vertex.tag!r}, which has no atom"
            raise RefusalError("unknown_tag", message, vertex.id)
        return found

    def daughter(self, parent: Vertex, label: str, vertex: Vertex, type_: Type) -> TypedVertex:
        if vertex.parents == 1:
            return self.vertex(vertex, type_)
        grammar, formula = self.grammar, type_
        if label not in grammar.functors:
            formula = diamond(grammar.modalities[label], type_)
        return self.shared(Hypothesis(type_, formula, vertex, label, [(parent, label)]))

    def shared(self, hypothesis: Hypothesis) -> TypedVertex:
        """The vertex itself if all its places have been gathered, or else the hypothesis."""
        if len(hypothesis.places) == hypothesis.vertex.parents:
            return self.vertex(hypothesis.vertex, hypothesis.type)
        self.open.append(hypothesis)
        return hypothesis

    def vertex(self, vertex: Vertex, type_: Type) -> TypedVertex:
        grammar = self.grammar
        if vertex.tag not in grammar.atoms:
            self.atom(vertex)
        if vertex.tokens:
            leaf = Leaf(type_, vertex)
            self.leaves.append(leaf)
            return leaf
        heads, determiners, complements, modifiers = [], [], [], []
        for edge in vertex.edges:
            label = edge[0]
            if label in grammar.heads:
                heads.append(edge)
            elif label in grammar.modifiers:
                modifiers.append(edge)
            elif label in grammar.determiners:
                determiners.append(edge)
            elif label in grammar.rank:
                complements.append(edge)
            else:
                message = f"node {edge[1].id} has the label {label!r}, which has no modality"
                raise RefusalError("unknown_label", message, edge[1].id)
        if len(heads) != 1 or len(determiners) > 1:
            raise _misshapen(vertex, heads)
        if len(complements) > 1:
            complements.sort(key=lambda edge: grammar.rank[edge[0]])

        if heads[0][0] == "crd" and not determiners:
            phrase = self.conjunction(vertex, type_, heads[0], complements)
        else:
            phrase = self.headed(vertex, type_, heads[0], determiners, complements)
        if modifiers:
            # *snel* in *hij loopt snel* is □mod(SMAIN ⊸ SMAIN).
            same = arrow(type_, type_)
            for label, modifier in modifiers:
                boxed = box(grammar.modalities[label], same)
                phrase.modifiers.append(self.daughter(vertex, label, modifier, boxed))
        return phrase

    def headed(
        self,
        vertex: Vertex,
        type_: Type,
        head: Edge,
        determiners: list[Edge],
        complements: list[Edge],
    ) -> Phrase:
        """A head takes its complements; a determiner takes the head, and then those.

        *ziet* in *zij ziet hem* is `◇obj1 VNW ⊸ ◇su VNW ⊸ SMAIN`, and *de* in *de vraag of …*
        is `□det(N ⊸ ◇vc CP ⊸ NP)`.
        """
        modalities = self.grammar.modalities
        role, functor = determiners[0] if determiners else head
        arguments: list[TypedVertex] = []
        filled: list[Place] = []
        functor_type = type_
        for label, complement in reversed(complements):
            mark = len(self.open)
            argument = self.daughter(vertex, label, complement, self.atom(complement))
            if functor.parents > 1 and (gaps := self.take_gaps(functor, role, mark)):
                argument = withdraw_gaps(gaps, complement, argument)
                filled += [place for gap in gaps for place in gap.places]
            arguments.append(argument)
            functor_type = arrow(diamond(modalities[label], argument.type), functor_type)
        if determiners:
            noun = self.daughter(vertex, head[0], head[1], self.atom(head[1]))
            arguments.append(noun)
            functor_type = box(modalities[role], arrow(noun.type, functor_type))
        arguments.reverse()
        if functor.parents == 1:
            return Phrase(type_, self.vertex(functor, functor_type), arguments, [])
        filler = Hypothesis(functor_type, functor_type, functor, role, [(vertex, role), *filled])
        return Phrase(type_, self.shared(filler), arguments, [])

    def take_gaps(self, filler: Vertex, role: str, mark: int) -> list[Hypothesis]:
        """The hypotheses for a relative or question word that its body has opened since `mark`."""
        gaps = [gap for gap in self.open[mark:] if gap.vertex is filler and gap.label != role]
        if len(gaps) > 1 and not self.repairs.use("multiple_gaps"):
            raise UnboundCopyError(gaps)
        for gap in gaps:
            self.open.remove(gap)
        return gaps

    def conjunction(self, vertex: Vertex, type_: Type, head: Edge, edges: list[Edge]) -> Phrase:
        """A coordinator takes conjuncts of the conjunction's own type, and then what they share.

        *en* in *brood en kaas* is `◇cnj NP ⊸ ◇cnj NP ⊸ NP`.
        """
        conjuncts, missing = [], []
        shared: list[TypedVertex] = []
        mark = len(self.open)
        for label, conjunct in edges:
            conjuncts.append(self.daughter(vertex, label, conjunct, type_))
            missing.append(self.open[mark:])
            del self.open[mark:]
        functor_type = type_
        if any(missing):
            coordination = Coordination(conjuncts, missing, self.grammar)
            for repair, culprit, why in coordination.asymmetries():
                if not self.repairs.use(repair):
                    message = f"in conj node {vertex.id}, node {culprit.id} is shared by {why}"
                    raise RefusalError("asymmetric_conjunction", message, vertex.id)
            self.open += coordination.passing
            conjuncts = coordination.abstractions()
            functor_type = coordination.lacking(list(coordination.shared), type_)
            shared = [self.shared(hypothesis) for hypothesis in coordination.gathered()]
        for (label, _), typed in zip(reversed(edges), reversed(conjuncts), strict=True):
            functor_type = arrow(diamond(self.grammar.modalities[label], typed.type), functor_type)
        return Phrase(type_, self.daughter(vertex, *head, functor_type), conjuncts + shared, [])


def _misshapen(vertex: Vertex, heads: list[Edge]) -> RefusalError:
    if len(heads) > 1:
        cause, problem = "multiple_heads", f"node {vertex.id} has {len(heads)} heads"
    elif heads:
        cause, problem = "multiple_determiners", f"node {vertex.id} has several determiners"
    elif vertex.daughters("cnj"):
        cause, problem = "headless_conjunction", f"conj node {vertex.id} has no coordinator"
    else:
        cause, problem = "headless_phrase", f"{vertex.tag} node {vertex.id} has no head"
    return RefusalError(cause, problem, vertex.id)
