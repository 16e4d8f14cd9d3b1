"""The kernel and the dominator criterion accept every reference derivation, and refuse alike.

With modalities ignored they agree on a seeded mutation of each derivation of 2020, and with
networkx's dominators on every linking of small sequents. With modalities they differ only where
the kernel refuses the labels.
"""

import ast
import dataclasses
import pickle
import random
import re
from collections import Counter, defaultdict
from itertools import permutations
from pathlib import Path

import networkx as nx
import pytest

from aethelflow import logic
from aethelflow.logic.deduction import deduction_tree
from aethelflow.logic.dominators import essential_net, satisfies_dominator_criterion
from aethelflow.logic.nets import BracketError, LabelError, NetError, ProofNet
from aethelflow.logic.notations import spell
from aethelflow.logic.types import Arrow, Atom, Bang, Box, Diamond, parse_type
from aethelflow.proofs import Proof, Word

MODALITIES = [Bang, lambda type_: Diamond("d", type_), lambda type_: Box("d", type_)]
MODALITIES += [lambda type_, label=label: Diamond(label, Box(label, type_)) for label in "dx"]


def net(types, goal, links):
    return ProofNet(map(parse_type, types), parse_type(goal), links)


def accepts(types, goal, links):
    try:
        ProofNet(types, goal, links)
    except NetError:
        return False
    return True


def polarities(types, goal):
    return [atom for t in types for atom in t.atoms] + [(name, -sign) for name, sign in goal.atoms]


@pytest.mark.parametrize(
    ("types", "goal", "links", "why"),
    [
        (["A"], "A", [], "exactly once"),
        (["A"], "A", [(0, 1), (0, 1)], "exactly once"),
        (["A"], "A", [(0, 2)], "ascending pair"),
        (["A"], "A", [(-2, 1)], "ascending pair"),
        (["A"], "B", [(0, 1)], "differ"),
        (["A", "A ⊸ A"], "A", [(0, 3), (1, 2)], "not connected"),
        (["A", "A", "A ⊸ A ⊸ A"], "A", [(0, 1), (2, 3), (4, 5)], "not the result"),
        # The hypothesis of the first argument is used in the second.
        (["(A ⊸ B) ⊸ A ⊸ C", "B"], "C", [(0, 2), (1, 4), (3, 5)], "scope"),
        (["A ⊸ (A ⊸ B) ⊸ C", "B"], "C", [(0, 1), (2, 4), (3, 5)], "available"),
    ],
)
def test_what_is_no_net_is_refused(types, goal, links, why):
    with pytest.raises(NetError, match=why):
        net(types, goal, links)
    assert not satisfies_dominator_criterion([*map(parse_type, types)], parse_type(goal), links)


@pytest.mark.parametrize(
    ("types", "goal", "links"),
    [
        (["◇body(◇su A ⊸ S) ⊸ R", "◇obj1 A ⊸ S"], "R", [(0, 3), (1, 4), (2, 5)]),
        (["◇body(◇su A ⊸ S) ⊸ R", "A ⊸ S"], "R", [(0, 3), (1, 4), (2, 5)]),
        (["□app(A ⊸ A)"], "□mod(A ⊸ A)", [(0, 2), (1, 3)]),
        (["A ⊸ A"], "□mod(A ⊸ A)", [(0, 2), (1, 3)]),
        (["◇mod □app A"], "A", [(0, 1)]),
    ],
)
def test_labels_must_agree(types, goal, links):
    with pytest.raises(LabelError):
        net(types, goal, links)
    assert accepts([parse_type(text).bare for text in types], parse_type(goal).bare, links)


