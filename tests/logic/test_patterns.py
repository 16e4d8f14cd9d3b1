import re

import pytest

from aethelflow.logic.patterns import matches, parse_pattern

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


def test_the_longest_type_can_be_matched():
    assert matches("_ -o " * 2000 + "S", "N ⊸ " * 2040 + "S", True)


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
