import json
import shutil
import zipfile

import pytest
from lxml import html

from aethelflow import Run
from tests.notation import alpino
from tests.small_corpus import COMMAS, QUESTION, clause, edit_records, run_job, write_trees


def against(cli, run, other):
    return json.loads(cli("report", run, "--against", other, "--format", "json").out)["against"]


def counts(comparison):
    return [comparison[kind] for kind in ("same", "gained", "lost", "changed")]


@pytest.fixture(scope="module")
def pair(tmp_path_factory):
    """Two runs of corpora that differ in known ways."""
    folder = tmp_path_factory.mktemp("pair")
    link = "du[dlink:Maar/vg nucl:smain[su:Anna/n hd:slaapt/ww]]"
    shared = {"same": QUESTION, "commas": COMMAS, "link": alpino("Maar Anna slaapt", link)}
    old = shared | {"gone": clause("Bram"), "a/twin": clause("Anna"), "b/twin": clause("Kees")}
    new = shared | {"added": clause("Mies"), "a/twin": clause("Anna"), "b/twin": b"<alpino_ds><"}
    return (
        run_job(write_trees(folder / "new", new), folder / "after", "--grammar", "extended"),
        run_job(write_trees(folder / "old", old), folder / "before"),
    )


def test_gains_losses_and_changes_are_counted_with_their_causes(cli, pair):
    comparison = against(cli, *pair)
    assert counts(comparison) == [2, 2, 2, 1]
    assert comparison["causes"] == {
        "gained": {"headless_conjunction": 1, "not_in_input": 1},
        "lost": {"ill_formed_xml": 1, "not_in_input": 1},
    }
    [changed] = comparison["examples"]["changed"]
    assert changed["sentence"] == "Maar Anna slaapt"
    assert [(c["word"], c["before"]) for c in changed["changes"]] == [("Maar", None)]
    assert [e["sentence"] for e in comparison["examples"]["lost"]] == ["Bram slaapt", "Kees slaapt"]


def test_the_comparison_is_on_the_page_and_in_the_text(cli, pair, tmp_path):
    after, before = pair
    cli("report", after, "--against", before, "-o", tmp_path / "page.html")
    section = html.fromstring((tmp_path / "page.html").read_bytes()).get_element_by_id("comparison")
    assert section.xpath(".//summary/text()") == [
        "Gained: 2 of 2",
        "Lost: 2 of 2",
        "Changed: 1 of 1",
    ]
    text = cli("report", after, "--against", before, "--format", "text").out
    assert "gained: commas_0" in text and "lost: gone_0" in text and "changed: link_0" in text


def test_what_one_run_gains_the_other_loses(cli, paper, extended):
    forward, backward = against(cli, extended, paper), against(cli, paper, extended)
    assert forward["gained"] == backward["lost"] > 0
    assert forward["lost"] == backward["gained"] == 0
    assert forward["same"] + forward["gained"] + forward["changed"] == backward["proofs"]


def test_compression_and_forms_make_no_difference(cli, paper, lean):
    assert counts(against(cli, lean, paper)) == [Run(paper).summary["proofs"], 0, 0, 0]


@pytest.mark.slow
def test_a_repacked_corpus_makes_no_difference(cli, corpus, paper, tmp_path):
    with zipfile.ZipFile(tmp_path / "corpus.zip", "w") as archive:
        for path in corpus.rglob("*.xml"):
            archive.write(path, path.relative_to(corpus))
    packed = run_job(tmp_path / "corpus.zip", tmp_path / "out")
    assert counts(against(cli, packed, paper)) == [Run(paper).summary["proofs"], 0, 0, 0]


@pytest.mark.slow
def test_one_of_several_namesakes_is_found_after_a_move(cli, corpus, paper, tmp_path):
    moved = shutil.copytree(corpus / "south", tmp_path / "elsewhere" / "south")
    comparison = against(cli, run_job(moved, tmp_path / "out"), paper)
    assert counts(comparison) == [1, 0, Run(paper).summary["proofs"] - 1, 0]


@pytest.mark.slow
def test_another_sentence_of_the_same_name_is_another_tree(cli, tmp_path):
    def sees(one, other):
        return alpino(f"{one} ziet {other}", f"smain[su:{one}/n hd:ziet/ww obj1:{other}/n]")

    old = {
        "stal/1": clause("Anna"),
        "replaced": sees("Anna", "Bram"),
        "longer": clause("Anna", "ziet"),
        "failed": clause("Zij", "rent"),
        "unread": b"<alpino_ds><<sentence>Kees leest</sentence></alpino_ds>",
        "a/swapped": clause("Mies"),
        "b/swapped": clause("Teun"),
    }
    new = {
        "kade/1": clause("Anna", "leest"),
        "replaced": sees("Bram", "Anna"),
        "longer": sees("Anna", "Bram"),
        "failed": COMMAS,
        "unread": clause("Kees"),
        "a/swapped": clause("Teun"),
        "b/swapped": clause("Mies"),
    }
    runs = [
        run_job(write_trees(tmp_path / name, trees), tmp_path / f"{name}.out")
        for name, trees in {"new": new, "old": old}.items()
    ]
    comparison = against(cli, *runs)
    assert counts(comparison) == [2, 4, 4, 0]
    assert comparison["causes"] == {"gained": {"not_in_input": 4}, "lost": {"not_in_input": 4}}


def test_the_terminal_says_what_differs(cli, paper, copy):
    def retype(records):
        for word in (word for record in records for word in record["words"]):
            word["type"] = {"N": "NOUN", "SPEC": "NAME"}.get(word["type"], word["type"])

    for shard in copy.glob("proofs/*"):
        edit_records(copy, f"proofs/{shard.name}", retype)
    counted, comparison = Run(paper).type_counts(), against(cli, paper, copy)
    changes = comparison["type_changes"]
    assert [(change["before"], change["after"], change["count"]) for change in changes] == [
        ("NOUN", "N", counted["N"]),
        ("NAME", "SPEC", counted["SPEC"]),
    ]
    assert comparison["retyped_words"] == counted["N"] + counted["SPEC"]
    page, example = copy / "page.html", changes[0]["example"]
    [*_, proof] = Run(paper).find(example["id"], example["source"])
    assert (example["word"], "N") in [(word.text, word.type.text) for word in proof.words]
    out = " ".join(cli("report", paper, "--against", copy, "-o", page).out.split())
    assert f"changed {comparison['changed']} " in out and out.endswith(str(page))
    assert f"{counted['N']} there NOUN here N example {example['word']}, in {example['id']}" in out
    assert "<code>NOUN</code>" in page.read_text()
    assert cli("report", paper, "--against", copy, "-o", "-").out.endswith("</html>\n")
