import re

import pytest

from tests.corpus.helpers import edited, read_one
from tests.notation import alpino

VERB = 'pos="verb" postag="WW(pv)" pt="ww"'


@pytest.mark.parametrize(
    ("tags", "pt"),
    [
        ('postag="WW(pv,tgw,met-t)"', "ww"),
        ('pos="adj" postag="WW(vd)"', "ww"),
        ('pos="verb"', "ww"),
        ('pos="verb" pt=""', "ww"),
        ('pos="verb" postag="NA()" pt="na"', "ww"),
        ('pt="na"', "spec"),
        ('pos="adj" vform="psp"', "ww"),
        ('pos="noun" special="v_noun"', "ww"),
        ('pos="novel"', "n"),
        ('pos="punct"', "let"),
        ('postag="LET()"', "let"),
        # Another tag says that these are words, so they must not be dropped.
        ('pos="noun" postag="LET()"', "spec"),
        ('pos="punct" pt="na"', "spec"),
    ],
)
def test_pt_is_derived_from_the_tags_there_are(tags, pt):
    tree = read_one(edited(VERB, tags))
    assert (tree.tokens[1].pt, tree.tokens[1].tag, tree.derived_pt) == (pt, pt, True)


@pytest.mark.parametrize(
    ("analysis", "expected"),
    [
        ("np[det:het/det hd:boek/noun]", "lid n"),
        ("smain[su:Het/det hd:regent/verb mod:er/adv mod:niet/adv]", "vnw ww vnw bw"),
        ("np[det:zijn/det mod:volgende/adj mod:grote/adj hd:boek/noun]", "vnw ww adj n"),
        ("np[det:Jans/det mod:gebakken/adj hd:vis/noun]", "n ww n"),
        ("np[det:het/det hd:maken/noun]", "lid ww"),
        ("np[det:het/det hd:leven/noun]", "lid n"),
        ("np[det:de/det hd:boeken/noun]", "lid n"),
        ("np[det:drieëntwintig/num mod:laatste/num hd:%/noun]", "tw adj spec"),
        ("smain[su:ik/noun hd:bel/verb obj1:iemand/noun svp:op/part]", "vnw ww vnw vz"),
        ("ti[cmp:te/comp body:inf[svp:terug/part hd:komen/verb]]", "vz bw ww"),
        ("cp[cmp:omdat/comp body:ssub[su:Jan/name hd:slaapt/verb]]", "vg n ww"),
        ("conj[cnj:hier/adv crd:maar/vg cnj:daarin/pp]", "vnw vg bw"),
        ("mwu[mwp:Den/name mwp:Haag/name]", "spec spec"),
        ("mwu[mwp:Jan/noun mwp:van/noun mwp:Dam/noun]", "spec spec spec"),
        ("mwu[mwp:in/prep mwp:plaats/prep mwp:van/prep]", "vz n vz"),
        ("mwu[mwp:14/noun mwp:mei/noun]", "tw n"),
    ],
)
def test_pt_follows_from_pos_form_and_place(analysis, expected):
    """Here the tag after each word is Alpino's `pos`."""
    words = re.findall(r":([^\s/\[]+)/(\w+)", analysis)
    xml = alpino(" ".join(word for word, _ in words), re.sub(r"/\w+", "/n", analysis))
    positions = iter(pos for _, pos in words)
    xml = re.sub(rb' (pos|postag)="[^"]*"', b"", xml)
    xml = re.sub(rb' pt="n"', lambda _: b' pos="%s"' % next(positions).encode(), xml)
    assert " ".join(token.pt for token in read_one(xml).tokens) == expected


@pytest.mark.parametrize(
    ("tags", "words", "pt"),
    [
        (
            'pos="--" rel="--"',
            "uh Uh eh ehm uhm euh um hm hmm mm mm-hm uh-huh uhh... oei ja",
            "tsw",
        ),
        ('pos="UNKNOWN" rel="mod"', "uh eh", "tsw"),
        ('pt="na" rel="--"', "uh eh", "tsw"),
        ('pos="noun" rel="dp"', "uh eh", "tsw"),
        ('pos="noun" rel="hd"', "mm", "n"),
        ('pos="--" rel="--"', "huis uur ham m", "n"),
        ('pos="--" rel="--"', "hem u", "vnw"),
    ],
)
def test_a_filler_is_an_interjection(tags, words, pt):
    for word in words.split():
        xml = edited('pos="name" postag="N(eigen,ev)" pt="n" rel="su" word', f"{tags} word")
        assert read_one(xml.replace(b"Jan", word.encode())).tokens[0].pt == pt, word