@pytest.mark.parametrize("mark", ["!", "◇x □x ", "", "◇y □y ", "◇x □x !"])
@pytest.mark.parametrize(
    ("types", "links"),
    [
        # Inside a complement, inside a modifier, and as a modifier's own head.
        (["(?◇obj1 A ⊸ S) ⊸ R", "◇vc V ⊸ S", "◇obj1 A ⊸ V"], [(0, 5), (1, 4), (2, 7), (3, 6)]),
        (["(?A ⊸ S) ⊸ R", "A ⊸ □mod(S ⊸ S)", "S"], [(0, 3), (1, 5), (2, 7), (4, 6)]),
        (["(?□det(N ⊸ A) ⊸ A) ⊸ R", "N"], [(0, 4), (1, 2), (3, 5)]),
        # The bracket is opened by the very step that binds or uses the hypothesis.
        (["(?A ⊸ ◇su A) ⊸ R"], [(0, 1), (2, 3)]),
        (["(?A ⊸ S) ⊸ R", "◇su A ⊸ S"], [(0, 3), (1, 4), (2, 5)]),
    ],
)
def test_only_a_marked_hypothesis_leaves_a_domain(types, links, mark):
    sequent = [parse_type(text.replace("?", mark)) for text in types], Atom("R"), links
    licensed = mark.startswith(("!", "◇x"))
    assert satisfies_dominator_criterion(*sequent) == accepts(*sequent) == licensed
    if not licensed:
        with pytest.raises(BracketError, match="needs `!`"):
            ProofNet(*sequent)


@pytest.mark.parametrize(
    ("types", "links"),
    [
        (["◇body(◇su A ⊸ S) ⊸ R", "◇su A ⊸ S"], [(0, 3), (1, 4), (2, 5)]),
        (["◇body(◇mod □mod(S ⊸ S) ⊸ S) ⊸ R", "S"], [(0, 4), (1, 2), (3, 5)]),
        # What a modifier modifies is not in its domain.
        (["(A ⊸ A) ⊸ R", "□mod(A ⊸ A)"], [(0, 3), (1, 4), (2, 5)]),
        # A slot with `!` takes a hypothesis without.
        (["(A ⊸ S) ⊸ R", "B ⊸ !A ⊸ S", "B"], [(0, 4), (1, 5), (2, 7), (3, 6)]),
    ],
)
def test_a_hypothesis_that_stays_in_its_domain_needs_no_mark(types, links):
    sequent = [*map(parse_type, types)], Atom("R"), links
    assert accepts(*sequent) and satisfies_dominator_criterion(*sequent)


def test_without_its_marks_a_net_is_refused_exactly_if_a_hypothesis_moves(nets):
    verdicts = Counter()
    for marked in nets:
        types = [parse_type(re.sub("!|◇x □x", "", type_.text)) for type_ in marked.types]
        sequent = types, marked.goal.plain, marked.links
        stays = all(step.rule != "Ext" for step in deduction_tree(marked).walk())
        assert accepts(*sequent) == satisfies_dominator_criterion(*sequent) == stays
        verdicts[stays] += 1
    assert len(verdicts) == 2


def test_equal_types_linked_crosswise_are_expanded():
    straight = net(["A ⊸ A ⊸ B"], "A ⊸ A ⊸ B", [(0, 3), (1, 4), (2, 5)])
    crossed = net(["A ⊸ A ⊸ B"], "A ⊸ A ⊸ B", [(0, 4), (1, 3), (2, 5)])
    assert (spell(straight).term, spell(crossed).term) == ("w0", "λx3. λx4. w0 x4 x3")


def test_depth_is_no_obstacle():
    links = [(i, i + 1) for i in range(0, 6001, 2)]
    assert spell(net(["A"] + ["A ⊸ A"] * 3000, "A", links)).term.endswith("w0" + ")" * 2999)
    assert satisfies_dominator_criterion(
        [Atom("A"), *[parse_type("A ⊸ A")] * 3000], Atom("A"), links
    )


def test_only_a_verified_net_makes_a_proof():
    verified = net(["A"], "A", [(0, 1)])
    word = Word("a", (0,), "a", "n", Atom("A"))
    assert pickle.loads(pickle.dumps(verified)) == verified
    with pytest.raises(dataclasses.FrozenInstanceError):
        verified.links = ()
    with pytest.raises(TypeError, match="verifier"):
        Proof("t_0", "t", "t.xml", [word], (verified.types, verified.goal, verified.links))
    with pytest.raises(ValueError, match="other types"):
        Proof("t_0", "t", "t.xml", [word._replace(type=Atom("B"))], verified)


