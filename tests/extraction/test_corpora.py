"""What must hold of every tree: in the sample corpus, the outside treebanks, and random ones."""

import random

import pytest

from aethelflow.extraction import stages
from aethelflow.extraction.dag import Sample
from aethelflow.failures import Failure
from aethelflow.proofs import Proof
from tests.extraction.helpers import (
    EXTENDED,
    PAPER,
    dag_dependencies,
    is_accounted_for,
    proof_dependencies,
)
from tests.notation import tree

TREEBANKS = ["lassy-small", "alpino-cdb", "alpino-grammar", "alpino-no-pt", "lassy-large"]
BOTH = pytest.mark.parametrize("grammar", [PAPER, EXTENDED], ids=lambda grammar: grammar.name)


@pytest.fixture(scope="module", params=["samples", "random", *TREEBANKS])
def trees(request, sample_trees):
    if request.param == "samples":
        return list(sample_trees.values())
    if request.param == "random":
        return [random_tree(random.Random(seed), f"seed{seed}") for seed in range(1500)]
    return request.getfixturevalue("treebank")(request.param)


@BOTH
def test_nothing_is_lost_and_nothing_fails_after_typing(trees, grammar):
    for example in trees:
        results = stages.extract(example, grammar)
        assert is_accounted_for(example, results), example.name
        for failure in (result for result in results if isinstance(result, Failure)):
            assert failure.stage in ("preprocess", "typing"), failure
            assert failure.cause != "internal_error", failure


def test_extended_agrees_with_paper_wherever_that_loses_nothing(trees):
    whole = 0
    for example in trees:
        paper, extended = stages.extract(example, PAPER), stages.extract(example, EXTENDED)
        assert sum(r.id is not None for r in extended) <= sum(r.id is not None for r in paper)
        if all(isinstance(result, Proof) for result in paper):
            assert extended == paper, example.name
            whole += 1
    assert whole > len(trees) / 10


@BOTH
def test_proofs_give_back_the_edges_of_their_dags(trees, grammar):
    compared = 0
    for sample in (
        s for t in trees for s in stages.preprocess(t, grammar) if isinstance(s, Sample)
    ):
        typed = stages.assign_types(sample, grammar)
        if isinstance(typed, Failure):
            continue
        proof = stages.verify(stages.link(typed))
        # Ellipsis is the one repair that drops edges while typing.
        dag = typed.sample.root if "ellipsis" in proof.repairs else sample.root
        found, expected = proof_dependencies(proof), dag_dependencies(dag, grammar)
        # Random trees have what no treebank does: partly shared phrases of one and the same type,
        # which a proof cannot tell apart, and words that depend on themselves.
        odd = "partial_sharing" in proof.repairs or any(a == b for a, _, b in expected)
        if odd and sample.tree.name.startswith("seed"):
            continue
        assert found == expected, proof.id
        compared += 1
    assert compared > len(trees) / 2


SHAPES = {
    "smain": ["su", "hd", "obj1", "vc", "mod"],
    "inf": ["su", "hd", "obj1", "vc", "mod"],
    "np": ["det", "det", "hd", "mod", "app"],
    "pp": ["hd", "obj1"],
    "rel": ["rhd", "body"],
    "conj": ["cnj", "cnj", "crd", "cnj"],
    "du": ["dlink", "nucl", "tag"],
}


def random_tree(chance, name):
    """Plausible phrases, with daughters left out and coindexed at random."""
    tokens, indices = [], []

    def node(depth):
        if indices and chance.random() < 0.15:
            return f"#{chance.choice(indices)}"
        if depth and chance.random() < 0.3 + depth / 7:
            tokens.extend([f"w{len(tokens)}"] + [","] * (chance.random() < 0.2))
            start = (
                f"{tokens[-1] if tokens[-1] != ',' else tokens[-2]}/{chance.choice(['n', 'ww'])}"
            )
            rest = ""
        else:
            start = chance.choice(list(SHAPES))
            rels = [rel for rel in SHAPES[start] if chance.random() < 0.85] or ["hd"]
            rest = "[" + " ".join(f"{rel}:{node(depth + 1)}" for rel in rels) + "]"
        if chance.random() < 0.3:
            indices.append(len(indices) + 1)
            return f"{start}#{indices[-1]}{rest}"
        return start + rest

    analysis = node(0)
    return tree(" ".join(tokens), analysis, name)
