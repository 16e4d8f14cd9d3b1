"""The measures behind docs/figures.md, on cases small enough to count."""

import json

import pytest

from aethelflow import Run
from benchmarks.agreement import agreement
from benchmarks.recall import measure, tree_edges
from tests.conftest import ROOT, read_folder
from tests.small_corpus import run_job

RULES = ROOT / "samples" / "rules"


def test_a_tree_has_the_edges_of_its_coindexed_nodes_and_flat_units(rule_trees):
    assert tree_edges(rule_trees["control"]) == {(1, "su", 0), (1, "vc", 2), (2, "su", 0)}
    assert tree_edges(rule_trees["discourse_units"]) == {(1, "su", 0), (1, "tag", 3), (3, "su", 4)}
    assert {(4, "mwp", 5), (4, "mwp", 6), (4, "obj1", 7)} < tree_edges(
        rule_trees["open_multiwords"]
    )


@pytest.mark.slow
def test_recall_and_agreement(tmp_path):
    trees = [t for t in read_folder(RULES) if t.name in ("control", "discourse_units")]
    paper, sentence = (
        Run(run_job(RULES, tmp_path / name, "--grammar", name)) for name in ("paper", "sentence")
    )
    assert measure(paper, trees) == {"whole": 0, "recall": 4 / 6, "precision": 1}
    assert measure(sentence, trees, sentence) == {
        "whole": 1,
        "recall": 1,
        "precision": 1,
        "unseen": 0,
    }

    [right] = [record for record in paper.proof_records() if record["tree"] == "control"]
    mistyped = right | {"words": [right["words"][0] | {"type": "NP"}, *right["words"][1:]]}
    records = [right, mistyped, right | {"links": []}, right | {"tree": "absent"}]
    (tmp_path / "gold.jsonl").write_text("".join(json.dumps(r) + "\n" for r in records))
    assert agreement(paper, tmp_path / "gold.jsonl") == {"identical": 1 / 4, "supertags": 8 / 12}
