"""A treebank's phrases are flat, so a modifier's scope comes from word order and punctuation."""

from bisect import bisect_left
from collections import Counter
from operator import attrgetter
from sys import maxsize

from aethelflow.extraction.dag import Edge, Vertex
from aethelflow.extraction.drafts import Draft
from aethelflow.extraction.grammar import RAISED
from aethelflow.extraction.rules import word_set
from aethelflow.extraction.rules.coindexation import FILLERS

_STACKING = frozenset({"mod", "app", "predm", RAISED})
_MAIN_CLAUSES = ("smain", "sv1")
_CLAUSES = (*_MAIN_CLAUSES, "ssub", "inf", "ppart")
_PAUSES = frozenset({",", ":", ";", "(", "[", "-", "--", "–", "—"})
_QUOTES = frozenset({'"', "'", "''", "``", "`", "„", "“", "”", "‘", "’", "«", "»"})
# After a noun phrase these say something of all of it: *de koning zelf*.
_PARTICLES = word_set(
    "al alleen althans bijvoorbeeld daarentegen derhalve dus echter evenwel immers inbegrepen "
    "namelijk nu ook samen tezamen toch trouwens zelf zelfs"
)
_BEGIN = attrgetter("begin")


def nest_restrictive_modifiers(draft: Draft) -> None:
    """What narrows a noun down applies before the determiner does. In *elke zieke leerling die
    hoest*, *zieke* and *die hoest* are `□mod(N ⊸ N)`. What precedes the determiner (*ook de hond*)
    or is set off (*de hond , die blaft*) stays outside."""
    found = [(v, _restrictive(v, draft)) for v in draft.having("det") if len(v.edges) > 2]
    # A modifier that conjuncts share must have one type in them all.
    shared = [d for _, edges in found for _, d in edges if d.parents > 1] if found else []
    for vertex, edges in found:
        if shared:
            edges = [edge for edge in edges if edge[1].parents in (1, shared.count(edge[1]))]
        if edges:
            _lower(vertex, edges, draft)


def _restrictive(nominal: Vertex, draft: Draft) -> list[Edge]:
    if not (noun := _noun(nominal)):
        return []
    determiner = nominal.daughters("det")[0].begin
    before, after = [], []
    for edge in nominal.edges:
        if edge[0] in ("mod", "app"):
            if determiner < (at := start(edge[1])) < noun.begin:
                before.append(edge)
            elif at > noun.begin and not follows_pause(at, draft):
                after.append(edge)
    while after and (last := after[-1][1].tokens) and last[0].lemma in _PARTICLES:
        after.pop()
    return before + after


def _noun(nominal: Vertex) -> Vertex | None:
    """The head as the tree has it. What a rule has nested has the id of its phrase."""
    vertex = nominal
    while vertex.id == nominal.id and (heads := vertex.daughters("hd")):
        vertex = heads[0]
    return None if vertex is nominal else vertex


def _lower(nominal: Vertex, modifiers: list[Edge], draft: Draft) -> None:
    """Under each determiner that precedes them: *oude* in *de drie oude zussen* is under both."""
    while modifiers:
        head = nominal.daughters("hd")[0]
        if head.id != nominal.id or head.tokens:
            draft.nest(nominal, "hd", head.tag, [*modifiers, ("hd", head)])
            return
        nominal.edges = [edge for edge in nominal.edges if edge not in modifiers]
        head.edges += modifiers
        if not (determiners := head.daughters("det")) or not head.daughters("hd"):
            return
        nominal, modifiers = head, [e for e in modifiers if start(e[1]) > determiners[0].begin]


def stack_modifiers(draft: Draft) -> None:
    """The typer applies modifiers in the order of their edges, so sort those. The nearer to the
    head applies first, and those after it before those ahead of it: *Zij komt waarschijnlijk niet*
    is `waarschijnlijk (niet …)`. An aside between marks applies last."""
    for vertex in draft.phrases:
        if len(vertex.edges) > 2:
            modifiers: list[Edge] = []
            others: list[Edge] = []
            for edge in vertex.edges:
                (modifiers if edge[0] in _STACKING else others).append(edge)
            if len(modifiers) > 1:
                vertex.edges = others + _innermost_first(modifiers, vertex, draft)


def _innermost_first(modifiers: list[Edge], phrase: Vertex, draft: Draft) -> list[Edge]:
    head, has_determiner = phrase, False
    for label, daughter in phrase.edges:
        has_determiner |= label == "det"
        if label in draft.grammar.heads:
            head = daughter
    pivot = _pivot(phrase, head)
    before: list[Edge] = []
    after: list[Edge] = []
    last: list[Edge] = []
    is_past_clause = False
    for at, _, edge in sorted([(start(e[1]), i, e) for i, e in enumerate(modifiers)]):
        # *niet komt omdat het regent*: such a clause is about all that precedes it.
        is_past_clause |= at > pivot and edge[1].tag == "cp" and phrase.tag in _CLAUSES
        may_be_aside = at > head.begin and not has_determiner
        if is_past_clause or (may_be_aside and _is_aside(edge[1], at, phrase, draft)):
            last.append(edge)
        else:
            (after if at > pivot else before).append(edge)
    return after + before[::-1] + last


def _pivot(phrase: Vertex, head: Vertex) -> int:
    """Where the head belongs. The finite verb of a main clause has been moved to the front from
    the end, where its verbal complement still is."""
    if phrase.tag not in _MAIN_CLAUSES:
        return head.begin
    for complement in phrase.daughters("vc"):
        verbs = complement.daughters("hd") or complement.daughters("cmp") or [complement]
        if verbs[0].end > head.begin:
            return max(start(verbs[0]), head.begin)
    return maxsize


def _is_aside(modifier: Vertex, at: int, phrase: Vertex, draft: Draft) -> bool:
    if not follows_pause(at, draft):
        return False
    tokens = draft.cut.tree.tokens
    following = bisect_left(tokens, modifier.end + 1, key=_BEGIN)
    return modifier.end >= phrase.end or tokens[following].pt == "let"


def follows_pause(position: int, draft: Draft) -> bool:
    """Whether a comma, dash or bracket stands before it, quotes aside."""
    tokens = draft.cut.tree.tokens
    at = bisect_left(tokens, position, key=_BEGIN) - 1
    while at > 0 and tokens[at].word in _QUOTES:
        at -= 1
    return at >= 0 and tokens[at].word in _PAUSES


def start(phrase: Vertex) -> int:
    """Its first position, leaving out what it shares with the rest of the sentence."""
    if phrase.tokens or _owns_first_word(phrase):
        return phrase.begin
    met, within = Counter[Vertex](), [phrase]
    for vertex in within:
        for _, daughter in vertex.edges:
            met[daughter] += 1
            if met[daughter] == daughter.parents:
                within.append(daughter)
    return min([vertex.begin for vertex in within if vertex.tokens], default=phrase.begin)


def _owns_first_word(phrase: Vertex) -> bool:
    for label, daughter in phrase.edges:
        if daughter.begin == phrase.begin:
            return label in FILLERS or (daughter.parents == 1 and _owns_first_word(daughter))
    return not phrase.edges
