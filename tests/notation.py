"""A one-line notation for model-written Alpino trees.

    alpino("Hij wil slapen .", "smain[su:Hij/vnw#1 hd:wil/ww=willen vc:inf[su:#1 hd:slapen/ww]]")

A phrase is `rel:cat[...]`, a word `rel:text/pt=lemma`, a phantom `rel:#index`. A word takes the
first free token with its text, or token N if written `text@N`. Tokens left over are punctuation.
"""

import re

from lxml import etree

from aethelflow.treebank.alpino import parse_tree

POS = {
    "adj": "adj", "bw": "adv", "let": "punct", "lid": "det", "n": "noun", "spec": "name",
    "tsw": "tag", "tw": "num", "vg": "vg", "vnw": "pron", "vz": "prep", "ww": "verb",
}  # fmt: skip
ITEM = re.compile(
    r"""\s*(?: (?P<close>\]) | (?:(?P<rel>[\w-]+):)?
    (?: (?P<cat>\w+)(?=(?:\#\d+)?\[)
      | (?=\#\d)
      | (?P<word>\S+?)(?:@(?P<at>\d+))?/(?P<pt>\w+)(?:=(?P<lemma>[\w-]+))? )
    (?:\#(?P<index>\d+))? \[? )""",
    re.VERBOSE,
)


def alpino(sentence, analysis):
    """The XML document of a sentence, whose tokens are separated by spaces."""
    free = dict(enumerate(sentence.split()))
    document = etree.Element("alpino_ds", version="1.3")
    top = parent = etree.SubElement(document, "node", cat="top", rel="top")
    position = 0
    while analysis[position:].strip():
        item = ITEM.match(analysis, position)
        assert item, f"cannot read {analysis[position:]!r}"
        position = item.end()
        if item["close"]:
            parent = parent.getparent()
            continue
        node = etree.SubElement(parent, "node", rel=item["rel"] or "--")
        if item["index"]:
            node.set("index", item["index"])
        if item["cat"]:
            node.set("cat", item["cat"])
            parent = node
        elif item["word"]:
            places = [i for i, token in free.items() if token == item["word"]]
            begin = int(item["at"] or places[0])
            _set_word(node, free.pop(begin), begin, item["pt"], item["lemma"])
    assert parent is top, "a bracket is left open"
    for begin, token in free.items():
        assert not token.isalnum(), f"{token!r} is not in the analysis"
        _set_word(etree.SubElement(top, "node", rel="--"), token, begin, "let", None)
    _number(top)
    etree.SubElement(document, "sentence").text = sentence
    return etree.tostring(document, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def tree(sentence, analysis, name="tree", tagset="pt"):
    return parse_tree(alpino(sentence, analysis), name, f"{name}.xml", tagset)


def _set_word(node, word, begin, pt, lemma):
    lemma = lemma or (word if pt == "spec" else word.lower())
    attributes = {"word": word, "lemma": lemma, "pt": pt, "pos": POS.get(pt, pt)}
    node.attrib.update(attributes | {"begin": str(begin), "end": str(begin + 1)})


def _number(top):
    """Give every node its id, and phrases and phantoms the span of the words they stand for."""
    nodes = list(top.iter())
    full = {n.get("index"): n for n in nodes if n.get("index") and (len(n) or n.get("word"))}
    for number, node in enumerate(nodes):
        node.set("id", str(number))
        if node.get("word"):
            continue
        below = [word for part in node.iter() for word in full.get(part.get("index"), part).iter()]
        begins = [int(word.get("begin")) for word in below if word.get("word")] or [0]
        node.attrib.update({"begin": str(min(begins)), "end": str(max(begins) + 1)})
