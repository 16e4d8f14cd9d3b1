"""The extended grammar, repair by repair."""

import pytest

from aethelflow.extraction.rulebook import REPAIRS
from tests.extraction.helpers import EXTENDED, failures, grammar_of, proofs, terms, types
from tests.notation import tree

SUBJECTLESS = "!◇su VNW ⊸ SMAIN"
# For the sample tree named after each repair: its cause under `paper`, a word, and its new type.
CASES = {
    "punctuation_coordinator": ("headless_conjunction", ",", "◇cnj SMAIN ⊸ ◇cnj SMAIN ⊸ SMAIN"),
    "juxtaposition": ("headless_conjunction", "wit", "□cnj(ADJ ⊸ ADJ)"),
    "parallel_arguments": ("asymmetric_conjunction", "niets", "NP"),
    "partial_sharing": (
        "asymmetric_conjunction",
        "en",
        f"◇cnj({SUBJECTLESS}) ⊸ ◇cnj({SUBJECTLESS}) ⊸ ◇cnj SMAIN ⊸ {SUBJECTLESS}",
    ),
    "unlike_sharing": (
        "asymmetric_conjunction",
        "en",
        "◇cnj(!◇su VNW ⊸ SSUB) ⊸ ◇cnj(!◇obj1 VNW ⊸ SSUB) ⊸ !◇su VNW ⊸ SSUB",
    ),
    "complex_filler": (
        "copy_outside_conjunction",
        "wanneer",
        "◇whd_body(◇mod □mod(SV1 ⊸ SV1) ⊸ SV1) ⊸ WHQ",
    ),
    "multiple_gaps": (
        "copy_outside_conjunction",
        "die",
        "◇rhd_body(!◇obj1 VNW ⊸ !◇obj1 VNW ⊸ SSUB) ⊸ □mod(NP ⊸ NP)",
    ),
    "ellipsis": ("copy_outside_conjunction", "hopen", "WW"),
    "promoted_head": ("copy_outside_conjunction", "Bram", "◇obj1 N ⊸ SSUB"),
    "repeated_head": ("multiple_heads", "gaan", "◇su VNW ⊸ □hd(SMAIN ⊸ SMAIN)"),
    "stacked_determiners": ("multiple_determiners", "enkele", "□mod(NP ⊸ NP)"),
    "discourse_link": ("stranded_discourse_link", "Maar", "◇nucl SMAIN ⊸ SMAIN"),
    "closing_coordinator": ("stranded_coordinator", "enzovoort", "◇cnj NP ⊸ NP"),
    "guessed_label": ("unknown_label", "blijft", "◇predc ADJ ⊸ ◇su N ⊸ SMAIN"),
    "guessed_category": ("unknown_tag", "poetst", "◇obj1 N ⊸ ◇su N ⊸ SMAIN"),
    "conjoined_nucleus": ("stranded_coordinator", "en", "◇cnj SMAIN ⊸ ◇cnj SMAIN ⊸ SMAIN"),
}


@pytest.mark.parametrize("repair", REPAIRS)
def test_each_repair_mends_its_construction_by_itself(sample_trees, rule_trees, tmp_path, repair):
    cause, word, type_ = CASES[repair]
    example = (sample_trees | rule_trees)[repair]
    needed = ["ellipsis", repair] if repair == "promoted_head" else [repair]
    alone = grammar_of(tmp_path, "[repairs]\n" + "".join(f"{name} = true\n" for name in needed))
    assert [failure.cause for failure in failures(example)] == [cause]
    assert not failures(example, alone)
    assert types(example, alone)[word] == type_
    assert proofs(example, alone)[0].repairs == needed
    assert proofs(example, EXTENDED) == proofs(example, alone)


@pytest.mark.parametrize("repair", REPAIRS)
def test_each_repair_can_be_switched_off(sample_trees, rule_trees, tmp_path, repair):
    others = grammar_of(tmp_path, f'extends = "extended"\nrepairs.{repair} = false')
    assert all(
        repair not in proof.repairs for proof in proofs((sample_trees | rule_trees)[repair], others)
    )


