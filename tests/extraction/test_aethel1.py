"""The aethel1 grammar, where more than one rule is at work, and the dependencies of its proofs."""

import pytest

from tests.extraction.helpers import AETHEL1, failures, named_dependencies, proofs, types
from tests.notation import tree

LACKS_OBJECT = "◇cnj(◇obj1 VNW ⊸ SSUB)"
CONSTRUCTIONS = {
    "a gap inside a bracket": (
        "het boek dat zij wil lezen",
        "np[det:het/lid hd:boek/n mod:rel[rhd:dat/vnw#1 body:ssub[su:zij/vnw#2 hd:wil/ww"
        " vc:inf[su:#2 obj1:#1 hd:lezen/ww]]]]",
        {"dat": "◇relcl(◇x □x ◇obj1 VNW ⊸ SSUB) ⊸ □mod(NP ⊸ NP)"},
        {"lezen obj1 dat", "boek mod dat"},
    ),
    "a modifier gap inside a bracket": (
        "Hoe wil zij reizen",
        "whq[whd:Hoe/bw#1 body:sv1[hd:wil/ww su:zij/vnw vc:inf[mod:#1 hd:reizen/ww]]]",
        {"Hoe": "◇whbody(◇x □x ◇mod □mod(INF ⊸ INF) ⊸ SV1) ⊸ WHQ"},
        {"reizen mod Hoe"},
    ),
    "a passive under a modal": (
        "Dat kan worden gezien",
        "smain[su:Dat/vnw#1 hd:kan/ww vc:inf[su:#1 hd:worden/ww vc:ppart[obj1:#1 hd:gezien/ww]]]",
        {"worden": "◇vc(◇obj1 VNW ⊸ PPART) ⊸ INF"},
        {"gezien obj1 Dat"},
    ),
    "a shared subject": (
        "hij zingt en danst",
        "conj[cnj:smain[su:hij/vnw#1 hd:zingt/ww] crd:en/vg cnj:smain[su:#1 hd:danst/ww]]",
        {"en": "◇cnj(◇su VNW ⊸ SMAIN) ⊸ ◇cnj(◇su VNW ⊸ SMAIN) ⊸ ◇su VNW ⊸ SMAIN"},
        {"zingt su hij", "danst su hij"},
    ),
    "a shared subject that is also an object": (
        "hij zingt en wordt gehoord",
        "conj[cnj:smain[su:hij/vnw#1 hd:zingt/ww] crd:en/vg"
        " cnj:smain[su:#1 hd:wordt/ww vc:ppart[obj1:#1 hd:gehoord/ww]]]",
        {"en": "◇cnj(◇su VNW ⊸ SMAIN) ⊸ ◇cnj SMAIN ⊸ SMAIN"},
        {"zingt su hij"},
    ),
    "gapping": (
        "Anna eet brood en Bram kaas",
        "conj[cnj:smain[su:Anna/n hd:eet/ww#1 obj1:brood/n] crd:en/vg"
        " cnj:smain[su:Bram/n hd:#1 obj1:kaas/n]]",
        {"eet": "◇obj1 NP ⊸ ◇su NP ⊸ SMAIN"},
        {"eet su Anna", "eet su Bram", "eet obj1 kaas", "en cnj eet"},
    ),
    "a gap in each conjunct": (
        "die Anna bakt en Bram eet",
        "rel[rhd:die/vnw#1 body:conj[cnj:ssub[su:Anna/n obj1:#1 hd:bakt/ww] crd:en/vg"
        " cnj:ssub[su:Bram/n obj1:#1 hd:eet/ww]]]",
        {"en": f"{LACKS_OBJECT} ⊸ {LACKS_OBJECT} ⊸ SSUB", "die": "◇relcl SSUB ⊸ REL"},
        {"bakt obj1 die", "eet obj1 die"},
    ),
    "a compass point": (
        "ten noorden van Gouda",
        "pp[hd:mwu[mwp:ten/vz=te mwp:noorden/n mwp:van/vz] obj1:Gouda/n]",
        {"ten noorden": "◇obj1 PP ⊸ PP", "van": "◇obj1 NP ⊸ PP"},
        {"van obj1 Gouda"},
    ),
    "an amount": (
        "€ 5",
        "mwu[mwp:€/spec mwp:5/tw]",
        {"€": "NP", "5": "□mod(NP ⊸ NP)"},
        {"€ mod 5"},
    ),
    "a regional name": (
        "Friese Meren",
        "mwu[mwp:Friese/spec mwp:Meren/spec]",
        {"Friese": "□mod(NP ⊸ NP)"},
        {"Meren mod Friese"},
    ),
    "a nested coordination": (
        "Hij zingt en danst of slaapt",
        "conj[cnj:conj[cnj:smain[su:Hij/vnw#1 hd:zingt/ww] crd:en/vg cnj:smain[su:#1 hd:danst/ww]]"
        " crd:of/vg cnj:smain[su:#1 hd:slaapt/ww]]",
        {"of": "◇cnj(◇su VNW ⊸ SMAIN) ⊸ ◇cnj SMAIN ⊸ ◇su VNW ⊸ SMAIN"},
        {"zingt su Hij", "danst su Hij", "slaapt su Hij"},
    ),
    "a date with a comma": (
        "3 mei , 1945",
        "mwu[mwp:3/tw mwp:mei/n mwp:,/let mwp:1945/tw]",
        {"1945": "NP"},
        {"1945 mod mei", "mei mod 3"},
    ),
    "conjoined numerals": (
        "1 en 2 mei",
        "mwu[mwp:1/tw mwp:en/vg mwp:2/tw mwp:mei/n]",
        {"1": "□mod(NP ⊸ NP)", "mei": "NP"},
        {"mei mod en", "en cnj 1", "en cnj 2"},
    ),
}


@pytest.mark.parametrize("name", CONSTRUCTIONS)
def test_a_construction(name):
    sentence, analysis, expected, dependencies = CONSTRUCTIONS[name]
    example = tree(sentence, analysis)
    assert {word: types(example, AETHEL1)[word] for word in expected} == expected
    [proof] = proofs(example, AETHEL1)
    assert named_dependencies(proof) >= dependencies


def test_a_shared_word_is_not_lost_where_conjuncts_have_a_head_but_no_coordinator():
    example = tree(
        "hij zingt en danst",
        "conj[cnj:smain[su:hij/vnw#1 hd:zingt/ww] hd:en/vg cnj:smain[su:#1 hd:danst/ww]]",
    )
    [failure] = failures(example, AETHEL1)
    assert (failure.cause, failure.tokens) == ("copy_outside_conjunction", [0, 1, 2, 3])


def test_what_the_cut_drops_is_a_failure_with_a_cause(rule_trees):
    lost = failures(rule_trees["innermost_pieces"], AETHEL1)
    assert {failure.cause: failure.tokens for failure in lost} == {
        "stranded_discourse_link": [0],
        "around_discourse_unit": [1, 2],
        "lone_word": [4],
    }


@pytest.mark.slow
@pytest.mark.parametrize("name", ["lassy-small", "alpino-cdb", "alpino-grammar", "lassy-large"])
def test_every_word_but_one_has_a_head_and_no_label_is_x(treebank, name):
    for proof in (proof for example in treebank(name) for proof in proofs(example, AETHEL1)):
        found = proof.dependencies()
        assert len({dependent for _, _, dependent in found}) >= len(proof.words) - 1, proof.id
        assert "x" not in {label for _, label, _ in found}, proof.id
