import re
import subprocess
from itertools import combinations

import pytest
from lxml import etree

from aethelflow import Run, prove
from aethelflow.drawing.latex import latex_document
from aethelflow.drawing.svg import draw_net
from aethelflow.escaping import cells, latex
from tests.small_corpus import HOSTILE, HOSTILE_NAME, enumeration, program, with_words

SVG = {"s": "http://www.w3.org/2000/svg"}


def texts(image, group):
    return image.xpath(f"//s:g[@class='{group}']//s:text", namespaces=SVG)


def test_the_drawn_links_join_the_atoms_that_the_proof_links(extended):
    for proof in Run(extended).proofs():
        image = etree.fromstring(draw_net(proof))
        atoms = [text for text in texts(image, "types") if text.text[0] not in "!◇□"]
        written = [*(word.type for word in proof.words), proof.goal]
        assert [atom.text for atom in atoms] == [name for t in written for name, _ in t.atoms]
        xs = [int(atom.get("x")) for atom in atoms]
        assert xs == sorted(xs)
        drawn = []
        for path in image.xpath("//s:g[@class='links']/s:path/@d", namespaces=SVG):
            left, run = map(int, re.match(r"M(\d+) .*?h(\d+)", path).groups())
            ends = left, left + run + 14
            drawn.append(tuple(i for end in ends for i, x in enumerate(xs) if abs(x - end) <= 1))
        assert sorted(drawn) == list(proof.links)


def test_no_text_in_a_drawing_overlaps_or_is_clipped(extended):
    for proof in Run(extended).proofs():
        image = etree.fromstring(draw_net(proof))
        boxes = [
            (int(text.get("x")), int(text.get("y")), cells(text.text) * size * 0.3)
            for group, size in [("types", 11), ("words", 14)]
            for text in texts(image, group)
        ]
        width, height = int(image.get("width")), int(image.get("height"))
        assert all(half < x < width - half and 11 < y < height for x, y, half in boxes)
        for (x1, y1, half1), (x2, y2, half2) in combinations(boxes, 2):
            assert abs(y1 - y2) > 14 or abs(x1 - x2) > half1 + half2, proof.id


def test_words_stay_text_in_svg(cli, paper):
    image = etree.fromstring(cli("show", paper, HOSTILE_NAME, "--format", "svg").out)
    assert [text.text for text in texts(image, "words")] == [*HOSTILE, "ding", "⊢"]
    assert {etree.QName(e).localname for e in image.iter()} == {
        "svg",
        "title",
        "g",
        "path",
        "rect",
        "text",
    }


def test_several_proofs_are_one_image(cli, paper):
    image = etree.fromstring(cli("show", paper, "twin", "--format", "svg").out)
    assert [text.text for text in texts(image, "words")][::3] == ["Anna", "Kees"]


@pytest.fixture
def typeset(tmp_path):
    """Compiles a document, and gives the text of the PDF."""
    pdflatex, pdftotext = program("pdflatex"), program("pdftotext")
    if subprocess.run([program("kpsewhich"), "ebproof.sty"], capture_output=True).returncode:
        pytest.skip("LaTeX's ebproof package is not installed")

    def compile_(document):
        (tmp_path / "proof.tex").write_text(document, encoding="utf-8")
        command = [pdflatex, "-interaction=nonstopmode", "-no-shell-escape", "proof.tex"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, errors="replace")
        assert done.returncode == 0, done.stdout[-2000:]
        assert "Overfull" not in done.stdout
        return subprocess.check_output([pdftotext, "-raw", tmp_path / "proof.pdf", "-"], text=True)

    return compile_


def test_both_proof_trees_compile_with_every_rule_and_for_forty_words(extended, typeset):
    trees = "forty", "modifier_gap", "gapping", "escape", "deep_gap"
    proofs = [proof for proof in Run(extended).proofs() if proof.tree in trees]
    assert any("◇E" in proof.natural_deduction for proof in proofs)
    text = typeset("\n".join(latex_document(proofs, ["natural_deduction", "sequent"])))
    assert "Ext" in text
    assert text.count("Natural deduction") == text.count("Sequent proof") == len(proofs)


def test_a_large_proof_is_cut_into_parts_that_all_follow(cli, paper):
    document = cli("show", paper, "forty_0", "--format", "latex", "--proof", "sequent").out
    cited = re.findall(r"\\hypo\{\\mathcal\{D\}_\{(\d+)", document)
    given = re.findall(r"\\mathcal\{D\}_\{(\d+)\} =", document)
    assert len(cited) > 3
    assert cited == given
    steps = cli("show", paper, "forty_0", "--proof", "sequent").out
    assert len(re.findall(r"\\infer\d", document)) == len(re.findall("[●○]", steps))


def test_a_long_enumeration_compiles(typeset):
    text = typeset("\n".join(latex_document(prove(enumeration(20)), ["sequent"])))
    assert "ding19" in text


def test_words_stay_text_in_latex(cli, paper, typeset):
    text = typeset(cli("show", paper, HOSTILE_NAME, "--format", "latex").out)
    assert " ".join(HOSTILE) in " ".join(text.split())


def test_any_character_compiles(typeset):
    characters = "".join(map(chr, [*range(0xA1, 0x250), *range(0x2010, 0x2040), 0x20AC, 0x1F600]))
    words = [characters[i : i + 16] for i in range(0, len(characters), 16)]
    text = typeset("\n".join(latex_document(prove(with_words(["α", *words])), [])))
    assert "[U+03B1]" in text and "[U+1F600]" in text and "é" in text
    assert latex("e\u0301") == "é"
