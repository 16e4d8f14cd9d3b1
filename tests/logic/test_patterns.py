import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from aethelflow.logic.patterns import matches, parse_pattern
from aethelflow.logic.types import Arrow, Atom, Bang, Box, Diamond, Type

RELATIVE = "◇rhd_body(!◇obj1 VNW ⊸ SSUB) ⊸ □mod(NP ⊸ NP)"


@pytest.mark.parametrize(
    "pattern, whole, part",
    [
        ("_", True, True),
        ("_ -o _", True, True),
        ("_-o_-o_", False, False),
        (RELATIVE, True, True),
        (RELATIVE.replace("!", ""), True, True),
        ("<rhd_body>(<obj1>_ -o _) -o _", True, True),
        ("◇_(!◇_ _ ⊸ _) ⊸ □_ _", True, True),
        ("<rhd_body>(<su>_ -o _) -o _", False, False),
        ("[_]_ -o _", False, False),
        ("<obj1>_ -o _", False, True),
        ("[_](NP -o NP)", False, True),
        ("<_>(NP -o NP)", False, False),
        ("NP -o NP", False, True),
        ("VNW", False, True),
        ("N", False, False),
        ("<obj>_", False, False),
        ("!_", False, True),
        ("!NP", False, False),
        ("!_ -o NP", False, False),
    ],
)
def test_a_pattern_fits_a_whole_type_or_a_part(pattern, whole, part):
    assert (matches(pattern, RELATIVE), matches(pattern, RELATIVE, True)) == (whole, part)


def test_a_wildcard_is_no_variable():
    assert matches("_ -o _", "N ⊸ NP") and matches("<_>_ -o <_>_ -o _", "◇obj1 N ⊸ ◇su NP ⊸ S")


def test_the_largest_types_can_be_matched():
    assert matches("_ -o _ -o S", "N ⊸ " * 2040 + "S", True)
    assert matches("_ -o S", "(" * 99 + "N ⊸ N" + ") ⊸ S" * 99)


@pytest.mark.parametrize(
    "before, rest",
    [
        ("<su>_ -o ", "np"),
        ("[mod](_ -> _", ""),
        ("<obj1>_ ", "_"),
        ("", ""),
        ("◇su _ ⊸ ", "__ ⊸ S"),
    ],
)
def test_a_wrong_pattern_is_pointed_at(before, rest):
    pointer = f"\n    {before}{rest}\n    {' ' * len(before)}^"
    with pytest.raises(ValueError, match=re.escape(pointer) + "$"):
        parse_pattern(before + rest)


def types(atoms, labels, size):
    def wrap(inner):
        modal = (st.builds(kind, st.sampled_from(labels), inner) for kind in (Diamond, Box))
        return st.one_of(st.builds(Arrow, inner, inner), *modal, st.builds(Bang, inner))

    return st.recursive(st.sampled_from(atoms).map(Atom), wrap, max_leaves=size)


def fields(type_):
    return [getattr(type_, name) for name in type_.__match_args__]


def fits(wanted, part):
    if str(wanted) == "_" or isinstance(wanted, str):
        return str(wanted) in ("_", part)
    return type(wanted) is type(part) and all(map(fits, fields(wanted), fields(part)))


def parts(type_):
    return [type_, *(part for f in fields(type_) if isinstance(f, Type) for part in parts(f))]


@settings(max_examples=60, derandomize=True, database=None, deadline=None)
@given(types(["_", "_", "N"], ["_", "o", "N"], 4), types(["N", "NP", "VN"], ["o", "o1", "N"], 12))
def test_the_text_matches_where_the_structure_does(pattern, type_):
    for wanted in parts(pattern):
        for part in parts(type_):
            seen = part if "!" in wanted.text else part.plain
            assert matches(wanted.text, part.text) == fits(wanted, seen)
            assert matches(wanted.text, part.text, True) == any(
                fits(wanted, p) for p in parts(seen)
            )
