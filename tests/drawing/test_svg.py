"""Drawn nets are read back from their geometry, as a reader would, and tried in a browser."""

import base64
import json
import re
from itertools import combinations, pairwise

import pytest
from lxml import etree, html

from aethelflow import Arrow, Atom, Box, Proof, Run, Word, parse_type, prove
from aethelflow.drawing.svg import draw_net, embed_net
from aethelflow.escaping import cells
from aethelflow.logic.nets import ProofNet
from scripts.pictures import render
from tests.conftest import ROOT
from tests.small_corpus import HOSTILE, HOSTILE_NAME, enumeration, program, with_words

SVG = {"s": "http://www.w3.org/2000/svg"}
COUNCIL = ROOT / "samples/everyday/council.xml"
TITLE = " ".join(["Stichting tot behoud van de oude brug"] * 5)


def find(element, path):
    return element.xpath(path, namespaces=SVG)


def texts(image, group):
    return find(image, f".//s:g[@class='{group}']//s:text")


def spot(text):
    return int(text.get("x")), int(text.get("y"))


def identity(type_, word="woord"):
    """One word that is its own goal."""
    links = [(i, i + type_.size) for i in range(type_.size)]
    words = [Word(word, (0,), word, "n", type_)]
    return Proof("one_0", "one", "one.xml", words, ProofNet([type_], type_, links))


def modifier(depth):
    inner = modifier(depth - 1) if depth > 1 else Atom("SMAIN")
    return Box("mod", Arrow(inner, inner))


@pytest.fixture(scope="module")
def drawn(extended):
    """Proofs with their images. The last few have a word or a type that is wider than a line."""
    lopsided = parse_type("(" * 16 + "NP" + " -o NP)" * 16)
    proofs = [
        *Run(extended).proofs(),
        *prove(COUNCIL),
        identity(parse_type("<x>[x]<obj1>VNW -o SSUB")),
        *prove(enumeration(80)),
        *prove(with_words([TITLE, "x" * 200])),
        identity(modifier(7)),
        identity(lopsided, "x" * 200),
    ]
    return [(proof, etree.fromstring(draw_net(proof))) for proof in proofs]


def written_atoms(image):
    """The atoms' labels in the order of the types, with each named part put back in its place."""
    words, parts = [], {}
    for types in find(image, "//*[@class='types']"):
        leaves = [text for text in find(types, "s:text") if text.text[0] not in "!◇□"]
        branches = " ".join(find(types.getprevious(), "s:path/@d")[:-1])
        forks = re.findall(r"M(\d+) (\d+)H(\d+)V(\d+)", branches)
        below = {(int(x), int(y)): (int(x0), int(y0)) for x0, y0, x, y in forks}
        columns = {}
        for leaf in sorted(leaves, key=spot):
            root = spot(leaf)[0], spot(leaf)[1] - 4
            while root in below:
                root = below[root]
            columns.setdefault(root, []).append(leaf)
        for caption, column in zip(types.getnext(), columns.values(), strict=True):
            if name := re.match(r"(τ\d+) of", caption[0].text):
                parts[name[1]] = column
            else:
                words += column

    def spelled_out(leaves):
        for leaf in leaves:
            yield from spelled_out(parts.pop(leaf.text)) if leaf.text in parts else [leaf]

    atoms = list(spelled_out(words))
    assert not parts
    return atoms


def ends(link):
    """Where the link's line meets its two atoms."""
    path = find(link, "s:path/@d")[0]
    rising = [(int(x), int(y)) for x, y in re.findall(r"M(\d+) (\d+)V", path)]
    return rising + [(int(x) + 7, int(y)) for x, y in re.findall(r"H(\d+)q7 0 7 7V(\d+)", path)]


