"""The sentence grammar: one proof over all tokens, from which the dependencies can be read."""

import pytest

from aethelflow.extraction.stages import extract
from aethelflow.records import encode_proof
from tests.extraction.helpers import SENTENCE, named_dependencies, types
from tests.notation import tree

CONSTRUCTIONS = {
    "a tag without a mark": (
        "Ja hij komt",
        "du[tag:Ja/tsw nucl:smain[su:hij/vnw hd:komt/ww]]",
        {"Ja": "□tag(SMAIN ⊸ SMAIN)"},
        {"komt tag Ja"},
    ),
    "a link takes the condition too": (
        "Maar als het sneeuwt , dan vertrek ik",
        "du[dlink:Maar/vg sat:cp[cmp:als/vg body:ssub[su:het/vnw hd:sneeuwt/ww]]"
        " nucl:smain[mod:dan/bw hd:vertrek/ww su:ik/vnw]]",
        {"Maar": "◇sat CP ⊸ ◇nucl SMAIN ⊸ SMAIN"},
        {"Maar sat als", "Maar nucl vertrek"},
    ),
    "a coordinator takes a whole unit": (
        "Ik blijf , maar als het sneeuwt ; dan vertrek ik",
        "conj[cnj:smain[su:Ik/vnw hd:blijf/ww] crd:maar/vg cnj:du[sat:cp[cmp:als/vg"
        " body:ssub[su:het/vnw hd:sneeuwt/ww]] nucl:smain[mod:dan/bw hd:vertrek/ww su:ik/vnw]]]",
        {"maar": "◇cnj SMAIN ⊸ ◇cnj SMAIN ⊸ SMAIN", ";": "◇sat CP ⊸ ◇nucl SMAIN ⊸ SMAIN"},
        {"maar cnj ;", "; nucl vertrek"},
    ),
    "fragments under the top": (
        "Regen , wind morgen",
        "Regen/n wind/n morgen/bw",
        {",": "◇dp NP ⊸ ◇nucl NP ⊸ NP", "morgen": "□dp(NP ⊸ NP)"},
        {", nucl Regen", ", dp wind"},
    ),
    "a tag inside a clause": (
        "Hij komt hoor",
        "smain[su:Hij/vnw hd:komt/ww tag:hoor/tsw]",
        {"komt": "◇su NP ⊸ SMAIN", "hoor": "□tag(SMAIN ⊸ SMAIN)"},
        {"komt tag hoor"},
    ),
    "the object controls": (
        "Zij vraagt hem te komen",
        "smain[su:Zij/vnw hd:vraagt/ww obj2:hem/vnw#1"
        " vc:ti[cmp:te/vz body:inf[su:#1 hd:komen/ww]]]",
        {"vraagt": "◇vc(!◇su NP ⊸ TI) ⊸ ◇obj2 NP ⊸ ◇su NP ⊸ SMAIN"},
        {"komen su hem"},
    ),
    "the subject controls past an object": (
        "Zij belooft hem te komen",
        "smain[su:Zij/vnw#1 hd:belooft/ww obj2:hem/vnw"
        " vc:ti[cmp:te/vz body:inf[su:#1 hd:komen/ww]]]",
        {"belooft": "◇vc(!◇su NP ⊸ TI) ⊸ ◇su NP ⊸ ◇obj2 NP ⊸ SMAIN"},
        {"komen su Zij"},
    ),
    "a gap that controls needs no mark": (
        "wie heeft gewonnen",
        "whq[whd:wie/vnw#1 body:sv1[su:#1 hd:heeft/ww vc:ppart[su:#1 hd:gewonnen/ww]]]",
        {"wie": "◇whd_body(◇su NP ⊸ SV1) ⊸ WHQ"},
        {"heeft su wie", "gewonnen su wie"},
    ),
    "the gap of a question is not the subject above it": (
        "Ik weet wat zij wil",
        "smain[su:Ik/vnw hd:weet/ww"
        " vc:whsub[whd:wat/vnw#1 body:ssub[obj1:#1 su:zij/vnw hd:wil/ww]]]",
        {"weet": "◇vc WHSUB ⊸ ◇su NP ⊸ SMAIN"},
        {"wil obj1 wat"},
    ),
    "a shared modifier does not outvote the verb": (
        "Zij zal hier drie kilo appels kopen en daar vier pond",
        "smain[su:Zij/vnw#1 hd:zal/ww vc:conj[cnj:inf[su:#1 mod:hier/vnw obj1:np[det:drie/tw"
        " hd:kilo/n mod:appels/n#3] hd:kopen/ww#2] crd:en/vg cnj:inf[su:#1 mod:daar/vnw"
        " obj1:np[det:vier/tw hd:pond/n mod:#3] hd:#2]]]",
        {"kopen": "◇obj1 NP ⊸ ◇su NP ⊸ INF"},
        {"kilo mod appels", "pond mod appels", "kopen obj1 pond", "kopen su Zij"},
    ),
    "like conjuncts have one type": (
        "onze oude en nieuwe buren",
        "conj[cnj:np[det:onze/vnw mod:oude/adj hd:#1] crd:en/vg"
        " cnj:np[mod:nieuwe/adj hd:buren/n#1]]",
        {"en": "◇cnj(!NP ⊸ NP) ⊸ ◇cnj(!NP ⊸ NP) ⊸ !NP ⊸ NP", "oude": "□mod(NP ⊸ NP)"},
        {"buren mod oude", "buren mod nieuwe"},
    ),
    "and so they do when they share the determiner": (
        "onze oude en nieuwe buren",
        "conj[cnj:np[det:onze/vnw#2 mod:oude/adj hd:#1] crd:en/vg"
        " cnj:np[det:#2 mod:nieuwe/adj hd:buren/n#1]]",
        {"oude": "□mod(N ⊸ N)", "nieuwe": "□mod(N ⊸ N)", "buren": "N"},
        {"buren det onze"},
    ),
    "a predeterminer": (
        "al het werk",
        "np[det:al/vnw det:het/lid hd:werk/n]",
        {"al": "□det(NP ⊸ NP)", "het": "□det(N ⊸ NP)"},
        {"werk det al", "werk det het"},
    ),
    "a shared part of a unit": (
        "twee of drie uur",
        "conj[cnj:mwu[mwp:twee/tw mwp:#1] crd:of/vg cnj:mwu[mwp:drie/tw mwp:uur/n#1]]",
        {"twee": "◇mwp MWP ⊸ NP", "uur": "MWP"},
        {"twee mwp uur", "drie mwp uur"},
    ),
    "a unit that starts with a preposition": (
        "met andere woorden",
        "mwu[mwp:met/vz mwp:andere/adj mwp:woorden/n]",
        {"met": "◇mwp MWP ⊸ PP"},
        {"met mwp andere", "andere mwp woorden"},
    ),
    "a place": (
        "Zij woont daar",
        "smain[su:Zij/vnw hd:woont/ww ld:daar/vnw]",
        {"daar": "ADV"},
        {"woont ld daar"},
    ),
    "a link leaves what follows its nucleus to the mark": (
        "Maar hij komt , zegt Anna",
        "du[dlink:Maar/vg nucl:smain[su:hij/vnw hd:komt/ww] tag:sv1[hd:zegt/ww su:Anna/n]]",
        {"Maar": "◇nucl SMAIN ⊸ SMAIN", ",": "◇tag(◇quote SMAIN ⊸ SV1) ⊸ ◇nucl SMAIN ⊸ SMAIN"},
        {", nucl Maar"},
    ),
    "two links": (
        "En dus komt hij",
        "du[dlink:En/vg dlink:dus/bw nucl:smain[hd:komt/ww su:hij/vnw]]",
        dict.fromkeys(("En", "dus"), "◇nucl SMAIN ⊸ SMAIN"),
        {"En nucl dus", "dus nucl komt"},
    ),
    "control into the subject": (
        "Het lukt hem te winnen",
        "smain[sup:Het/vnw hd:lukt/ww obj2:hem/vnw#1"
        " su:ti[cmp:te/vz body:inf[su:#1 hd:winnen/ww]]]",
        {"lukt": "◇su(!◇su NP ⊸ TI) ⊸ ◇obj2 NP ⊸ ◇sup NP ⊸ SMAIN"},
        {"winnen su hem"},
    ),
    "a shared part has no vote as MWP": (
        "van 3 tot 5 mei",
        "pp[hd:van/vz obj1:mwu[mwp:3/tw mwp:#1] mod:pp[hd:tot/vz obj1:mwu[mwp:5/tw mwp:mei/n#1]]]",
        {"5": "◇mwp MWP ⊸ NP"},
        {"5 mwp mei"},
    ),
    "a title is no prepositional phrase": (
        "Hij las Van oude menschen",
        "smain[su:Hij/vnw hd:las/ww obj1:mwu[mwp:Van/vz mwp:oude/adj mwp:menschen/n]]",
        {"las": "◇obj1 NP ⊸ ◇su NP ⊸ SMAIN"},
        {"las obj1 Van"},
    ),
    "verbs that stand alone": (
        "Geniet , opgelet ; lachend : zwemmen",
        "Geniet/ww=genieten opgelet/ww=opletten lachend/ww=lachen zwemmen/ww",
        {"Geniet": "SV1", "opgelet": "PPART", "lachend": "PPRES", "zwemmen": "INF"},
        {", dp opgelet"},
    ),
    "punctuation alone": ("* - +", "", {"*": "LET", "+": "□punct(LET ⊸ LET)"}, {"* punct -"}),
}


