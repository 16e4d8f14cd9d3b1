import subprocess
from collections import Counter

import conllu
import pytest

from aethelflow import Run
from aethelflow.exports.conllu import _spanning_tree
from aethelflow.exports.formats import FORMATS
from aethelflow.exports.splits import by_document, document
from aethelflow.logic.dependencies import Dependency
from tests.small_corpus import HOSTILE, HOSTILE_NAME, edit_records, program


def export(cli, run, format_):
    status, out, err = cli("export", run, "--format", format_)
    assert (status, err) == (0, "")
    return out


@pytest.mark.parametrize("format_", FORMATS)
def test_compressed_output_without_forms_exports_the_same(cli, paper, lean, format_, tmp_path):
    assert cli("export", lean, "--format", format_, "-o", tmp_path / "file") == (0, "", "")
    assert (tmp_path / "file").read_text() == export(cli, paper, format_) != ""


def test_supertags_are_two_columns_with_an_empty_line_after_each_sentence(cli, paper):
    blocks = export(cli, paper, "supertags").removesuffix("\n\n").split("\n\n")
    for block, proof in zip(blocks, Run(paper).proofs(), strict=True):
        words, types = zip(*(line.split("\t") for line in block.splitlines()), strict=True)
        assert list(types) == [word.type.text for word in proof.words]
        if proof.tree == "escape":
            assert words[1] == "tab and line"
        else:
            assert list(words) == [word.text for word in proof.words]


def test_conllu_of_a_question(cli, paper):
    block = next(b for b in export(cli, paper, "conllu").split("\n\n") if "= waarover_0" in b)
    assert [line.split("\t") for line in block.splitlines()[-4:]] == [
        line.split("  ")
        for line in [
            "1  Waarover  waarover  _  bw  _  0  root  0:root|2:pc  "
            "Supertag=◇whd_body(◇pc BW ⊸ SV1) ⊸ WHQ|Tokens=0",
            "2  gaat  gaan  _  ww  _  1  whd_body  1:whd_body  "
            "Supertag=◇pc BW ⊸ ◇su NP ⊸ SV1|Tokens=1",
            "3  de  de  _  lid  _  4  det  4:det  Supertag=□det(N ⊸ NP)|Tokens=2",
            "4  strijd  strijd  _  n  _  2  su  2:su  Supertag=N|Tokens=3",
        ]
    ]


def size(tree):
    return 1 + sum(map(size, tree.children))


def test_conllu_loads_as_trees_with_every_dependency_and_supertag(cli, extended):
    sentences = conllu.parse(export(cli, extended, "conllu"))
    for sentence, proof in zip(sentences, Run(extended).proofs(), strict=True):
        assert (sentence.metadata["sent_id"], sentence.metadata["source"]) == (
            proof.id,
            proof.source,
        )
        assert [t["misc"]["Supertag"] for t in sentence] == [w.type.text for w in proof.words]
        assert [t["head"] for t in sentence].count(0) == 1
        assert size(sentence.to_tree()) == len(proof.words)
        arcs = {
            (head - 1, label, t["id"] - 1) for t in sentence for label, head in t["deps"] if head
        }
        assert arcs == {arc for arc in proof.dependencies() if arc.head != arc.dependent}
        assert all((t["deprel"], t["head"]) in t["deps"] for t in sentence)
        if proof.tree == HOSTILE_NAME:
            assert [token["form"] for token in sentence][:-1] == HOSTILE


@pytest.mark.parametrize("root", [None, 0])
def test_words_that_the_root_does_not_reach_hang_from_it(root):
    arcs = [Dependency(0, "su", 1), Dependency(3, "mod", 2)]
    tree = _spanning_tree(4, root, arcs)
    assert tree == {0: (0, "root"), 1: (1, "su"), 2: (4, "mod"), 3: (1, "dep")}


def test_linearone_of_a_question(cli, paper):
    assert (
        "sequent('waarover_0', [impl(impl(at(bw, [0]), at(sv1, [1])), at(whq, [2])), "
        "impl(at(bw, [0]), impl(at(np, [3]), at(sv1, [1]))), impl(at(n, [4]), at(np, [3])), "
        "at(n, [4])], at(whq, [2]))."
    ) in export(cli, paper, "linearone").splitlines()