@pytest.mark.parametrize(
    ("sentence", "analysis", "expected"),
    [
        # The last separator coordinates, and a comma inside a conjunct is none.
        (
            "rood , wit ; heel , erg blauw",
            "conj[cnj:rood/adj cnj:wit/adj cnj:ap[mod:heel/bw mod:erg/bw hd:blauw/adj]]",
            ["; ▵cnj(rood) ▵cnj(wit) ▵cnj(▾mod(erg) (▾mod(heel) blauw))"],
        ),
        ("ja / nee", "conj[cnj:ja/tsw cnj:nee/tsw]", ["/ ▵cnj(ja) ▵cnj(nee)"]),
        ('ja " nee "', "conj[cnj:ja/tsw cnj:nee/tsw]", ["▾cnj(nee) ja"]),
        (
            "hij kwam , zag",
            "conj[cnj:smain[su:hij/vnw#1 hd:kwam/ww] cnj:smain[su:#1 hd:zag/ww]]",
            [", ▵cnj(kwam) ▵cnj(zag) ▵su(hij)"],
        ),
        (
            "hij kwam zag",
            "conj[cnj:smain[su:hij/vnw#1 hd:kwam/ww] cnj:smain[su:#1 hd:zag/ww]]",
            ["▾cnj(zag) (kwam ▵su(hij))"],
        ),
        # A link skips what is parenthetical to reach its nucleus.
        (
            "maar , ja , het regent",
            "du[dlink:maar/vg nucl:du[tag:ja/tsw nucl:smain[su:het/vnw hd:regent/ww]]]",
            ["maar ▵nucl(regent ▵su(het))", "ja"],
        ),
        (
            "en dus ja",
            "du[dlink:en/vg nucl:du[dlink:dus/bw nucl:ja/tsw]]",
            ["en ▵nucl(dus ▵nucl(ja))"],
        ),
        # A coordinator whose conjuncts have no nucleus takes what follows it.
        (
            "jij thee en ik koffie",
            "conj[cnj:du[dp:jij/vnw dp:thee/n] crd:en/vg cnj:du[dp:ik/vnw dp:koffie/n]]",
            ["jij", "thee", "en ▵nucl(ik)", "koffie"],
        ),
        (
            "met jij thee en koek",
            "pp[hd:met/vz obj1:conj[cnj:du[dp:jij/vnw dp:thee/n] crd:en/vg cnj:koek/n]]",
            ["met ▵obj1(en ▵nucl(koek))", "jij", "thee"],
        ),
        # A closing coordinator stays with its conjunct, whatever follows.
        (
            "thee enz , ja",
            "du[nucl:conj[cnj:thee/n crd:enz/bw] tag:ja/tsw]",
            ["enz ▵cnj(thee)", "ja"],
        ),
        ("al het werk", "np[det:al/vnw det:het/lid hd:werk/n]", ["▾mod(al) (▾det(het) werk)"]),
        ("de rode", "np[det:de/lid mod:rode/adj]", ["▾det(de) rode"]),
        (
            "wie en wanneer belde",
            "whq[whd:conj[cnj:wie/vnw#1 crd:en/vg cnj:wanneer/bw#2]"
            " body:sv1[su:#1 mod:#2 hd:belde/ww]]",
            ["en ▵cnj(wie) ▵cnj(wanneer) ▵whd_body(λx15. λx17. ▾mod(▿mod(x17)) (belde x15))"],
        ),
    ],
)
def test_readings(sentence, analysis, expected):
    assert terms(tree(sentence, analysis), EXTENDED) == expected


def test_a_unit_of_punctuation_alone_is_punctuation():
    example = tree(
        "Zij zwijgt ( ... )", "smain[su:Zij/vnw hd:zwijgt/ww] mwu[mwp:(/let mwp:.../let mwp:)/let]"
    )
    assert terms(example, EXTENDED) == terms(example) == ["zwijgt ▵su(Zij)"]
    assert not failures(example)
    [failure] = failures(tree("( ... )", "mwu[mwp:(/let mwp:.../let mwp:)/let]"))
    assert failure.cause == "punctuation_only"
