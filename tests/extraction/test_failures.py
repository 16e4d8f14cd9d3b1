import json

import pytest

from aethelflow.causes import CAUSES, STAGE_CAUSES
from aethelflow.extraction import stages
from aethelflow.extraction.dag import Sample
from aethelflow.extraction.rulebook import REPAIRS
from aethelflow.records import decode_failure, decode_proof, encode_failure, encode_proof
from aethelflow.report.advice import MENDED_BY
from tests.conftest import ROOT
from tests.extraction.helpers import EXTENDED, PAPER, failures, proofs
from tests.notation import tree

NESTED = "np[hd:x/n " + "mod:ap[hd:a/adj " * 14 + "]" * 15


@pytest.mark.parametrize(
    ("sentence", "analysis", "stage", "cause", "node"),
    [
        ("?", "", "preprocess", "punctuation_only", "0"),
        ("komt", "smain[su:#1 hd:komt/ww]", "preprocess", "dangling_index", "2"),
        ("a b", "np[mod:a/adj#1 hd:b/n#1]", "preprocess", "duplicate_index", "3"),
        ("a", "np#1[hd:a/n mod:#1]", "preprocess", "cyclic_index", "1"),
        ("a b", "np#1[hd:a/n mod:np#2[hd:b/n mod:#1]]", "preprocess", "cyclic_index", "1"),
        # The cycle is all that is left once the understood object has gone.
        ("a b", "inf[hd:a/ww obj1:smain#1[hd:b/ww su:#1]]", "preprocess", "cyclic_index", "3"),
        ("maar", "du[dlink:maar/vg]", "preprocess", "stranded_discourse_link", "2"),
        ("a b", "np[hd:a/n mod:b/xyz]", "typing", "unknown_tag", "3"),
        ("a b", "xyz[hd:a/n mod:b/adj]", "typing", "unknown_tag", "1"),
        ("a b", "np[hd:a/n xyz:b/adj]", "typing", "unknown_label", "3"),
        ("a b", "np[hd:a/n hd:b/n]", "typing", "multiple_heads", "1"),
        ("a b", "smain[su:a/n obj1:b/n]", "typing", "headless_phrase", "1"),
        ("x" + " a" * 14, NESTED, "typing", "type_too_large", "1"),
    ],
)
def test_a_failure_names_its_cause_and_node(sentence, analysis, stage, cause, node):
    [failure] = failures(tree(sentence, analysis))
    assert (failure.stage, failure.cause, failure.node) == (stage, cause, node)
    assert f"node {node}" in failure.message.replace("nodes 2 and", "node")
    assert list(failure.tokens) == list(range(len(sentence.split())))
    assert cause in STAGE_CAUSES[stage]


def test_a_failure_marks_the_words_at_fault(sample_trees):
    [failure] = failures(sample_trees["juxtaposition"])
    assert [failure.sentence.split()[i] for i in failure.marked] == ["rood", "wit", "blauw"]
    assert list(failure.tokens) == [0, 1, 2, 3, 4, 5]


def test_a_long_chain_of_indices_is_refused():
    links = " ".join(f"np#{i}[hd:w{i}/n obj1:#{i + 1}]" for i in range(1, 700))
    chain = tree(" ".join(f"w{i}" for i in range(1, 701)), f"{links} w700/n#700")
    assert [failure.cause for failure in failures(chain)] == ["too_deeply_shared"]


@pytest.mark.parametrize(
    ("function", "stage"),
    [
        ("preprocess_tree", "preprocess"),
        ("type_sample", "typing"),
        ("link_sample", "linking"),
        ("ProofNet", "verification"),
    ],
)
def test_an_exception_costs_one_tree(sample_trees, monkeypatch, function, stage):
    monkeypatch.setattr(stages, function, lambda *_: 1 / 0)
    [failure] = failures(sample_trees["transitive"])
    assert (failure.stage, failure.cause) == (stage, "internal_error")
    assert "ZeroDivisionError" in failure.message


def test_wrong_links_do_not_become_a_proof(sample_trees):
    [sample] = stages.preprocess(sample_trees["transitive"], PAPER)
    linked = stages.link(stages.assign_types(sample, PAPER))
    (a, b), (c, d), *rest = sorted(linked.links)
    linked.links = [(a, d), tuple(sorted((b, c))), *rest]
    assert stages.verify(linked).cause == "invalid_net"


def test_linking_checks_the_count_of_atoms(sample_trees):
    [sample] = stages.preprocess(sample_trees["transitive"], PAPER)
    typed = stages.assign_types(sample, PAPER)
    typed.leaves.pop()
    assert stages.link(typed).cause == "count_invariance"


def test_no_stage_changes_its_input(sample_trees):
    def shape(sample):
        return [(v.id, v.tag, v.parents, list(v.edges)) for v in sample.root.below()]

    for example in sample_trees.values():
        before = repr(example)
        for sample in stages.preprocess(example, EXTENDED):
            if isinstance(sample, Sample):
                dag = shape(sample)
                stages.verify(stages.link(stages.assign_types(sample, EXTENDED)))
                assert shape(sample) == dag
        assert repr(example) == before


def test_records_read_back(sample_trees):
    for example in sample_trees.values():
        for proof in proofs(example, EXTENDED):
            assert decode_proof(json.loads(encode_proof(proof))) == proof
        for failure in failures(example):
            assert decode_failure(json.loads(encode_failure(failure))) == failure


def test_every_cause_is_documented():
    page = (ROOT / "docs" / "failures.md").read_text("utf-8")
    assert [cause for cause in CAUSES if f"`{cause}`" not in page] == []
    assert {repair for repairs in MENDED_BY.values() for repair in repairs} == REPAIRS.keys()