# A prover for implicational linear logic. The link numbers leave it no choice to make.
PROVER = """
prove(impl(A, B), In, Out) :- !, prove(B, [A|In], Out), \\+ memberchk(A, Out).
prove(Atom, In, Out) :- select(F, In, Rest), ends(F, Atom, Args), !, foldl(prove, Args, Rest, Out).
ends(at(N, K), at(N, K), []).
ends(impl(A, B), Atom, [A|As]) :- ends(B, Atom, As).
main :- set_stream(user_output, encoding(utf8)),
    forall(sequent(Id, Words, Goal), (prove(Goal, Words, []), writeln(Id))).
"""


def test_linearone_facts_load_in_prolog_and_are_provable(cli, extended, tmp_path):
    (tmp_path / "facts.pl").write_text(export(cli, extended, "linearone") + PROVER)
    command = [program("swipl"), "-q", "-g", "main", "-t", "halt", tmp_path / "facts.pl"]
    done = subprocess.run(command, capture_output=True, encoding="utf-8", stdin=subprocess.DEVNULL)
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.splitlines() == [proof.id for proof in Run(extended).proofs()]


def parts(folder):
    return {
        path.stem: [sentence.metadata["sent_id"] for sentence in conllu.parse(path.read_text())]
        for path in folder.iterdir()
    }


def test_a_splits_file_divides_an_export_and_loses_nothing(cli, paper, tmp_path):
    splits = tmp_path / "splits.tsv"
    splits.write_bytes(b"\xef\xbb\xbftwin\ttrain\r\n\r\nown/forty.xml\tdev\r\nplace\ttest\nx\ttest")
    status, out, err = cli(
        "export", paper, "--format", "conllu", "--splits", splits, "-o", tmp_path / "e"
    )
    found = parts(tmp_path / "e")
    assert status == 0 and "train.conllu" in out
    assert len(found.pop("unlisted")) == Run(paper).summary["proofs"] - 4 == int(err.split()[0])
    assert found == {"train": ["twin_0", "twin_0"], "dev": ["forty_0"], "test": ["place_0"]}


@pytest.mark.parametrize(
    "content, complaint",
    [
        (b"a\ttrain\nb valid\n", "line 2: expected a tree's name"),
        (b"a\ttrain\nb\tvalid\n", "line 2: expected a tree's name"),
        (b"a\ttrain\na.xml\ttest\n", "line 2: 'a.xml' is already in train"),
        (b"\n", "names no tree"),
        (b"\xff\ttrain\n", "is not in UTF-8"),
    ],
)
def test_a_wrong_splits_file_is_refused(cli, copy, tmp_path, content, complaint):
    (tmp_path / "splits.tsv").write_bytes(content)
    status, _, err = cli("export", copy, "--format", "conllu", "--splits", tmp_path / "splits.tsv")
    assert status == 2 and "splits.tsv" in err and complaint in err
    assert not (copy / "export").exists()


def test_automatic_splits_hold_every_proof_once(cli, copy):
    assert cli("export", copy, "--format", "conllu", "--splits", "auto").status == 0
    expected = {"train": [], "dev": [], "test": []}
    for proof in Run(copy).proofs():
        expected[by_document(proof.tree)].append(proof.id)
    assert parts(copy / "export") == expected


@pytest.mark.parametrize(
    "tree, name",
    [
        ("wiki-832.p.6.s.3", "wiki-832"),
        ("WR-P-E-I-0000050394.head.1.s.2", "WR-P-E-I-0000050394"),
        ("WR-P-P-C-0000000054.txt-182.2", "WR-P-P-C-0000000054"),
        ("dpc-vla-001161-nl-sen.p.192.s.1", "dpc-vla-001161-nl-sen"),
        ("Nescio_Dichtertje_92-7", "Nescio_Dichtertje"),
        ("1135", "1135"),
    ],
)
def test_a_document_stays_together(tree, name):
    assert document(tree) == name
    assert by_document(tree) == by_document(name)


def test_automatic_splits_are_80_10_10_and_never_change():
    counts = Counter(by_document(f"wiki-{n}.p.1.s.1") for n in range(10_000))
    assert counts == {"train": 8068, "dev": 967, "test": 965}


def test_a_failed_export_leaves_the_earlier_file(cli, copy, tmp_path):
    file = tmp_path / "exports" / "all.tsv"
    cli("export", copy, "--format", "supertags", "-o", file)
    earlier = file.read_text()
    edit_records(copy, "proofs/*", lambda records: records[5]["links"].pop())
    status, _, err = cli("export", copy, "--format", "supertags", "-o", file)
    assert status == 2 and "line 6" in err
    assert file.read_text() == earlier
    assert list(file.parent.iterdir()) == [file]
