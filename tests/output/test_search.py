import json

import pytest

from aethelflow import Run
from aethelflow.logic.sequents import sequent_tree
from tests.small_corpus import HOSTILE, HOSTILE_NAME


@pytest.fixture(params=["paper", "lean"])
def run(request):
    return request.getfixturevalue(request.param)


@pytest.fixture
def ids(cli):
    return lambda *query: [line.split("\t")[0] for line in cli("search", *query).out.splitlines()]


def test_a_hit_is_its_id_words_and_source(cli, run, corpus):
    line = f"waarover_0\tWaarover gaat de strijd\t{corpus}/own/waarover.xml\n"
    assert cli("search", run, "--word", "Waarover") == (0, line, "")


@pytest.mark.parametrize(
    "query, found",
    [
        (["--word", "strijd"], True),
        (["--word", "strij"], False),
        (["--word", "waarover"], False),
        (["--word", "waarover", "-i"], True),
        (["--lemma", "gaan"], True),
        (["--lemma", "gaat"], False),
        (["--type", "◇pc BW ⊸ ◇su NP ⊸ SV1"], True),
        (["--type", "<pc>BW -o <su>NP -o SV1"], True),
        (["--type", "[det](N->NP)", "--word", "de"], True),
        (["--type", "[det](N->NP)", "--word", "strijd"], False),
        (["--type", "NP"], False),
        (["--goal", "WHQ"], True),
        (["--goal", "SV1"], False),
        (["--rule", "⊸I"], True),
        (["--rule", "arrow-I", "--rule", "[det]E", "--rule", "◇R:su"], True),
        (["--rule", "arrow-I", "--rule", "box-E:mod"], False),
        (["--rule", "diamond-I:det"], False),
        (["--rule", "◇E"], False),
        (["--length", "4"], True),
        (["--length", "2-4"], True),
        (["--length", "-3"], False),
        (["--length", "5-"], False),
        (["--repair", "none"], True),
        (["--repair", "any"], False),
    ],
)
def test_each_condition_selects(ids, run, query, found):
    assert ("waarover_0" in ids(run, *query)) == found


@pytest.mark.parametrize("rule", ["⊸R", "⊸L", "◇R", "◇L", "□L"])
def test_a_sequent_rule_finds_the_proofs_that_use_it(ids, run, rule):
    proofs = Run(run).proofs()
    using = [p.id for p in proofs if any(s.rule == rule for s in sequent_tree(p.net).walk())]
    assert using
    assert ids(run, "--rule", rule) == using


def test_repairs_divide_a_run(ids, cli, extended):
    summary = Run(extended).summary
    assert "commas_0" in ids(extended, "--repair", "punctuation_coordinator")
    for repair, count in summary["repairs"].items():
        assert cli("search", extended, "--repair", repair, "--count").out == f"{count}\n"
    both = ids(extended, "--repair", "any") + ids(extended, "--repair", "none")
    assert sorted(both) == sorted(ids(extended))


def test_a_type_without_bang_finds_types_with_it(ids, paper):
    proof, type_ = next(
        (proof, word.type.text)
        for proof in Run(paper).proofs()
        for word in proof.words
        if "!" in word.type.text
    )
    assert proof.id in ids(paper, "--type", type_)
    assert proof.id in ids(paper, "--type", type_.replace("!", ""))
    assert not ids(paper, "--type", "!N")


def test_a_multiword_unit_is_found_whole_and_by_its_tokens(ids, paper):
    assert ids(paper, "--word", "Den Helder") == ids(paper, "--word", "Helder") == ["place_0"]


@pytest.mark.parametrize("word", [word for word in HOSTILE if word != "--"])
def test_any_word_can_be_searched(ids, paper, word):
    assert f"{HOSTILE_NAME}_0" in ids(paper, f"--word={word}")


def test_limit_and_json_give_the_first_stored_records(cli, run):
    out = cli("search", run, "--limit", "3", "--format", "json").out
    assert [json.loads(line) for line in out.splitlines()] == list(Run(run).proof_records())[:3]


def test_finding_nothing_exits_1(cli, paper):
    assert cli("search", paper, "--word", "nergens") == (1, "", "no proof fits\n")


def test_lexicon_lists_a_words_types_with_counts(cli, run):
    types = [w.type.text for p in Run(run).proofs() for w in p.words if w.text == "slaapt"]
    status, out, _ = cli("lexicon", run, "slaapt")
    rows = [line.split(None, 3) for line in out.splitlines()[1:]]
    counts = [int(row[0]) for row in rows]
    assert status == 0 and len(rows) > 1
    assert dict(zip([row[3] for row in rows], counts, strict=True)) == {
        t: types.count(t) for t in types
    }
    assert counts == sorted(counts, reverse=True)


def test_lexicon_as_json(cli, paper):
    assert json.loads(cli("lexicon", paper, "Den Helder", "--format", "json").out) == {
        "word": "Den Helder", "type": "SPEC", "count": 1, "lemmas": ["Den Helder"], "pos": ["spec"],
    }  # fmt: skip


def test_lexicon_points_to_other_capitals(cli, paper):
    message = "the lexicon has no 'kees', but it has 'Kees'\n"
    assert cli("lexicon", paper, "kees") == (1, "", message)


@pytest.mark.parametrize(
    "query, name",
    [
        (["--type", "<su>NP -o SMIAN"], "SMIAN"),
        (["--goal", "S", "--count"], "S"),
        (["--rule", "diamond-I:subj"], "subj"),
    ],
)
def test_an_atom_or_label_that_the_run_lacks_is_pointed_out(cli, paper, query, name):
    status, _, err = cli("search", paper, *query)
    assert status == 1 and err.endswith(f"no type in this run has {name}\n")
    assert "no type" not in cli("search", paper, "--type", "<su>WHQ -o N").err
