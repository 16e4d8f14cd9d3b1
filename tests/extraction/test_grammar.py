import pickle
import re

import pytest

from aethelflow.extraction.grammar import GrammarError
from aethelflow.extraction.grammar_files import load_grammar
from tests.conftest import ROOT
from tests.extraction.helpers import EXTENDED, PAPER, grammar_of, proofs, terms, types
from tests.extraction.test_constructions import ORPHAN
from tests.notation import tree

SEES = "zij ziet hem vaak", "smain[su:zij/vnw hd:ziet/ww obj1:hem/vnw mod:vaak/bw]"


@pytest.mark.parametrize(
    ("text", "type_"),
    [
        ("", "◇obj1 VNW ⊸ ◇su VNW ⊸ SMAIN"),
        ('\ufeff[atoms]\nvnw = "NP"\nsmain = "S"', "◇obj1 NP ⊸ ◇su NP ⊸ S"),
        ('[modalities]\nobj1 = "obj"', "◇obj VNW ⊸ ◇su VNW ⊸ SMAIN"),
        ('tagset = "pos"', "◇obj1 PRON ⊸ ◇su PRON ⊸ SMAIN"),
        ('modifiers = ["app"]', "◇obj1 VNW ⊸ ◇su VNW ⊸ ◇mod BW ⊸ SMAIN"),
        (f"obliqueness = {PAPER.tables['obliqueness'][::-1]}", "◇su VNW ⊸ ◇obj1 VNW ⊸ SMAIN"),
    ],
)
def test_a_file_overrides_the_tables(tmp_path, text, type_):
    grammar = grammar_of(tmp_path, text)
    assert types(tree(*SEES, tagset=grammar.tagset), grammar)["ziet"] == type_
    assert (grammar.fingerprint == PAPER.fingerprint) == (not text)


def test_a_label_may_be_called_x(tmp_path):
    [proof] = proofs(tree(*SEES), grammar_of(tmp_path, 'modalities.mod = "x"'))
    assert (1, "x", 3) in proof.dependencies()


def test_a_postag_is_its_own_atom_unless_it_is_listed(tmp_path):
    grammar = grammar_of(tmp_path, 'tagset = "postag"\natoms."BW()" = "ADV"')
    assert grammar.atom("WW(pv,tgw,met-t)").text == "WW_PV_TGW_MET_T"
    assert grammar.atom("BW()").text == "ADV"
    assert grammar.atom("nonsense") is None


def test_orphans_can_be_kept(tmp_path):
    grammar = grammar_of(tmp_path, "keep_orphans = true")
    assert terms(tree(*ORPHAN), grammar) == ["wil ▵vc(laten ▵vc(vallen) ▵obj1(het)) ▵su(zij)"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[atom]", "atom: unknown key; did you mean atoms?"),
        ("atoms = 3", "atoms: must be a table"),
        ('atoms.vnw = "np"', "atoms.vnw: must be an upper-case atom"),
        ("atoms.vnw = 1", "atoms.vnw: must be an upper-case atom"),
        ('modalities.su = "S U"', "modalities.su: must be a lower-case label"),
        ('modalities.subj = "su"', "obliqueness: lacks 'subj'"),
        ('atoms.vwn = "NP"', "atoms.vwn: unknown key; did you mean vnw?"),
        ('atoms.VNW = "NP"', "atoms.VNW: unknown key; did you mean vnw?"),
        ('heads = ["hd", "rhd", "whd", "cmp", "cdr"]', "heads: lacks 'crd'"),
        ('tagset = "upos"', "tagset: must be one of"),
        ('heads = "hd"', "heads: must be a list"),
        ("heads = []", "heads: must not be empty"),
        ('heads = ["hd", "mod"]', "modifiers: 'mod' is also in heads"),
        ('modifiers = ["adv"]', "modifiers: 'adv' is not in [modalities]"),
        ('obliqueness = ["su", "su"]', "obliqueness: lists a label twice"),
        ("repairs.elipsis = true", "repairs.elipsis: unknown key; did you mean ellipsis?"),
        ('repairs.ellipsis = "yes"', "repairs.ellipsis: must be true or false"),
        ("keep_orphans = 1", "keep_orphans: must be true or false"),
        ('extends = "other"', "extends: must be one of"),
        ("format = 2", "format: this release reads format 1"),
        ("[atoms", "line 1"),
    ],
)
def test_a_wrong_file_is_refused_naming_the_key(tmp_path, text, message):
    with pytest.raises(GrammarError, match=rf"own\.toml: .*{re.escape(message)}"):
        grammar_of(tmp_path, text + "\n")


def test_a_missing_file_is_refused():
    with pytest.raises(GrammarError, match=r"paper, extended.*extnded cannot be opened: No such"):
        load_grammar("extnded")


def test_a_grammar_travels_to_workers(sample_trees):
    example = sample_trees["juxtaposition"]
    assert proofs(example, pickle.loads(pickle.dumps(EXTENDED))) == proofs(example, EXTENDED)


def test_a_grammar_file_of_format_1_still_opens(sample_trees):
    grammar = load_grammar(ROOT / "tests" / "extraction" / "format-1.toml")
    assert types(sample_trees["discourse_link"], grammar)["Maar"] == "◇nucl S ⊸ S"
    assert types(sample_trees["particle"], grammar)["belt"] == "◇svp VZ ⊸ ◇obj NP ⊸ ◇su NP ⊸ S"
