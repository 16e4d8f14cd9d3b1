"""A stray label or a placeholder for a category costs no sentence, and the proof says so."""

import pytest

from tests.extraction.helpers import EXTENDED, SENTENCE, proofs
from tests.notation import tree

SEES = "{cat}[{su}:zij/vnw {hd}:ziet/ww {obj1}:{np}[{det}:de/lid hd:man/n] {mod}:vaak/bw]"
SAYS = "smain[su:ik/vnw hd:zeg/ww vc:{cp}[cmp:dat/vg {body}:{ssub}[su:zij/vnw hd:komt/ww]]]"
ASKS = "{sv1}[hd:wil/ww su:zij/vnw#1 vc:inf[su:#1 ld:{pp}[hd:naar/vz obj1:huis/n] hd:gaan/ww]]"
BOTH = "{conj}[cnj:brood/n {crd}:en/vg cnj:kaas/n]"
SENTENCES = {
    SEES: "zij ziet de man vaak",
    SAYS: "ik zeg dat zij komt",
    ASKS: "wil zij naar huis gaan",
    BOTH: "brood en kaas",
}


class Slipped(dict):
    def __missing__(self, key):
        return "smain" if key == "cat" else key


@pytest.mark.parametrize("grammar", [EXTENDED, SENTENCE], ids=lambda grammar: grammar.name)
@pytest.mark.parametrize(
    ("analysis", "place", "slip", "repair"),
    [
        (SEES, "su", "SU", "guessed_label"),
        (SEES, "obj1", "obj", "guessed_label"),
        (SEES, "hd", "head", "guessed_label"),
        (SEES, "det", "dett", "guessed_label"),
        (SEES, "mod", "_", "guessed_label"),
        (SAYS, "body", "bdy", "guessed_label"),
        (BOTH, "crd", "cdr", "guessed_label"),
        (SEES, "cat", "SMAIN", "guessed_category"),
        (SEES, "np", "_", "guessed_category"),
        (SAYS, "cp", "xp", "guessed_category"),
        (SAYS, "ssub", "_", "guessed_category"),
        (ASKS, "sv1", "_", "guessed_category"),
        (ASKS, "pp", "_", "guessed_category"),
        (BOTH, "conj", "_", "guessed_category"),
    ],
)
def test_a_slip_gives_the_proof_of_the_right_tree(grammar, analysis, place, slip, repair):
    [right] = proofs(tree(SENTENCES[analysis], analysis.format_map(Slipped())), grammar)
    slipped = analysis.format_map(Slipped({place: slip}))
    [mended] = proofs(tree(SENTENCES[analysis], slipped), grammar)
    assert (mended.net, mended.repairs) == (right.net, [repair])


def test_a_word_of_unknown_tag_is_a_noun_phrase():
    [proof] = proofs(tree("zij ziet Xy", "smain[su:zij/vnw hd:ziet/ww obj1:Xy/zz]"), SENTENCE)
    assert (proof.words[2].type.text, proof.repairs) == ("NP", ["guessed_category"])
