"""The parser of types against their printer."""

import re

from hypothesis import given
from hypothesis import strategies as st

from aethelflow.logic.types import Arrow, Atom, Bang, Box, Diamond, parse_type
from tests.parsers.strategies import profile

labels = st.sampled_from(["su", "obj1", "rhd_body", "o", "é", "1", "X"])
types = st.recursive(
    st.sampled_from(["N", "NP", "SV1", "WH_Q", "É"]).map(Atom),
    lambda inner: st.one_of(
        st.builds(Arrow, inner, inner),
        st.builds(Diamond, labels, inner),
        st.builds(Box, labels, inner),
        st.builds(Bang, inner),
    ),
    max_leaves=12,
)


def in_ascii(type_):
    """With brackets around every part."""
    match type_:
        case Arrow(argument, result):
            return f"({in_ascii(argument)}-o{in_ascii(result)})"
        case Diamond(label, body):
            return f"(<{label}>{in_ascii(body)})"
        case Box(label, body):
            return f"([{label}]{in_ascii(body)})"
        case Bang(body):
            return f"(!{in_ascii(body)})"
    return f"({type_.name})"


@profile
@given(types)
def test_a_printed_type_is_parsed_back(type_):
    assert parse_type(type_.text) is parse_type(in_ascii(type_)) is type_


def is_type(text):
    """The grammar as rewriting: each rule shrinks a type to `#`, until only that is left."""
    text = re.sub(r"[◇□]\w+", "!", text.replace("#", "?"))
    text = re.sub(r"\w+", lambda m: "#" if m[0][0].isalpha() and m[0].isupper() else "?", text)
    text, changes = "".join(text.split()), 1
    while changes:
        text, changes = re.subn(r"!#|\(#\)|#⊸#", "#", text)
    return text == "#"


@profile
@given(types, st.data())
def test_a_damaged_type_is_refused_or_is_just_what_it_says(type_, data):
    at, lost = data.draw(st.integers(0, len(type_.text))), data.draw(st.integers(0, 3))
    patch = data.draw(st.text("()!◇□⊸ \nNn1_,\0", max_size=3))
    text = type_.text[:at] + patch + type_.text[at + lost :]
    try:
        parsed = parse_type(text)
    except ValueError as error:
        assert "is not a type" in str(error) and not is_type(text)
    else:
        assert is_type(text) and parse_type(parsed.text) is parsed
        assert re.sub(r"[()\s]", "", parsed.text) == re.sub(r"[()\s]", "", text)