def test_the_logic_imports_nothing_else_of_the_library():
    for path in Path(logic.__file__).parent.glob("*.py"):
        nodes = ast.walk(ast.parse(path.read_bytes()))
        modules = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
        assert all(m.startswith("aethelflow.logic") for m in modules if "aethelflow" in m)


def small_linkings(rounds, modalities):
    """Every linking of random sequents of up to eight atoms."""
    chance = random.Random(1)

    def any_type(size):
        left = chance.randrange(size)
        type_ = Arrow(any_type(left), any_type(size - left)) if left else Atom("A")
        return chance.choice(modalities)(type_) if modalities and chance.random() < 0.3 else type_

    for _ in range(rounds):
        *types, goal = [any_type(chance.randint(1, 4)) for _ in range(chance.randint(1, 4))]
        signs = [sign for _, sign in polarities(types, goal)]
        if sum(signs) or len(signs) > 8:
            continue
        supplied = [i for i, sign in enumerate(signs) if sign > 0]
        for asked in permutations(i for i, sign in enumerate(signs) if sign < 0):
            yield types, goal, [tuple(sorted(pair)) for pair in zip(supplied, asked, strict=True)]


def by_networkx(types, goal, links):
    graph = essential_net(types, goal, links)
    root = graph.graph["root"]
    if not nx.is_directed_acyclic_graph(graph) or len(nx.descendants(graph, root)) + 1 < len(graph):
        return False
    dominators = nx.DiGraph(nx.immediate_dominators(graph, root).items())
    abstractions = nx.get_node_attributes(graph, "hypothesis")
    return all(nx.has_path(dominators, lower, upper) for upper, lower in abstractions.items())


def test_both_checkers_and_networkx_agree_on_every_linking_of_small_sequents():
    verdicts = Counter()
    for sequent in small_linkings(400, ()):
        verdict = accepts(*sequent)
        assert verdict == satisfies_dominator_criterion(*sequent) == by_networkx(*sequent)
        verdicts[verdict] += 1
    assert min(verdicts[True], verdicts[False]) > 50


def test_both_checkers_agree_on_brackets_in_small_sequents():
    verdicts = Counter()
    for sequent in small_linkings(4000, MODALITIES):
        try:
            verdict = type(ProofNet(*sequent))
        except NetError as error:
            verdict = type(error)
        if verdict is not LabelError:
            assert satisfies_dominator_criterion(*sequent) == (verdict is ProofNet)
        verdicts[verdict] += 1
    assert min(verdicts[ProofNet], verdicts[BracketError]) > 100


@pytest.mark.slow
def test_every_reference_derivation_is_accepted(references, aethel1):
    assert min(len(references), len(aethel1)) > 4000
    for reference in references + aethel1:
        assert accepts(*reference) and satisfies_dominator_criterion(*reference)


@pytest.mark.slow
def test_both_checkers_agree_on_mutated_reference_derivations(references):
    chance = random.Random(2)
    verdicts = Counter()
    for types, goal, links in references:
        if len(links) < 2:
            continue
        mutant = mutate(links, polarities(types, goal), chance)
        correct = satisfies_dominator_criterion(types, goal, mutant)
        labelled = accepts(types, goal, mutant)
        assert accepts([type_.bare for type_ in types], goal.bare, mutant) == correct
        assert correct or not labelled
        verdicts[correct, labelled] += 1
    assert len(verdicts) == 3
    assert min(verdicts.values()) > 20


def mutate(links, atoms, chance):
    """Swap the ends of two links. Mostly they are of one atom, so that it is still a linking."""
    directed = [link if atoms[link[0]][1] > 0 else link[::-1] for link in links]
    for _ in range(chance.randint(1, 2)):
        groups = defaultdict(list)
        for position, (supplied, _) in enumerate(directed):
            groups[atoms[supplied][0]].append(position)
        alike = [group for group in groups.values() if len(group) > 1]
        pool = chance.choice(alike) if alike and chance.random() < 0.9 else range(len(links))
        i, j = chance.sample(pool, 2)
        (a, b), (c, d) = directed[i], directed[j]
        directed[i], directed[j] = ((a, d), (c, b)) if chance.random() < 0.9 else ((a, c), (b, d))
    return [tuple(sorted(link)) for link in directed]
