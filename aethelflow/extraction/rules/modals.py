"""Lassy hangs a modifier on the lowest verb, also where it is about the modal above that."""

from collections.abc import Callable
from operator import attrgetter

from aethelflow.extraction.dag import Vertex, text
from aethelflow.extraction.drafts import Draft
from aethelflow.extraction.grammar import JUXTAPOSED, RAISED
from aethelflow.extraction.rules import word_set
from aethelflow.extraction.rules.scope import start

# By lemma, and by Alpino's root. *moeten* is not negated: *hij moet niet komen* forbids it.
_NEGATED = word_set("kunnen mogen hoeven behoeven willen durven kan mag hoef wil durf")
_MODALS = _NEGATED | {"moeten", "moet", "dienen", "dien"}
_NEGATIONS = word_set("niet nooit nimmer nergens nauwelijks amper evenmin geenszins")
_COMMENTS = word_set(
    "blijkbaar bovendien daarom derhalve dus echter evenwel gelukkig helaas hopelijk immers "
    "kennelijk misschien namelijk natuurlijk ongetwijfeld overigens trouwens uiteraard "
    "vermoedelijk waarschijnlijk wellicht ondanks volgens aangezien doordat hoewel omdat"
)
_LEMMA = attrgetter("lemma")
_BARE = ("inf", "ppart")


def raise_negation(draft: Draft) -> None:
    """In *Zij hoeft morgen niet te komen*, *niet* and the modifiers to its left apply to *hoeft*.
    They are `□vcmod(SMAIN ⊸ SMAIN)`, from which `roles` reads the tree's own edge."""
    _raise(draft, _NEGATED, _negates)


def raise_comments(draft: Draft) -> None:
    """*Zij moet waarschijnlijk werken* says that the duty is likely, not that it is to be likely.
    The same goes for a source, a reason and a concession."""
    _raise(draft, _MODALS, _comments)


def _raise(draft: Draft, modals: frozenset[str], is_high: Callable[[Vertex], bool]) -> None:
    """To the highest modal, along with the modifiers that are still farther from the verb."""
    if modals.isdisjoint(map(_LEMMA, draft.cut.tree.tokens)):
        return
    for clause in reversed(draft.having("vc")):
        modal = _verb(clause)
        if not modal or modal.tokens[0].lemma not in modals or not (host := _lowest(clause)):
            continue
        own, verb = [d for d in host.daughters("mod") if d.parents == 1], host.daughters("hd")[0]
        for at in [start(modifier) for modifier in own if is_high(modifier)]:
            if clause.tag == "smain" and max(at, verb.begin) < modal.begin:
                continue  # *Niet komen kan ook*
            farther = [m for m in own if (start(m) <= at if at < verb.begin else start(m) >= at)]
            host.edges = [edge for edge in host.edges if edge[1] not in farther]
            clause.edges += [(RAISED, modifier) for modifier in farther]
            own = [modifier for modifier in own if modifier not in farther]


def _verb(clause: Vertex) -> Vertex | None:
    heads = clause.daughters("hd")
    return heads[0] if heads and heads[0].tokens and heads[0].parents == 1 else None


def _lowest(clause: Vertex) -> Vertex | None:
    """The phrase of the last verb of the cluster: the one that `roles` will find. None wherever
    that is in doubt, as with shared or conjoined verbs."""
    complements = clause.daughters("vc")
    if complements[0].tag == "ti" and complements[0].parents == 1:
        complements = complements[0].daughters("cmp_body")
    while len(complements) == 1 and _is_plain(phrase := complements[0]):
        complements = phrase.daughters("vc")
        if not complements or any(label in ("cmp", "whd") for label, _ in complements[0].edges):
            return phrase
    return None


def _is_plain(phrase: Vertex) -> bool:
    if phrase.tag not in _BARE or phrase.parents > 1 or not _verb(phrase):
        return False
    return all(label not in ("nucl", JUXTAPOSED) for label, _ in phrase.edges)


def _negates(modifier: Vertex) -> bool:
    """*niet*, and also *nog niet* and *niet meer*, but not *in een niet zo ver land*."""
    parts = [d for _, d in modifier.edges] if modifier.tag in ("advp", "ap") else []
    tokens = [token for part in (modifier, *parts) for token in part.tokens]
    return any(token.lemma.lower() in _NEGATIONS for token in tokens)


def _comments(modifier: Vertex) -> bool:
    [head, *_] = modifier.daughters("hd") or modifier.daughters("cmp") or [modifier]
    return bool(head.tokens) and text(head).lower() in _COMMENTS
