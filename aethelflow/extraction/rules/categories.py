"""Normalised atoms are those of phrases, so that a word and a phrase in one role have one type."""

from aethelflow.extraction.dag import Vertex, text
from aethelflow.extraction.drafts import Draft
from aethelflow.extraction.rules.coindexation import FILLERS

_PHRASE_OF = dict.fromkeys(("n", "spec", "vnw", "tw", "lid"), "np") | {"adj": "ap", "bw": "advp"}
_FUNCTORS = frozenset({"hd", "mod", "det", "cmp"})
_NOMINAL_ROLES = frozenset({"su", "obj1", "obj2"})
_PLACES = frozenset({"er", "hier", "daar", "waar", "ergens", "nergens", "overal"})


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
            elif tag in _PHRASE_OF:
                vertex.tag = _PHRASE_OF[tag]
            elif tag == "ww" and label != "hd":
                vertex.tag = _verb_phrase(vertex, label)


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
