import os
import pty
import subprocess
import sys

import pytest

from tests.conftest import ROOT
from tests.presentation.corpus import QUESTION, edit_records

CALLS = [
    ["report", "--format", "text"],
    ["show", "waarover_0"],
    ["search", "--word", "strijd"],
    ["lexicon", "strijd"],
    ["verify"],
    ["export", "--format", "conllu"],
]
COMMAND = [sys.executable, "-m", "pipeline"]


def loaded(*arguments, stdin=b""):
    """The packages that a call imports."""
    command = [sys.executable, "-X", "importtime", *COMMAND[1:], *arguments]
    done = subprocess.run(command, input=stdin, capture_output=True, check=True, cwd=ROOT)
    return {line.split("|")[-1].strip().split(".")[0] for line in done.stderr.decode().splitlines()}


@pytest.mark.parametrize("call", CALLS, ids=lambda call: call[0])
def test_no_command_loads_beam_or_what_it_does_not_need(lean, call):
    heavy = loaded(call[0], lean, *call[1:]) & {"apache_beam", "networkx", "lxml"}
    assert heavy == ({"networkx"} if call == ["verify"] else set())


def test_proving_on_the_spot_loads_no_beam():
    assert loaded("show", stdin=QUESTION) & {"apache_beam", "networkx", "lxml"} == {"lxml"}


@pytest.mark.parametrize("call", CALLS, ids=lambda call: call[0])
def test_a_folder_that_is_no_run_is_a_wrong_call(cli, tmp_path, call):
    status, out, err = cli(call[0], tmp_path, *call[1:])
    assert (status, out) == (2, "")
    assert f"{tmp_path} has no summary.json" in err


@pytest.mark.parametrize(
    "call, complaint",
    [
        (["show", "OUT"], "give an ID too"),
        (["show", "OUT", "nobody"], "no sample or tree called 'nobody'"),
        (["show", "OUT", "twin", "--source", "th/twin.xml"], "from th/twin.xml"),
        (["show", "OUT", "twin", "--grammar", "extended"], "--grammar is for proving a tree"),
        (["show", "absent.xml"], "absent.xml"),
        (["show", "absent.xml", "--grammar", "wrong"], "wrong"),
        (["show", "absent.xml", "--source", "x"], "needs OUT and ID"),
        (["search", "OUT", "--type", "np -o"], "is not a type"),
        (["search", "OUT", "--rule", "cut"], "is not a rule"),
        (["search", "OUT", "--rule", "⊸I:su"], "is not a rule"),
        (["search", "OUT", "--repair", "glue"], "is not a repair"),
        (["search", "OUT", "--length", "9-2"], "is not a length"),
        (["search", "OUT", "--limit", "0"], "is not a number of proofs"),
        (["export", "OUT"], "--format"),
        (["export", "OUT", "--format", "conllu", "--splits", "absent.tsv"], "absent.tsv"),
        (["export", "OUT", "--format", "conllu", "--splits", "auto", "-o", "-"], "names a folder"),
        (["export", "OUT", "--format", "conllu", "-o", "OUT"], "Is a directory"),
        (["report", "OUT", "--against", "absent"], "absent does not exist"),
    ],
)
def test_a_wrong_call_exits_2_and_says_why(cli, paper, call, complaint):
    status, out, err = cli(*[paper if argument == "OUT" else argument for argument in call])
    assert (status, out) == (2, "")
    assert complaint in err


@pytest.mark.parametrize("call", CALLS[1:3] + CALLS[5:], ids=lambda call: call[0])
def test_a_damaged_record_is_named(cli, copy, call):
    edit_records(copy, "proofs/*", lambda records: [record.pop("repairs") for record in records])
    status, _, err = cli(call[0], copy, *call[1:])
    assert status == 2
    assert ".jsonl, line " in err and "repairs" in err


def test_a_report_on_a_damaged_run_points_to_verify(cli, copy):
    edit_records(copy, "proofs/*", lambda records: [record["links"].pop() for record in records])
    status, _, err = cli("report", copy)
    assert status == 2
    assert "is damaged" in err and "aethelflow verify" in err


@pytest.mark.parametrize("call", CALLS, ids=lambda call: call[0])
def test_a_closed_pipe_ends_a_command_quietly(paper, call):
    reader, writer = os.pipe()
    os.close(reader)
    command = [*COMMAND, call[0], paper, *call[1:]]
    done = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, cwd=ROOT)
    os.close(writer)
    assert (done.returncode, done.stderr) == (0, b"")


def test_search_reads_no_further_than_it_must(cli, copy):
    with max(copy.glob("proofs/*")).open("ab") as shard:
        shard.write(b"not JSON\n")
    assert cli("search", copy, "--limit", "1").status == 0
    assert cli("search", copy).status == 2


def test_output_is_utf8_in_any_locale(paper):
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    out = subprocess.check_output([*COMMAND, "lexicon", paper, "de"], env=environment, cwd=ROOT)
    assert "□det(N ⊸ NP)" in out.decode()


@pytest.mark.parametrize("no_color, coloured", [("", True), ("1", False)])
def test_a_terminal_gets_colour_unless_it_is_turned_off(paper, no_color, coloured):
    ours, theirs = pty.openpty()
    environment = os.environ | {"NO_COLOR": no_color, "TERM": "xterm"}
    command = [*COMMAND, "search", paper, "--word", "Waarover"]
    subprocess.run(command, stdout=theirs, env=environment, check=True, cwd=ROOT)
    out = os.read(ours, 4096)
    os.close(ours), os.close(theirs)
    assert b"Waarover" in out
    assert (b"\x1b[1;31mWaarover\x1b[0m" in out) == coloured


READERS = [
    ("proofs/*", ["export", "--format", "supertags"]),
    ("proofs/*", ["search", "--word", "absent", "--count"]),
    ("proofs/*", ["report", "--format", "json"]),
    ("failures/*/*", ["show", "waarover_0"]),
]


@pytest.mark.parametrize("shards, call", [*READERS, ("lexicon/words/*", ["lexicon", "de"])])
def test_a_partial_copy_of_a_run_is_refused(cli, copy, shards, call):
    max(copy.glob(shards)).unlink()
    status, out, err = cli(call[0], copy, *call[1:])
    assert (status, out) == (2, "")
    assert "is not as the job left it" in err
    assert "gives shards." in cli("verify", copy).out


@pytest.mark.parametrize("kept", [0, -40])
@pytest.mark.parametrize("shards, call", READERS)
def test_a_shard_that_is_cut_short_is_refused(cli, copy, shards, call, kept):
    shard = max(copy.glob(shards))
    shard.write_bytes(shard.read_bytes()[:kept])
    status, _, err = cli(call[0], copy, *call[1:])
    assert status == 2
    assert str(shard) in err
