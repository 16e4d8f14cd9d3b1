"""Readers of the three stored notations that check each rule and give the links it implies.

They are written from the documentation and share only the type classes with the product.
"""

import re
from itertools import count

from aethelflow.logic.types import Arrow, Atom, Box, Diamond


class Checker:
    """Formulas are tuples whose atoms are numbered, so that an axiom gives links."""

    def __init__(self, types, goal):
        self.numbers = count()
        self.unused = {f"w{i}": self.number(type_.plain) for i, type_ in enumerate(types)}
        self.goal = self.number(goal.plain)
        self.links = []

    def number(self, type_):
        match type_:
            case Atom(name):
                return "atom", name, next(self.numbers)
            case Arrow(argument, result):
                return "⊸", self.number(argument), self.number(result)
            case Diamond(label, body):
                return "◇", label, self.number(body)
            case Box(label, body):
                return "□", label, self.number(body)

    def axiom(self, one, other):
        assert one[0] == other[0]
        if one[0] == "⊸":
            self.axiom(one[1], other[1])
        else:
            assert one[1] == other[1]
        if one[0] == "atom":
            self.links.append(tuple(sorted((one[2], other[2]))))
        else:
            self.axiom(one[2], other[2])

    def inside(self, formula, connective, label=None):
        assert formula[0] == connective
        assert label in (None, formula[1])
        return formula[2]

    def suppose(self, name, formula, prove):
        assert name not in self.unused
        self.unused[name] = formula
        result = prove()
        assert name not in self.unused
        return result

    def finish(self, tokens):
        assert not tokens
        assert not self.unused
        return tuple(sorted(self.links))


def deduction_links(text, types, goal):
    """The links, and the bracketed antecedent of the conclusion."""
    checker, tokens = Checker(types, goal), text.split()[::-1]

    def check(wanted):
        rule, _, detail = tokens[-1].partition(":")
        if rule == "◇I":
            tokens.pop()
            return ["⟨", *check(checker.inside(wanted, "◇", detail)), f"⟩{detail}"]
        if rule == "⊸I":
            tokens.pop()
            result = checker.inside(wanted, "⊸")
            used = checker.suppose(detail, wanted[1], lambda: check(result))
            return [item for item in used if item != detail]
        found, used = infer()
        checker.axiom(found, wanted)
        return used

    def infer():
        rule, _, detail = tokens.pop().partition(":")
        if rule not in ("⊸E", "□E", "◇E"):
            return checker.unused.pop(rule), [rule]
        major, used = infer()
        if rule == "⊸E":
            return checker.inside(major, "⊸"), used + check(major[1])
        if rule == "□E":
            return checker.inside(major, "□", detail), ["⟨", *used, f"⟩{detail}"]
        result, bracketed = checker.suppose(detail, checker.inside(major, "◇"), infer)
        assert bracketed == ["⟨", detail, f"⟩{major[1]}"]
        return result, used

    antecedent = check(checker.goal)
    return checker.finish(tokens), antecedent


def sequent_links(text, types, goal):
    checker, tokens = Checker(types, goal), text.split()[::-1]

    def prove(wanted):
        rule, _, detail = tokens.pop().partition(":")
        if rule == "◇R":
            prove(checker.inside(wanted, "◇", detail))
        elif rule == "⊸R":
            checker.suppose(detail, wanted[1], lambda: prove(checker.inside(wanted, "⊸")))
        elif rule in ("⊸L", "□L", "◇L"):
            formula = checker.unused.pop(detail)
            rest = checker.inside(formula, rule[0])
            if rule == "⊸L":
                prove(formula[1])
            if rule == "◇L":
                assert (tokens[-1], rest[:2]) == (f"□L:{detail}", ("□", formula[1]))
            checker.suppose(detail, rest, lambda: prove(wanted))
        else:
            checker.axiom(checker.unused.pop(rule), wanted)

    prove(checker.goal)
    return checker.finish(tokens)


def term_links(text, types, goal):
    checker = Checker(types, goal)
    tokens = [")", *re.findall(r"λ\w+\.|[▵▾▿]\w+\(|[wx]\d+|\S", text)[::-1]]

    def term(wanted):
        """Reads up to and including the closing bracket."""
        if tokens[-1][0] == "λ":
            name, result = tokens.pop()[1:-1], checker.inside(wanted, "⊸")
            checker.suppose(name, wanted[1], lambda: term(result))
        elif tokens[-1][0] == "▵":
            argument(wanted)
            assert tokens.pop() == ")"
        else:
            checker.axiom(application(), wanted)

    def argument(wanted):
        if tokens[-1][0] == "▵":
            term(checker.inside(wanted, "◇", tokens.pop()[1:-1]))
        elif tokens[-1] == "(":
            tokens.pop()
            term(wanted)
        else:
            checker.axiom(head(), wanted)

    def application():
        formula = head()
        while tokens[-1] != ")":
            result = checker.inside(formula, "⊸")
            argument(formula[1])
            formula = result
        tokens.pop()
        return formula

    def head():
        token = tokens.pop()
        if token[0] in "▾▿":
            return checker.inside(application(), "□" if token[0] == "▾" else "◇", token[1:-1])
        return checker.unused.pop(token)

    term(checker.goal)
    return checker.finish(tokens)
