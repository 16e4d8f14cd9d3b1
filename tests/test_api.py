import doctest
import subprocess
import sys

import networkx as nx
import pytest
from lxml import etree

import aethelflow
from aethelflow import Arrow, Atom, Diamond, Failure, Proof, Run, parse_type, prove
from tests.conftest import ROOT
from tests.small_corpus import COMMAS, QUESTION


def test_every_public_name_exists_and_is_documented():
    manual = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    for name in aethelflow.__all__:
        assert getattr(aethelflow, name).__name__ == name
        assert f"`{name}" in manual
    assert not hasattr(aethelflow, "stream_proofs")


def test_the_examples_in_the_manual_are_true(paper, tmp_path, monkeypatch):
    (tmp_path / "samples").symlink_to(ROOT / "samples")
    (tmp_path / "out").mkdir()
    (tmp_path / "out" / "sample").symlink_to(paper)
    monkeypatch.chdir(tmp_path)
    manual = (ROOT / "docs" / "api.md").read_text(encoding="utf-8").replace("```", "")
    examples = doctest.DocTestParser().get_doctest(manual, {}, "api.md", None, 0)
    failed, tried = doctest.DocTestRunner().run(examples)
    assert tried >= 10 and not failed


def test_importing_the_library_loads_nothing_heavy():
    code = (
        "import sys; from aethelflow import Proof, Run, Term, score; "
        "Proof.from_links([('a', 'A')], 'A', [(0, 1)]).evaluate(str); "
        "print({'apache_beam', 'lxml', 'networkx', 'aethelflow.extraction'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True, cwd=ROOT) == "set()\n"


def test_a_path_and_bytes_give_the_same_proof(corpus):
    path = corpus / "own" / "waarover.xml"
    [by_path], [by_name], [by_bytes] = prove(path), prove(str(path)), prove(QUESTION)
    assert by_path == by_name
    assert (by_path.id, by_path.words, by_path.net) == ("waarover_0", by_bytes.words, by_bytes.net)


def test_a_folder_gives_the_proofs_and_failures_of_its_run(corpus, lean):
    results, run = prove(corpus), Run(lean)
    proved = [(r.id, r.source, r.words, r.net) for r in results if isinstance(r, Proof)]
    assert proved == [(p.id, p.source, p.words, p.net) for p in run.proofs()]
    failed = sorted((r.source, r.cause) for r in results if isinstance(r, Failure))
    assert failed == sorted((f.source, f.cause) for f in run.failures())
    assert sum(entry.count for entry in run.lexicon()) == sum(
        len(words) for _, _, words, _ in proved
    )


def test_the_grammar_is_a_name_or_a_file(tmp_path):
    assert prove(COMMAS)[0].cause == "headless_conjunction"
    assert list(prove(COMMAS, "extended")[0].repairs) == ["punctuation_coordinator"]
    (tmp_path / "clauses.toml").write_text('[atoms]\nwhq = "S"\n')
    assert prove(QUESTION, tmp_path / "clauses.toml")[0].goal == Atom("S")
    with pytest.raises(aethelflow.GrammarError):
        prove(QUESTION, "absent")


@pytest.mark.parametrize(
    "source, complaint",
    [(b"", "no Alpino tree"), ("absent.xml", "absent.xml"), (QUESTION.decode(), "as bytes")],
)
def test_input_without_a_tree_is_an_error(source, complaint):
    with pytest.raises(aethelflow.InputError, match=complaint):
        prove(source)


def test_types_are_parsed_printed_and_built():
    type_ = Arrow(Diamond("su", Atom("NP")), Atom("SMAIN"))
    assert parse_type("<su>NP -o SMAIN") is parse_type(str(type_)) is type_
    assert str(type_) == "◇su NP ⊸ SMAIN"


def test_the_dag_shares_a_coindexed_word():
    [dag] = aethelflow.dag_graphs(QUESTION).values()
    [gap] = [node for node, text in dag.nodes(data="text") if text == "Waarover"]
    assert nx.is_directed_acyclic_graph(dag)
    assert sorted(label for _, _, label in dag.in_edges(gap, data="label")) == ["pc", "whd"]


def test_dags_are_refused_where_some_would_be_missing(corpus):
    with pytest.raises(aethelflow.InputError, match="ill_formed"):
        aethelflow.dag_graphs(corpus / "own" / "ill_formed.xml")
    with pytest.raises(aethelflow.InputError, match="called twin too"):
        aethelflow.dag_graphs(corpus / "*" / "twin.xml")


def test_the_net_graph_has_the_links_and_reaches_every_word():
    [proof] = prove(QUESTION)
    net = aethelflow.net_graph(proof)
    links = sorted(tuple(sorted((i, j))) for i, j, link in net.edges(data="link") if link)
    reached = {net.nodes[node].get("text") for node in nx.descendants(net, net.graph["root"])}
    assert links == list(proof.links)
    assert reached == {None, "Waarover", "gaat", "de", "strijd"}


def test_a_proof_draws_itself_in_jupyter():
    image = etree.fromstring(prove(QUESTION)[0]._repr_svg_())
    assert image.tag == "{http://www.w3.org/2000/svg}svg"
    assert "strijd" in image.itertext()


def test_a_list_is_no_source():
    with pytest.raises(TypeError, match="a path or bytes, not a list"):
        prove(["question.xml"])
