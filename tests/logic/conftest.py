import json
from functools import cache

import pytest

from aethelflow.extraction.grammar_files import load_grammar
from aethelflow.extraction.stages import extract
from aethelflow.logic.nets import ProofNet
from aethelflow.logic.types import Arrow, Bang, Box, Diamond, parse_type
from aethelflow.proofs import Proof


def read_references(*paths):
    lines = [line for path in paths for line in path.read_bytes().splitlines()]
    return [
        (
            [parse_type(word["type"]) for word in record["words"]],
            parse_type(record["goal"]),
            [tuple(link) for link in record["links"]],
        )
        for record in map(json.loads, lines)
    ]


@cache
def licensed(type_):
    """The type with `!` on every argument, and so on every hypothesis."""
    match type_:
        case Arrow(argument, result):
            return Arrow(Bang(licensed(argument)), licensed(result))
        case Diamond(label, body) | Box(label, body):
            return type(type_)(label, licensed(body))
    return type_


@pytest.fixture(scope="session")
def references(data):
    """The types, goal and links of every derivation of 2020. Those have no marks, so the
    structural rule is waived by marking everything."""
    names = "alpino-cdb.reference.jsonl", "lassy-small.published.jsonl"
    found = read_references(*(data / name for name in names))
    return [([*map(licensed, types)], licensed(goal), links) for types, goal, links in found]


@pytest.fixture(scope="session")
def aethel1(data):
    """The same of aethel 1.0, which has `◇x □x`."""
    return read_references(*sorted(data.glob("aethel1/*.reference.jsonl")))


LARGE = [pytest.param(name, marks=pytest.mark.slow) for name in ("alpino-grammar", "lassy-large")]


@pytest.fixture(scope="session", params=["samples", "lassy-small", "aethel1", *LARGE])
def nets(request, sample_trees):
    """The nets that the extended grammar extracts from a corpus, or those of aethel 1.0: every
    tenth, and all that apply a modifier from inside a domain."""
    if request.param == "aethel1":
        return [
            ProofNet(*reference)
            for number, reference in enumerate(request.getfixturevalue("aethel1"))
            if number % 10 == 0 or any("□x ◇mod" in type_.text for type_ in reference[0])
        ]
    trees = sample_trees.values()
    if request.param != "samples":
        trees = request.getfixturevalue("treebank")(request.param)
    grammar = load_grammar("extended")
    return [r.net for tree in trees for r in extract(tree, grammar) if isinstance(r, Proof)]
