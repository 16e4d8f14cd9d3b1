import json

import pytest
from lxml import html

from aethelflow import Run
from aethelflow.report.advice import advise
from pipeline.table import closing_table
from tests.extraction.helpers import grammar_of

FAILURES = {"headless_conjunction": 5, "punctuation_only": 2, "ill_formed_xml": 9}


@pytest.mark.parametrize(
    "text, failures, cut, expected",
    [
        ("", FAILURES, 3, [("extended", 5, 0), ("sentence", 7, 3)]),
        ("", {"punctuation_only": 2}, 0, [("sentence", 2, 0)]),
        ("", {"ill_formed_xml": 9}, 0, []),
        ('atoms.vnw = "NP"', FAILURES, 0, [("extended", 5, 0), ("sentence", 7, 0)]),
        ('extends = "extended"', FAILURES, 3, [("sentence", 2, 3)]),
        ('extends = "aethel1"', {"lone_word": 4, **FAILURES}, 0, [("sentence", 11, 0)]),
        ('extends = "sentence"', FAILURES, 3, []),
        ('extends = "sentence"\nrules.control = false', FAILURES, 3, []),
        ('extends = "sentence"\nrules.discourse_units = false', FAILURES, 3, [("sentence", 0, 3)]),
    ],
)
def test_advice_goes_by_what_was_on(tmp_path, text, failures, cut, expected):
    grammar = grammar_of(tmp_path, text)
    on = {"rules": sorted(grammar.rules), "allowed_repairs": sorted(grammar.repairs)}
    advice = advise({"failures": failures, "cut_trees": cut, **on})
    assert [(a["grammar"], sum(a["failures"].values()), a["cut_trees"]) for a in advice] == expected


@pytest.mark.parametrize("used, expected", [({}, ["extended", "sentence"]), ({"ellipsis": 1}, [])])
def test_a_summary_that_does_not_say_what_was_on(used, expected):
    advice = advise({"failures": {"headless_conjunction": 5}, "repairs": used})
    assert [offer["grammar"] for offer in advice] == expected


def test_the_table_the_text_and_the_page_give_the_advice(cli, paper):
    summary = Run(paper).summary
    page = html.fromstring((paper / "report.html").read_bytes())
    text = " ".join(cli("report", paper, "--format", "text").out.split())
    [_, advice] = json.loads(cli("report", paper, "--format", "json").out)["advice"]
    for shown in (closing_table(summary, {}), text, page.text_content()):
        assert f"sentence has rules for {sum(advice['failures'].values())} of these" in shown
        assert f"cut {summary['cut_trees']} into several samples" in shown
    causes = {c: page.get_element_by_id(f"cause-{c}").text_content() for c in FAILURES}
    assert "Try --grammar extended or --grammar sentence." in causes["headless_conjunction"]
    assert "Try --grammar sentence." in causes["punctuation_only"]
    assert "--grammar" not in causes["ill_formed_xml"]
