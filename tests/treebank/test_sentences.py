"""Trees that are read well, but are faulty or extreme for the later stages."""

import pytest

from aethelflow.extraction.grammar_files import load_grammar
from aethelflow.extraction.stages import extract
from tests.corpus.helpers import causes, edited, read_one
from tests.notation import alpino

PAPER = load_grammar("paper")


def prove(xml):
    return extract(read_one(xml), PAPER)


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ('"Jan"/>', '"Jan"/><node id="9" index="7" rel="obj1"/>', "dangling_index"),
        (
            '"2" rel="--">',
            '"2" index="1" rel="--"><node id="9" index="1" rel="vc"/>',
            "cyclic_index",
        ),
        ('pt="n"', 'pt="zn"', "unknown_tag"),
        ('cat="smain"', 'cat="clause"', "unknown_tag"),
        ('rel="su"', 'rel="subject"', "unknown_label"),
    ],
)
def test_faults_of_annotation_have_named_causes(old, new, cause):
    (failure,) = prove(edited(old, new))
    assert failure.cause == cause and {0, 1} <= set(failure.tokens)


@pytest.mark.parametrize("chains", [1, 99])
def test_a_sentence_of_300_words(chains):
    """*Jan slaapt in de tuin in de tuin ...*, with phrases inside or beside each other."""
    depth = 99 // chains
    chain = "mod:pp[hd:in/vz obj1:np[det:de/lid hd:tuin/n " * depth + "]]" * depth
    xml = alpino(
        "Jan slaapt nu" + " in de tuin" * 99,
        f"smain[su:Jan/n hd:slaapt/ww mod:nu/bw {' '.join([chain] * chains)}]",
    )
    (proof,) = prove(xml)
    assert len(proof.words) == 300


def test_a_list_of_100_conjuncts():
    xml = alpino(
        "Jan , " * 98 + "Jan en Jan slapen",
        f"smain[su:conj[{'cnj:Jan/n ' * 100} crd:en/vg] hd:slapen/ww]",
    )
    (proof,) = prove(xml)
    assert len(proof.words) == 102


def test_a_type_that_doubles_at_each_level_is_refused():
    tower = "mod:ap[hd:erg/adj " * 60 + "]" * 60
    xml = alpino("Jan slaapt" + " erg" * 60, f"smain[su:Jan/n hd:slaapt/ww {tower}]")
    assert causes(prove(xml)) == ["type_too_large"]