def test_the_drawn_links_join_the_atoms_that_the_proof_links(drawn):
    for proof, image in drawn:
        atoms = written_atoms(image)
        written = [*(word.type for word in proof.words), proof.goal]
        assert [atom.text for atom in atoms] == [name for t in written for name, _ in t.atoms]
        at = {(x + d, y - 13): i for i, (x, y) in enumerate(map(spot, atoms)) for d in (-1, 0, 1)}
        links = [sorted(map(at.get, ends(link))) for link in find(image, "//*[@class='axiom']")]
        assert sorted(map(tuple, links)) == list(proof.links)


def test_a_link_that_leaves_its_line_resumes_at_a_number_of_its_own(drawn):
    for _, image in drawn:
        numbered = []
        for link in find(image, "//*[@class='axiom']"):
            tags, [(_, y1), (_, y2)] = texts(link, "number"), ends(link)
            assert len(tags) == (0 if y1 == y2 else 2)
            if tags:
                leaves, resumes = tags
                assert leaves.text == resumes.text and spot(resumes)[0] < 0 < spot(leaves)[0]
                assert spot(leaves)[1] < y1 < spot(resumes)[1] < y2
                numbered.append((spot(leaves)[1], int(leaves.text), link.get("stroke")))
        numbered.sort()
        assert [number for _, number, _ in numbered] == list(range(1, len(numbered) + 1))
        assert all(upper[2] != lower[2] for upper, lower in pairwise(numbered))


def test_no_two_links_run_over_each_other(drawn):
    for proof, image in drawn:
        runs = []
        for path in find(image, "//*[@class='axiom']/s:path[1]/@d"):
            for x, y, bend, end in re.findall(r"M(-?\d+) (\d+)(?:V(\d+)q0-7 7-7)?H(\d+)", path):
                runs.append((int(bend) - 7 if bend else int(y), int(x), int(end)))
        assert len(runs) >= len(proof.links)
        assert all(a[0] != b[0] or a[2] < b[1] for a, b in pairwise(sorted(runs))), proof.id


def test_every_drawing_fits_a_page_and_no_text_overlaps_or_is_clipped(drawn):
    for proof, image in drawn:
        width, height = int(image.get("width")), int(image.get("height"))
        assert width <= 880 and image.get("viewBox") == f"0 0 {width} {height}"
        margin = int(re.search(r"\d+", find(image, "s:g/@transform")[0])[0])
        boxes = [
            (spot(text)[0] + margin, spot(text)[1], cells(text.text) * size * 0.3)
            for group, size in [("types", 11), ("number", 11), ("words", 14)]
            for text in texts(image, group)
        ]
        assert all(half < x < width - half and 11 < y < height for x, y, half in boxes)
        for (x1, y1, half1), (x2, y2, half2) in combinations(boxes, 2):
            assert abs(y1 - y2) > 12 or abs(x1 - x2) > half1 + half2, proof.id


def test_forty_words_take_a_few_lines_and_four_take_one():
    [long], [short] = prove(COUNCIL), prove(COUNCIL.with_name("question.xml"))
    image = etree.fromstring(draw_net(long))
    words = sorted(texts(image, "words"), key=lambda text: spot(text)[::-1])
    assert [text.text for text in words] == [*(word.text for word in long.words), "⊢"]
    assert len(long.words) >= 40 and len({spot(text)[1] for text in words}) <= 6
    assert len(find(etree.fromstring(draw_net(short)), "//*[@class='words']")) == 1


def test_a_word_that_is_wider_than_a_line_is_given_whole():
    image = etree.fromstring(draw_net(identity(Atom("N"), TITLE)))
    assert " ".join(text.text for text in texts(image, "words")) == f"{TITLE} ⊢"


def test_a_link_is_named_by_its_atom_and_words():
    image = etree.fromstring(draw_net(*prove(COUNCIL.with_name("question.xml"))))
    assert find(image, "//*[@class='axiom']/s:title/text()") == [
        "BW: Waarop → wacht",
        "SV1: wacht → Waarop",
        "WHQ: Waarop → ⊢",
        "NP: de → wacht",
        "N: schipper → de",
    ]


