"""A slip in the annotation, such as a misspelt label, need not cost the sentence."""

from difflib import SequenceMatcher

from aethelflow.extraction.dag import Vertex, text
from aethelflow.extraction.drafts import Draft
from aethelflow.extraction.grammar import Grammar
from aethelflow.extraction.rules.categories import PHRASE_OF, verb_form
from aethelflow.extraction.rules.discourse import LABELS

# Rewrites turn these into labels and categories that have a modality or an atom.
_INTERIM_LABELS = LABELS | {"body"}
_INTERIM_TAGS = frozenset({"conj", "mwu", "du", "top"})
_LIKENESS = 0.65
_BY_LABEL = {"cnj": "conj", "mwp": "mwu"} | dict.fromkeys(LABELS, "du")
_BY_COMPLEMENTISER = {"te": "ti", "om": "oti", "aan het": "ahi", "van": "svan"}


def guess_labels(draft: Draft) -> None:
    """An unknown label becomes the known one that it resembles, or else `mod`: `pred` in *Noor
    blijft kalm* is `predc`."""
    known = draft.grammar.labels
    for vertex in draft.phrases:
        for edge in vertex.edges:
            if edge[0] in known or edge[0] in _INTERIM_LABELS:
                continue
            if vertex.tag != "mwu" and len(vertex.edges) > 1:  # Otherwise no label is looked at.
                draft.repairs.use("guessed_label")
                guess = _likeliest_label(edge[0], vertex, draft.grammar)
                vertex.edges[vertex.edges.index(edge)] = guess, edge[1]


def _likeliest_label(stray: str, phrase: Vertex, grammar: Grammar) -> str:
    """A tie goes to the least oblique complement that the phrase lacks."""
    present = {label for label, _ in phrase.edges} - {"cnj"}
    complements = [label for label in grammar.tables["obliqueness"] if label not in present]
    options = sorted([*reversed(complements), "body"], key=grammar.modifiers.__contains__)
    if phrase.tag == "du":
        options = sorted(LABELS)
    elif grammar.heads.isdisjoint(present):
        options = [*grammar.tables["heads"], *options]

    def likeness(label: str) -> float:
        return SequenceMatcher(None, stray.strip().lower(), label).ratio()

    best: str = max(options, key=likeness)
    return best if likeness(best) >= _LIKENESS else "dp" if phrase.tag == "du" else "mod"


def guess_categories(draft: Draft) -> None:
    """A phrase of unknown category gets that of its head: *Tim poetst laarzen* is `smain`. A word
    of unknown tag counts as a noun phrase."""
    atoms = draft.grammar.atoms
    for vertex in draft.phrases:
        for label, daughter in vertex.edges:
            if daughter.tag not in atoms and vertex.tag != "mwu":
                _guess_category(daughter, label, vertex, draft)
    if draft.root.tag not in atoms:
        _guess_category(draft.root, "--", draft.root, draft)


def _guess_category(vertex: Vertex, role: str, parent: Vertex, draft: Draft) -> None:
    grammar, spelled = draft.grammar, vertex.tag.strip().lower()
    if vertex.tag in _INTERIM_TAGS or grammar.atom(vertex.tag):
        return
    if len(vertex.edges) == 1 and "unary_phrases" not in grammar.rules:
        return  # Its daughter will take its place.
    draft.repairs.use("guessed_category")
    is_known = spelled in grammar.atoms or spelled in _INTERIM_TAGS
    vertex.tag = spelled if is_known else _category(vertex, role, parent)


def _category(vertex: Vertex, role: str, parent: Vertex) -> str:
    for label, daughter in vertex.edges:
        if label in _BY_LABEL and not vertex.daughters("hd"):
            return _BY_LABEL[label]
        match label:
            case "cmp":
                return _BY_COMPLEMENTISER.get(text(daughter).lower(), "cp")
            case "rhd":
                return "rel" if role == "mod" else "whrel"
            case "whd":
                return "whq" if role in LABELS else "whsub"
            case "hd" if not vertex.daughters("det"):
                pt = daughter.tokens[0].pt if daughter.tokens else daughter.tag
                if pt == "ww":
                    return _clause(vertex, daughter, role, parent)
                return "pp" if pt in ("vz", "pp") else PHRASE_OF.get(pt, "np")
    return "np"


def _clause(clause: Vertex, verb: Vertex, role: str, parent: Vertex) -> str:
    form, subjects = verb_form(verb, role), clause.daughters("su")
    is_governed = role == "vc" or parent.tag == "ti" or not subjects
    if form != "sv1" and (verb.tokens[0].wvorm or is_governed):
        return form
    if role == "body":
        return "sv1" if parent.tag == "whq" else "ssub"
    return "sv1" if verb.begin == clause.begin else "smain"
