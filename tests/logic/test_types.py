import gc
import pickle
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from aethelflow.logic import types
from aethelflow.logic.types import Arrow, Atom, Bang, Box, Diamond, TypeTooLargeError, parse_type

NP, S = Atom("NP"), Atom("S")


@pytest.mark.parametrize(
    ("text", "type_"),
    [
        ("NP ⊸ NP ⊸ S", Arrow(NP, Arrow(NP, S))),
        ("(NP ⊸ NP) ⊸ S", Arrow(Arrow(NP, NP), S)),
        ("◇su NP ⊸ S", Arrow(Diamond("su", NP), S)),
        ("!◇mod □mod(S ⊸ S)", Bang(Diamond("mod", Box("mod", Arrow(S, S))))),
        ("!(NP ⊸ S) ⊸ S", Arrow(Bang(Arrow(NP, S)), S)),
    ],
)
def test_text_and_type_determine_each_other(text, type_):
    assert parse_type(text) is type_
    assert str(type_) == text
    assert pickle.loads(pickle.dumps(type_)) is type_


@pytest.mark.parametrize("text", ["<su>NP -o [mod](S -o S)", "<>su NP->[]mod((S)->S)"])
def test_ascii(text):
    assert parse_type(text).text == "◇su NP ⊸ □mod(S ⊸ S)"


@pytest.mark.parametrize("text", ["", "np", "NP ⊸", "(NP", "NP)", "NP S", "◇ NP", "◇su", "!"])
def test_what_is_no_type_is_refused(text):
    with pytest.raises(ValueError, match="is not a type"):
        parse_type(text)


def test_erasures_and_polarities():
    type_ = parse_type("◇rhd_body(!◇su NP ⊸ S) ⊸ □mod(N ⊸ N)")
    assert type_.plain.text == "◇rhd_body(◇su NP ⊸ S) ⊸ □mod(N ⊸ N)"
    assert type_.bare.text == "(NP ⊸ S) ⊸ N ⊸ N"
    assert type_.atoms == (("NP", 1), ("S", -1), ("N", -1), ("N", 1))


def test_size_and_nesting_are_bounded():
    assert parse_type(" ⊸ ".join(["N"] * types.MAX_ATOMS)).plain.size == types.MAX_ATOMS
    for text in (" ⊸ ".join(["N"] * (types.MAX_ATOMS + 1)), "(" * 5000 + "N", "!" * 150 + "N"):
        with pytest.raises(TypeTooLargeError):
            parse_type(text)


def test_interning_keeps_no_type_alive():
    Arrow(Atom("UNUSED"), S)
    gc.collect()
    assert (Atom, "UNUSED") not in types._interned


def test_threads_agree_on_the_one_object():
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(4) as pool:
            made = list(pool.map(lambda _: [Atom(f"T{i}") for i in range(20_000)], range(4)))
    finally:
        sys.setswitchinterval(interval)
    assert made == [made[0]] * 4


def test_a_type_cannot_be_changed():
    with pytest.raises(AttributeError):
        NP.name = "S"
