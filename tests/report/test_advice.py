import json

import pytest
from lxml import html

from aethelflow import Run
from aethelflow.report.advice import advise
from pipeline.table import closing_table

FAILURES = {"headless_conjunction": 5, "punctuation_only": 2, "ill_formed_xml": 9}


@pytest.mark.parametrize(
    "grammar, failures, cut, expected",
    [
        ("paper", FAILURES, 3, [("extended", 5, 0), ("sentence", 7, 3)]),
        ("paper", {"punctuation_only": 2}, 0, [("sentence", 2, 0)]),
        ("extended", {}, 3, [("sentence", 0, 3)]),
        ("aethel1", {"lone_word": 4, "around_discourse_unit": 2}, 0, [("sentence", 6, 0)]),
        ("mine.toml", FAILURES, 0, [("sentence", 7, 0)]),
        ("paper", {"ill_formed_xml": 9}, 0, []),
        ("sentence", FAILURES, 3, []),
    ],
)
def test_a_grammar_is_suggested_only_where_it_would_help(grammar, failures, cut, expected):
    advice = advise({"grammar": grammar, "failures": failures, "cut_trees": cut})
    assert [(a["grammar"], sum(a["failures"].values()), a["cut_trees"]) for a in advice] == expected


def test_the_table_the_text_and_the_page_give_the_advice(cli, paper):
    summary = Run(paper).summary
    page = html.fromstring((paper / "report.html").read_bytes())
    text = " ".join(cli("report", paper, "--format", "text").out.split())
    [_, advice] = json.loads(cli("report", paper, "--format", "json").out)["advice"]
    for shown in (closing_table(summary, {}), text, page.text_content()):
        assert f"sentence has rules for {sum(advice['failures'].values())} of these" in shown
        assert f"cut {summary['cut_trees']} into pieces" in shown
    causes = {c: page.get_element_by_id(f"cause-{c}").text_content() for c in FAILURES}
    assert "Try --grammar extended or --grammar sentence." in causes["headless_conjunction"]
    assert "Try --grammar sentence." in causes["punctuation_only"]
    assert "--grammar" not in causes["ill_formed_xml"]
