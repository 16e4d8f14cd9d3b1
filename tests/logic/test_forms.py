import re

import pytest

from aethelflow.logic.deduction import deduction_tree
from aethelflow.logic.judgements import Assumption, Domain
from aethelflow.logic.nets import ProofNet
from aethelflow.logic.notations import spell
from aethelflow.logic.sequents import sequent_tree
from aethelflow.logic.terms import with_words
from aethelflow.logic.types import Arrow, Box, Diamond, parse_type
from tests.logic.checkers import deduction_links, sequent_links, term_links

TYPES = ["◇whd_body(◇pc BW ⊸ SV1) ⊸ WHQ", "◇pc BW ⊸ ◇su NP ⊸ SV1", "□det(N ⊸ NP)", "N"]
FIGURE = ProofNet(
    map(parse_type, TYPES), parse_type("WHQ"), [(0, 3), (1, 5), (2, 9), (4, 7), (6, 8)]
)


def show_antecedent(antecedent):
    return ", ".join(
        f"⟨{show_antecedent(item.contents)}⟩{item.label}" if isinstance(item, Domain) else item.name
        for item in antecedent
    )


def test_the_papers_figure():
    assert spell(FIGURE).term == "w0 ▵whd_body(λx0. w1 x0 ▵su(▾det(w2) w3))"
    assert (
        spell(FIGURE).natural_deduction
        == "⊸E w0 ◇I:whd_body ⊸I:x0 ⊸E ⊸E w1 x0 ◇I:su ⊸E □E:det w2 w3"
    )
    assert spell(FIGURE).sequent == (
        "⊸L:w0 ◇R:whd_body ⊸R:x0 ⊸L:w1 x0 ⊸L:w1 ◇R:su □L:w2 ⊸L:w2 w3 w2 w1 w0"
    )
    antecedent = show_antecedent(deduction_tree(FIGURE).antecedent)
    assert antecedent == "w0, ⟨w1, ⟨⟨w2⟩det, w3⟩su⟩whd_body"


def test_words_go_into_a_term_as_they_are():
    assert with_words("w1 ▵su(w0)", ["w1", r"a \1"]) == r"a_\1 ▵su(w1)"


def test_all_four_forms_denote_the_same_proof(nets):
    for net in nets:
        links, antecedent = deduction_links(spell(net).natural_deduction, net.types, net.goal)
        assert links == net.links
        assert term_links(spell(net).term, net.types, net.goal) == net.links
        assert sequent_links(spell(net).sequent, net.types, net.goal) == net.links
        conclusion = deduction_tree(net).antecedent
        assert re.findall(r"⟨|⟩?\w+", show_antecedent(conclusion)) == antecedent
        assert sequent_tree(net).antecedent == conclusion


@pytest.mark.parametrize(
    ("read", "form"),
    [
        (term_links, "term"),
        (deduction_links, "natural_deduction"),
        (sequent_links, "sequent"),
    ],
)
@pytest.mark.parametrize(("right", "wrong"), [("su", "obj1"), ("w3", "w2"), ("x0", "w3")])
def test_the_checkers_notice_a_wrong_step(read, form, right, wrong):
    with pytest.raises((AssertionError, KeyError)):
        read(getattr(spell(FIGURE), form).replace(right, wrong), FIGURE.types, FIGURE.goal)


def test_written_out_proofs_follow_the_rules(nets):
    rules = set()
    for net in nets:
        words = {Assumption(f"w{i}", type_.plain) for i, type_ in enumerate(net.types)}
        for proof in (deduction_tree(net), sequent_tree(net)):
            assert (set(assumptions(proof.antecedent)), proof.type) == (words, net.goal)
            assert all(follows(step) for step in proof.walk())
            rules.update(step.rule for step in proof.walk())
    assert "Ext" in rules


@pytest.mark.slow
def test_every_net_of_aethel_is_spelled_in_every_form(aethel1):
    for types, goal, links in aethel1:
        forms = spell(ProofNet(types, goal, links))
        assert all(f"w{len(types) - 1}" in form for form in forms)


def assumptions(antecedent):
    for item in antecedent:
        yield from assumptions(item.contents) if isinstance(item, Domain) else [item]


def withdrawn(step):
    [hypothesis] = set(assumptions(step.premises[0].antecedent)) - set(assumptions(step.antecedent))
    return hypothesis


def replaced(antecedent, old, new):
    """Γ[new], where the antecedent is Γ[old]."""
    if old in antecedent:
        at = antecedent.index(old)
        return (*antecedent[:at], *new, *antecedent[at + 1 :])
    return tuple(
        Domain(item.label, replaced(item.contents, old, new)) if isinstance(item, Domain) else item
        for item in antecedent
    )


def follows(step):
    """Whether the step is an instance of its rule."""
    given, type_, label = step.antecedent, step.type, step.label
    match step.rule, step.premises:
        case ("Lex" | "Ax", ()):
            return given == (Assumption(given[0].name, type_),)
        case ("⊸I" | "⊸R", (body,)):
            gone = withdrawn(step)
            rest = tuple(item for item in body.antecedent if item != gone)
            return (given, type_) == (rest, Arrow(gone.type.plain, body.type))
        case ("Ext", (body,)):
            moved = given[-1]
            rest = replaced(body.antecedent, Assumption(moved.name, moved.type.plain), ())
            marked = moved.type.text.startswith(("!", "◇x □x"))
            return marked and (given[:-1], type_) == (rest, body.type)
        case ("◇I" | "◇R", (body,)):
            return (given, type_) == ((Domain(label, body.antecedent),), Diamond(label, body.type))
        case ("⊸E", (major, minor)):
            both = major.antecedent + minor.antecedent
            return (given, major.type) == (both, Arrow(minor.type, type_))
        case ("□E", (major,)):
            return (given, major.type) == ((Domain(label, major.antecedent),), Box(label, type_))
        case ("◇E", (major, minor)):
            [opened] = assumptions(minor.antecedent)
            filled = replaced(minor.antecedent, Domain(label, (opened,)), major.antecedent)
            return (given, type_, major.type) == (filled, minor.type, Diamond(label, opened.type))
    return follows_on_the_left(step)


def follows_on_the_left(step):
    *minor, main = step.premises
    [part] = set(assumptions(main.antecedent)) - set(assumptions(step.antecedent))
    match step.rule, minor:
        case ("⊸L", [argument]):
            whole = Assumption(part.name, Arrow(argument.type, part.type))
            old, new = part, (whole, *argument.antecedent)
        case ("□L", []):
            whole = Assumption(part.name, Box(step.label, part.type))
            old, new = part, (Domain(step.label, (whole,)),)
        case ("◇L", []):
            whole = Assumption(part.name, Diamond(step.label, part.type))
            old, new = Domain(step.label, (part,)), (whole,)
    return (step.antecedent, step.type) == (replaced(main.antecedent, old, new), main.type)
