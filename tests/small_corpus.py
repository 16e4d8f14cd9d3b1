"""The model-written corpus that these tests run on, and ways to get at a run."""

import json
import shutil

import pytest

from pipeline.cli import main
from tests.conftest import ROOT
from tests.notation import alpino

HOSTILE = [
    "<script>alert(1)</script>", "&amp;", "50%", "a_b", '"q"', "'s", r"\input{x}\\", "$#^~{", "--",
    "</svg>]]>", "a|b=c", "`<<,,", "café", "_", "#",
]  # fmt: skip
HOSTILE_NAME = "it's <b>100%_é"
ESCAPE = "\x9b31m\u202eΩ"

QUESTION = alpino(
    "Waarover gaat de strijd ?",
    "whq[whd:Waarover/bw#1 body:sv1[pc:#1 hd:gaat/ww=gaan su:np[det:de/lid hd:strijd/n]]]",
)
COMMAS = alpino(
    "Zij koopt appels , peren .",
    "smain[su:Zij/vnw hd:koopt/ww=kopen obj1:conj[cnj:appels/n cnj:peren/n]]",
)


def clause(subject, verb="slaapt"):
    return alpino(f"{subject} {verb}", f"smain[su:{subject}/n hd:{verb}/ww]")


def with_words(words, category="np", label="mod", head="hd"):
    """A phrase of any words at all, which the notation could not spell."""
    names = [f"word{i}x" for i in range(len(words))]
    daughters = " ".join(f"{label}:{name}/adj" for name in names)
    xml = alpino(" ".join([*names, "ding"]), f"{category}[{daughters} {head}:ding/n]").decode()
    for name, word in zip(names, words, strict=True):
        xml = xml.replace(name, "".join(f"&#{ord(char)};" for char in word))
    return xml.encode()


def forty_words():
    """Een man ziet de kat naast de kat naast ..., with a relative clause at the end."""
    phrase = (
        "np[det:de/lid hd:kat/n mod:rel[rhd:die/vnw#1 body:ssub[su:#1 mod:nu/bw hd:slaapt/ww]]]"
    )
    for _ in range(10):
        phrase = f"np[det:de/lid hd:kat/n mod:pp[hd:naast/vz obj1:{phrase}]]"
    sentence = "Een oude grijze man ziet " + "de kat naast " * 10 + "de kat die nu slaapt"
    subject = "np[det:Een/lid mod:oude/adj mod:grijze/adj hd:man/n]"
    return alpino(sentence, f"smain[su:{subject} hd:ziet/ww obj1:{phrase}]")


def enumeration(length):
    names = [f"ding{i}" for i in range(length)]
    conjuncts = " ".join(f"cnj:{name}/n" for name in names)
    return alpino(" ".join([*names[:-1], "en", names[-1]]), f"conj[{conjuncts} crd:en/vg]")


def write_trees(folder, trees):
    for name, xml in trees.items():
        path = folder / f"{name}.xml"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(xml)
    return folder


def write_corpus(folder):
    shutil.copytree(ROOT / "samples" / "corpus", folder / "samples")
    (folder / "own").mkdir()
    (folder / "own" / "cut.zip").write_bytes(b"PK\x03\x04 and no more")
    (folder / "README.txt").write_text("Not a tree.")
    place = "smain[su:Bram/n hd:mist/ww obj1:mwu[mwp:Den/spec mwp:Helder/spec]]"
    trees = {
        "own/waarover": QUESTION,
        "own/commas": COMMAS,
        "own/forty": forty_words(),
        "own/place": alpino("Bram mist Den Helder", place),
        f"own/{HOSTILE_NAME}": with_words(HOSTILE),
        "own/hostile_short": with_words(HOSTILE[:6]),
        "own/hostile_failure": with_words(HOSTILE, "conj", "cnj", "cnj"),
        "own/escape": with_words([ESCAPE, "tab\tand\nline"]),
        "own/ill_formed": b'<alpino_ds><node word="a"b"/></alpino_ds>',
        "north/twin": clause("Anna"),
        "south/twin": clause("Kees"),
    }
    return write_trees(folder, trees)


def run_job(source, output, *flags):
    arguments = ["run", "--input", str(source), "--output", str(output), "--workers", "1", *flags]
    assert main(arguments) == 0
    return output


def edit_records(run, pattern, change):
    """Rewrite the first file that matches, after `change` has had its list of records."""
    path = min(run.glob(pattern))
    records = [json.loads(line) for line in path.read_bytes().splitlines()]
    change(records)
    path.write_text("".join(json.dumps(record) + "\n" for record in records))


def program(name):
    return shutil.which(name) or pytest.skip(f"{name} is not installed")
