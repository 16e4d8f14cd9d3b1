import json

import pytest

from aethelflow.extraction.grammar import load_grammar
from aethelflow.extraction.stages import extract
from aethelflow.logic.types import parse_type
from aethelflow.proofs import Proof


@pytest.fixture(scope="session")
def references(data):
    """The types, goal and links of every reference derivation."""
    names = "alpino-cdb.reference.jsonl", "lassy-small.published.jsonl"
    lines = [line for name in names for line in (data / name).read_bytes().splitlines()]
    return [
        (
            [parse_type(word["type"]) for word in record["words"]],
            parse_type(record["goal"]),
            [tuple(link) for link in record["links"]],
        )
        for record in map(json.loads, lines)
    ]


@pytest.fixture(scope="session", params=["samples", "lassy-small", "alpino-grammar", "lassy-large"])
def nets(request, sample_trees):
    """The nets that the extended grammar extracts from a corpus."""
    trees = sample_trees.values()
    if request.param != "samples":
        trees = request.getfixturevalue("treebank")(request.param)
    grammar = load_grammar("extended")
    return [r.net for tree in trees for r in extract(tree, grammar) if isinstance(r, Proof)]
