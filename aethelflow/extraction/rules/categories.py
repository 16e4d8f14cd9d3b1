"""Normalised atoms are those of phrases, so that a word and a phrase in one role have one type."""

import re

from aethelflow.extraction.dag import Vertex, text
from aethelflow.extraction.drafts import Draft
from aethelflow.extraction.grammar import MEASURED
from aethelflow.extraction.rules.coindexation import FILLERS

PHRASE_OF = dict.fromkeys(("n", "spec", "vnw", "tw", "lid"), "np") | {"adj": "ap", "bw": "advp"}
_FUNCTORS = frozenset({"hd", "mod", "det", "cmp"})
_NOMINAL_ROLES = frozenset({"su", "obj1", "obj2", MEASURED})
_PLACES = frozenset({"er", "hier", "daar", "waar", "ergens", "nergens", "overal"})
_BY_WVORM = {"od": "ppres", "vd": "ppart", "inf": "inf", "pv": "sv1"}
_PRONOMINAL_ADVERB = re.compile(
    "(er|d'r|daar|hier|waar)(aan|achter|af|beneden|bij|binnen|boven|buiten|door|heen|in|langs"
    "|mede|mee|na|naar|naast|om|omtrent|onder|op|over|rond|tegen|toe|tussen|uit|van|vandaan|voor)+"
)


def normalise_atoms(draft: Draft) -> None:
    """A word has the category of the phrase that it could head: *zij*, *Anna* and *melk* are `NP`,
    *ziek* is `AP`, and *daar* in *zij woont daar* is `ADV`. A free relative as a subject is `NP`.
    The separable part of a verb is `PRT`, whatever it is."""
    for edges in ([("", draft.root)], *[vertex.edges for vertex in draft.phrases]):
        for label, vertex in edges:
            if label in _FUNCTORS and vertex.parents == 1 and len(edges) > 1:
                continue  # Its own category does not show in its type.
            if label in FILLERS or vertex.tag in ("mwp", "conj"):
                continue
            tag = vertex.tokens[0].pt if len(vertex.tokens) == 1 else vertex.tag
            if label == "svp":
                vertex.tag = "svp"
            elif label in _NOMINAL_ROLES and tag in ("ww", "adj", "whrel"):
                vertex.tag = "np"
            elif label in ("ld", "predc") and tag == "vnw" and text(vertex).lower() in _PLACES:
                vertex.tag = "advp"
            elif tag in PHRASE_OF:
                vertex.tag = PHRASE_OF[tag]
            elif tag == "ww" and label != "hd":
                form = verb_form if "participles" in draft.grammar.rules else _verb_phrase
                vertex.tag = form(vertex, label)


def _verb_phrase(verb: Vertex, label: str) -> str:
    """Lassy has no phrase above a verb that stands alone, so its role and form must tell."""
    word, lemma = text(verb).lower(), verb.tokens[0].lemma if verb.tokens else ""
    if word in (lemma + "d", lemma + "de"):
        return "ppres"
    if label == "predc":
        return "ppart"
    if word == lemma:
        return "inf"
    is_participle = word.count("ge") > lemma.count("ge") or word.endswith("d")
    return "ppart" if label == "vc" or is_participle else "sv1"


def verb_form(verb: Vertex, label: str) -> str:
    """The category of a verb by its `wvorm`, or else by its spelling: *opvallend* in *Dat is
    opvallend* is `ppres`, and *geopend* is not."""
    if verb.tokens and (known := _BY_WVORM.get(verb.tokens[0].wvorm)):
        return known
    word, lemma = text(verb).lower(), verb.tokens[0].lemma.lower() if verb.tokens else ""
    stem = word.removesuffix("e").removesuffix("d")
    # The past participles in -end are those of verbs in -enen, -ennen and -enden.
    may_be_past = re.search("en[nd]?en(_|$)", lemma) or word.count("ge") > lemma.count("ge")
    is_infinitive = stem.endswith("n") and stem.endswith(lemma.rpartition("_")[2])
    if word.endswith(("nd", "nde")) and (
        is_infinitive or (stem.endswith("en") and not may_be_past)
    ):
        return "ppres"
    return (
        "inf" if word == lemma.replace("_", "") and label != "predc" else _verb_phrase(verb, label)
    )


def mark_pronominal_adverbs(draft: Draft) -> None:
    """*erop* in *Zij wacht erop* is `PP`, as *op de bus* is, so that *wacht* has one type."""
    for vertex in draft.phrases:
        for label, daughter in vertex.edges:
            # The category of a modifier shows nowhere.
            if daughter.tag in ("advp", "bw") and label not in ("mod", "svp"):
                [head, *_] = daughter.daughters("hd") or [daughter]
                if head.tokens and _PRONOMINAL_ADVERB.fullmatch(text(head).lower()):
                    daughter.tag = "pp"
