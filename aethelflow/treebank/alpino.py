"""Alpino XML is one `alpino_ds` element, whose nested `node` elements are the tree."""

from operator import attrgetter
from typing import Any

from lxml import etree

from aethelflow.treebank.tags import derive_pt
from aethelflow.treebank.tree import Node, Tagset, Tree

_BEGIN = attrgetter("begin")
_POSITIONS = {str(position): position for position in range(1000)}


def parse_tree(xml: bytes, name: str, source: str, tagset: Tagset = "pt") -> Tree:
    root = etree.fromstring(xml, etree.XMLParser(resolve_entities=False))
    tokens: list[Node] = []
    derived = False

    def build(element: Any) -> Node:
        nonlocal derived
        get = element.get
        node = Node(
            get("id"), get("rel"), get("index"), [build(c) for c in element.iterchildren("node")]
        )
        if get("word") is None:
            node.tag = get("cat", "").partition("(")[0]
            return node
        node.word, node.begin = get("word"), int(get("begin"))
        node.lemma = get("lemma") or get("root") or node.word
        node.pt = get("pt", "na")
        if node.pt == "na":
            node.pt, derived = derive_pt(element) or "spec", True
        node.tag = node.pt if tagset == "pt" else get(tagset)
        tokens.append(node)
        return node

    top = build(root.find("node"))
    return Tree(name, source, top, sorted(tokens, key=_BEGIN), derived)
