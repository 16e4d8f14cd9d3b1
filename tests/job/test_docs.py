"""The examples on the pages about the job are true."""

import json
import re
import shlex

from pipeline.beam_flags import parse_beam_flags, runs_locally
from pipeline.cli import build_parser
from tests.conftest import ROOT
from tests.job.helpers import failures, proofs, summary


def blocks(page, language):
    return re.findall(rf"(?s)```{language}\n(.*?)```", (ROOT / "docs" / page).read_text())


def test_the_example_records(sample_run):
    proof, failure = (json.loads(b.replace(", …", "")) for b in blocks("records.md", "json"))
    proof["source"], failure["source"] = (str(ROOT / r["source"]) for r in (proof, failure))
    assert proof in proofs(sample_run)
    assert failure in [f | {"outline": f["outline"][:2]} for f in failures(sample_run)]


def test_every_key_of_the_summary_is_explained(sample_run):
    page = (ROOT / "docs/records.md").read_text().partition("## The summary")[2]
    assert [key for key in summary(sample_run) if f"`{key}`" not in page] == []


def test_the_flink_and_spark_options_are_beams(capsys):
    [block] = [block for block in blocks("scale.md", "sh") if "FlinkRunner" in block]
    for command in block.replace("\\\n", "").split("\n\n"):
        _, flags = build_parser().parse_known_args(shlex.split(command)[1:])
        assert not runs_locally(parse_beam_flags(flags[2:], []))
    assert not capsys.readouterr().err


def test_the_example_pipeline(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    [code] = blocks("scale.md", "python")
    exec(code, {})
    printed = capsys.readouterr().out
    assert "question_0 " in printed
    assert "punctuation_only punctuation_only" in printed
