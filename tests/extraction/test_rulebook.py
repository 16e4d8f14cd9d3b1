"""The one table of rules and repairs: what comes from it, and that its rows combine."""

import random
import re
import tomllib
from dataclasses import replace

import pytest

import aethelflow
from aethelflow.causes import CAUSES
from aethelflow.extraction.grammar_files import BUILT_IN, SWITCHES, load_grammar
from aethelflow.extraction.rulebook import REPAIRS, RULES
from aethelflow.extraction.stages import extract
from aethelflow.failures import Failure
from scripts import rule_list
from tests.conftest import ROOT
from tests.extraction.helpers import PAPER, SENTENCE, grammar_of, is_accounted_for, types
from tests.notation import alpino, tree

ROWS = RULES | REPAIRS
APPLES = (
    "Zij koopt twee drie appels",
    "smain[su:Zij/vnw hd:koopt/ww obj1:np[det:twee/tw det:drie/tw hd:appels/n]]",
)


@pytest.mark.parametrize("name", ROWS)
def test_a_row_is_whole(sample_trees, rule_trees, name):
    row = ROWS[name]
    assert row.rewrite or row.otherwise or row.asked_by
    assert {*row.needs, *row.excludes} <= ROWS.keys() and set(row.mends) <= CAUSES.keys()
    example = (sample_trees | rule_trees)[name].sentence
    assert row.example.replace("*", "").replace(" ", "").lower() in example.replace(" ", "").lower()


def test_the_code_asks_for_no_switch_that_the_rulebook_lacks():
    source = "".join(path.read_text("utf-8") for path in (ROOT / "aethelflow").rglob("*.py"))
    rules = re.findall(r'"(\w+)" (?:not )?in [\w.]*grammar\.rules', source)
    repairs = re.findall(r'repairs\.use\(\s*"(\w+)"', source)
    assert rules and set(rules) <= RULES.keys()
    assert repairs and set(repairs) <= REPAIRS.keys()


def test_a_new_rule_is_a_key_at_once_and_leaves_fingerprints_alone(monkeypatch, tmp_path):
    monkeypatch.setitem(RULES, "novel", replace(RULES["control"], name="novel"))
    assert load_grammar("sentence").fingerprint == SENTENCE.fingerprint
    assert grammar_of(tmp_path, "rules.novel = false").fingerprint == PAPER.fingerprint
    assert grammar_of(tmp_path, "rules.novel = true").rules == {"novel"}
    assert grammar_of(tmp_path, "rules.novel = true").fingerprint != PAPER.fingerprint


def test_a_rule_sees_the_labels_that_an_earlier_one_has_changed(tmp_path):
    grammar = grammar_of(tmp_path, "rules.inner_modifiers = true")
    assert types(tree(*APPLES), grammar)["drie"] == "□mod(NP ⊸ NP)"


def random_grammar(chance, folder):
    density = chance.choice([0.2, 0.5, 0.8])
    switches = [
        f"{table}.{name} = {str(chance.random() < density).lower()}"
        for table, rows in SWITCHES.items()
        for name in rows
    ]
    return grammar_of(folder, "\n".join([f'extends = "{chance.choice(BUILT_IN)}"', *switches]))


def faults(examples, grammar):
    for example in examples:
        results = extract(example, grammar)
        if not is_accounted_for(example, results):
            yield example.name, "a word is unaccounted for"
        for failure in (result for result in results if isinstance(result, Failure)):
            if failure.cause == "internal_error" or failure.stage not in ("preprocess", "typing"):
                yield example.name, failure.message


def test_random_sets_of_rules_and_repairs_combine(sample_trees, rule_trees, tmp_path):
    examples = [*sample_trees.values(), *rule_trees.values(), tree(*APPLES)]
    for seed in range(60):
        assert not list(faults(examples, random_grammar(random.Random(seed), tmp_path))), seed


@pytest.mark.slow
@pytest.mark.parametrize("base", ["extended", "aethel1", "sentence"])
def test_no_single_switch_makes_a_stage_go_wrong(rule_trees, sample_trees, tmp_path, base):
    for rule in RULES:
        switched = str(rule not in load_grammar(base).rules).lower()
        grammar = grammar_of(tmp_path, f'extends = "{base}"\nrules.{rule} = {switched}')
        assert not list(faults([*rule_trees.values(), *sample_trees.values()], grammar)), rule


@pytest.mark.parametrize("name", BUILT_IN)
def test_the_command_prints_a_file_that_gives_the_same_grammar(cli, tmp_path, name):
    status, out, err = cli("grammar", name)
    assert (status, err) == (0, "")
    assert grammar_of(tmp_path, out).fingerprint == load_grammar(name).fingerprint
    assert tomllib.loads(out)["rules"] == {rule: rule in load_grammar(name).rules for rule in RULES}
    assert RULES["control"].does in out


def test_the_command_resolves_a_file_or_refuses_it(cli, tmp_path):
    grammar_of(tmp_path, 'tagset = "postag"\natoms."BW()" = "ADV"\nrepairs.ellipsis = true')
    status, out, err = cli("grammar", tmp_path / "own.toml")
    assert (status, err) == (0, "")
    assert tomllib.loads(out)["atoms"]["BW()"] == "ADV" and "\nellipsis = true" in out
    status, _, err = cli("grammar", "sentense")
    assert status == 2 and "sentense cannot be opened" in err


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ('atoms.adjj = "AP"', r"atoms\.adjj: this is no known tag.*did you mean adj\?"),
        ("rules.ghosts = true\nrules.control = true", r"rules\.control has no effect.*\.ghosts"),
        ("rules.verbless_conjuncts = true", r"verbless_conjuncts .* repairs\.promoted_head"),
    ],
)
def test_a_quiet_mistake_gives_a_warning(cli, tmp_path, text, warning):
    grammar_of(tmp_path, text)
    status, _, err = cli("grammar", tmp_path / "own.toml")
    assert status == 0 and re.search(rf"warning: own\.toml: .*{warning}", err)
    with pytest.warns(UserWarning, match=warning):
        assert aethelflow.prove(alpino(*APPLES), tmp_path / "own.toml")


@pytest.mark.filterwarnings("error")
def test_a_tag_of_ones_own_that_a_tree_has_is_no_mistake(tmp_path):
    grammar_of(tmp_path, 'atoms.imp = "IMP"')
    xml = alpino("Kom hier", "imp[hd:Kom/ww ld:hier/bw]")
    assert aethelflow.prove(xml, tmp_path / "own.toml")[0].goal.text == "IMP"


def test_the_manual_has_the_list_that_the_rulebook_gives():
    page = rule_list.page()
    assert rule_list.PAGE.read_text("utf-8") == page, "run python -m scripts.rule_list"
    assert all(f"- `{name}`: {row.does}" in page for name, row in ROWS.items())