def whole_proof(example):
    [proof] = extract(example, SENTENCE)
    assert [word.tokens for word in proof.words] == [(token.begin,) for token in example.tokens]
    return proof


@pytest.mark.parametrize("name", CONSTRUCTIONS)
def test_a_construction(name):
    sentence, analysis, expected, dependencies = CONSTRUCTIONS[name]
    example = tree(sentence, analysis)
    assert {word: types(example, SENTENCE)[word] for word in expected} == expected
    assert named_dependencies(whole_proof(example)) >= dependencies


def test_every_sample_tree_has_one_proof_over_its_tokens(sample_trees, rule_trees):
    for example in (*sample_trees.values(), *rule_trees.values()):
        assert whole_proof(example).tree == example.name


WORDS = [f"w{i}" for i in range(1500)]
LONG = {
    "punctuation": ("Zij slaapt" + " !" * 1500, "smain[su:Zij/vnw hd:slaapt/ww]"),
    "unit": (" ".join(WORDS), f"mwu[{' '.join(f'mwp:{word}/spec' for word in WORDS)}]"),
    "fragments": (" , ".join(WORDS[:400]), " ".join(f"{word}/n" for word in WORDS[:400])),
}


@pytest.mark.parametrize("name", LONG)
def test_length_makes_no_type_grow(name):
    proof = whole_proof(tree(*LONG[name]))
    assert max(word.type.size for word in proof.words) <= 3
    assert (
        len({dependency.dependent for dependency in proof.dependencies()}) == len(proof.words) - 1
    )
    assert encode_proof(proof).endswith(b"}\n")
