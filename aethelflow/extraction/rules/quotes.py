"""One part of a discourse unit can be missing in the other: a quote, or what is exclaimed."""

from aethelflow.extraction.dag import Vertex, places
from aethelflow.extraction.drafts import Draft
from aethelflow.extraction.grammar import ADJOINED, QUOTE


def hand_over_quotes(draft: Draft) -> None:
    """In *Hij komt , zegt Anna*, *zegt* is `◇quote SMAIN ⊸ ◇su NP ⊸ SV1`, and the comma hands it
    the quote as a verb of control would. Without a mark the clause adjoins, and so takes its quote
    anyway."""
    for unit in draft.having("tag"):
        clause, quotes = unit.daughters("tag")[0], unit.daughters("nucl")
        if clause.tag not in ("smain", "sv1") or len(quotes) != 1 or not unit.daughters("hd"):
            continue
        [quote] = quotes
        is_command = not clause.daughters("su") and clause.begin < quote.begin  # *Let op , …*
        if quote.parents == 1 and not is_command and (host := _lacking_complement(clause)):
            host.edges.append((QUOTE, quote))
            quote.parents += 1


def _lacking_complement(clause: Vertex) -> Vertex | None:
    """The phrase of the verb of saying, such as *gezegd* in *zo heeft Anna gezegd*. None if it
    says something else already."""
    while clause.parents == 1 and clause.edges:
        below = clause.daughters("vc") or clause.daughters("cmp_body")
        if not below:
            verbs = clause.daughters("hd")
            is_own = bool(verbs) and verbs[0].parents == 1 and not clause.daughters("nucl")
            return clause if is_own and not clause.daughters("obj1") else None
        clause = below[0]
        if clause.tag not in ("inf", "ppart", "ti"):
            break
    return None


def hand_over_exclaimed(draft: Draft) -> None:
    """In *Slaapkop dat hij is*, *dat* binds the gap as a relative word does, and hands it what it
    adjoins to: `◇cmp_body(◇predc NP ⊸ SSUB) ⊸ □dp(NP ⊸ NP)`."""
    for unit in draft.having(ADJOINED["dp"]) if draft.coindexed else ():
        exclaimed, clause = unit.daughters("hd")[0], unit.daughters(ADJOINED["dp"])[0]
        binders, gaps = clause.daughters("cmp"), places(clause).get(exclaimed, [])
        if binders and binders[0].parents == 1 and len(gaps) == 1 and exclaimed.parents == 2:
            (parent, label), binder = gaps[0], binders[0]
            parent.edges[parent.edges.index((label, exclaimed))] = label, binder
            binder.tag, binder.parents, exclaimed.parents = exclaimed.tag, 2, 1