def test_words_stay_text_in_svg(cli, paper):
    image = etree.fromstring(cli("show", paper, HOSTILE_NAME, "--format", "svg").out)
    assert [text.text for text in texts(image, "words")] == [*HOSTILE, "ding", "⊢"]
    tags = {etree.QName(element).localname for element in image.iter()}
    assert tags == {"svg", "title", "style", "g", "path", "rect", "text"}


def test_several_proofs_are_one_image(cli, paper):
    image = etree.fromstring(cli("show", paper, "twin", "--format", "svg").out)
    assert [text.text for text in texts(image, "words")][::3] == ["Anna", "Kees"]


# A script cannot move the pointer, so the page has `.hover` for `:hover`, and this sets that class
# on whatever the browser finds under a point.
PROBE = """<div class="links"><p class="axiom hover"><i class="end">Not a net</i></p></div><script>
const all = (selector, root = document) => [...root.querySelectorAll(selector)];
const links = all("svg .axiom"), style = getComputedStyle;
const which = test => links.flatMap((link, i) => test(link) ? [i] : []);
const marks = () => ({
  thick: which(link => parseFloat(style(link.querySelector("path")).strokeWidth) > 2),
  ringed: which(link => all(".end", link).every(end => style(end).strokeOpacity == 1)),
  faded: which(link => style(link).opacity < 1).length,
});
function point(target) {
  all("svg .hover").forEach(element => element.classList.remove("hover"));
  if (!target) return marks();
  target.scrollIntoView({block: "center"});
  const box = target.getBoundingClientRect();
  let under = document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
  for (; under.closest("svg"); under = under.parentElement) under.classList.add("hover");
  return marks();
}
const chosen = links.findIndex(link => link.querySelector(".number")), link = links[chosen];
const probe = {chosen, before: marks()};
probe.pointed = all(".end, .number", link).map(point);
probe.after = point(null);
link.focus();
probe.focused = marks();
probe.page = [style(all("p")[0]).cursor, style(all("p")[0]).strokeWidth];
probe.scripts = document.scripts.length;
probe.words = all(".words text", all("svg")[1]).map(text => text.textContent);
onload = () => {
  const image = all("img")[0], canvas = document.createElement("canvas").getContext("2d");
  canvas.drawImage(image, 0, 0);
  probe.paper = [...canvas.getImageData(4, 8, 1, 1).data];
  probe.overflow = document.documentElement.scrollWidth > innerWidth;
  document.body.dataset.probe = JSON.stringify(probe);
};
</script>"""


@pytest.mark.slow
def test_in_chromium_one_link_is_marked_and_nothing_else_changes(tmp_path):
    [long], [hostile] = prove(COUNCIL), prove(with_words(HOSTILE))
    image = base64.b64encode(draw_net(long).encode()).decode()
    nets = (embed_net(long) + embed_net(hostile)).replace(":hover", ".hover")
    (page := tmp_path / "notebook.html").write_text(
        '<!DOCTYPE html><meta charset="utf-8"><body style="background:#111;color:#eee">'
        f'{nets}<img src="data:image/svg+xml;base64,{image}">{PROBE}',
        encoding="utf-8",
    )
    dom = render(program("chromium"), page, "--dump-dom", "--window-size=920,900")
    probe = json.loads(html.fromstring(dom).body.get("data-probe"))
    chosen, unmarked = probe.pop("chosen"), {"thick": [], "ringed": [], "faded": 0}
    marked = {"thick": [chosen], "ringed": [chosen], "faded": len(long.links) - 1}
    assert probe == {
        "before": unmarked,
        "pointed": [marked] * 4,
        "after": unmarked,
        "focused": marked,
        "page": ["auto", "1px"],
        "scripts": 1,
        "words": [*HOSTILE, "ding", "⊢"],
        "paper": [255] * 4,
        "overflow": False,
    }
