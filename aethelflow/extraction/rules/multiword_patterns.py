"""Some multi-word units have a structure that their lemmas show: dates, amounts and names."""

import re
from collections.abc import Sequence
from itertools import cycle

from aethelflow.extraction.dag import Edge, Vertex, phrase
from aethelflow.extraction.drafts import Draft
from aethelflow.extraction.rules.multiwords import units

_CURRENCIES = {"euro", "eur", "usd", "$", "£", "€", "¥"}
_QUANTITIES = {"honderd", "paar", "duizend", "miljoen", "miljard", "biljoen", "biljard", "triljoen"}
_MONTHS = {
    *("januari", "februari", "maart", "april", "mei", "juni", "juli", "augustus", "september"),
    *("oktober", "november", "december"),
}
_BEFORE_VAN = {"met uitzondering", "te noorden", "te oosten", "te zuiden", "te westen"}
_REGIONS = {
    *("nederlands", "europees", "frans", "brits", "duits", "amsterdams", "binnenlands"),
    *("vlaams", "waals", "belgisch", "brussels", "antwerps", "rotterdams", "haags"),
    *("hollands", "engels", "amerikaans", "spaans", "italiaans", "russisch"),
}
# A letter for each part: c currency, q quantity, m month, u uur, & en or a hyphen, 0 digits, 1 any
# other numeral.
_NUMBER = "[01q](?:&[01q])?"
_MODIFIER_FIRST = re.compile(f"{_NUMBER}[cqmu]|m0|{_NUMBER}m0")


def structure_units(draft: Draft) -> None:
    """*3 mei 1945*, *5 euro* and *Europese Unie* are noun phrases whose last part is the head.
    *van* is taken off *ten noorden van*, and *voor* heads *wat voor*."""
    for unit in units(draft):
        if not all(part.tokens and part.parents == 1 for _, part in unit.edges):
            continue
        parts = [part for _, part in unit.edges if not _is_ignored(part)]
        if len(parts) < 2:
            continue
        lemmas = [part.tokens[0].lemma for part in parts]
        shape, made = "".join(map(_letter, parts)), list[Vertex]()
        if re.fullmatch("c[01]", shape):
            unit.tag, unit.edges = "np", [("hd", parts[0]), ("mod", parts[1])]
        elif _MODIFIER_FIRST.fullmatch(shape) or (len(parts) == 2 and _is_regional(lemmas[0])):
            unit.tag, unit.edges = "np", _modified(unit.id, parts, made)
        elif re.fullmatch("[01](&[01])+", shape):
            unit.tag, unit.edges = "conj", _conjoined(parts)
        elif lemmas == ["wat", "voor"]:
            unit.tag, unit.edges = "pp", [("obj1", parts[0]), ("hd", parts[1])]
        elif (
            unit.edges[-1][1] is parts[-1]
            and lemmas[-1] == "van"
            and " ".join(lemmas[:-1]) in _BEFORE_VAN
        ):
            _detach_van(unit, draft)
        if unit.tag != "mwu":
            draft.add_below(unit, made)


def _is_ignored(part: Vertex) -> bool:
    """Punctuation other than a hyphen takes no part in a pattern, and stays outside the proof."""
    return part.tokens[0].pt == "let" and _letter(part) == "?"


def _letter(part: Vertex) -> str:
    token = part.tokens[0]
    lemma = token.lemma.lower()
    for letter, lemmas in (("c", _CURRENCIES), ("q", _QUANTITIES), ("m", _MONTHS)):
        if lemma in lemmas:
            return letter
    if lemma.isdigit():
        return "0"
    return "1" if token.pt == "tw" else {"uur": "u", "en": "&", "-": "&"}.get(lemma, "?")


def _is_regional(lemma: str) -> bool:
    return lemma.endswith(("se", "sche")) or lemma in _REGIONS


def _modified(id: str, parts: Sequence[Vertex], made: list[Vertex]) -> list[Edge]:
    """The last part, with all before it as its modifier."""
    *before, head = parts
    if len(before) == 3:
        made.append(phrase(id, "conj", _conjoined(before)))
    elif len(before) > 1:
        made.append(phrase(id, "np", _modified(id, before, made)))
    return [("mod", made[-1] if len(before) > 1 else before[0]), ("hd", head)]


def _conjoined(parts: Sequence[Vertex]) -> list[Edge]:
    return list(zip(cycle(("cnj", "crd")), parts))


def _detach_van(unit: Vertex, draft: Draft) -> None:
    for vertex in draft.having("obj1"):
        if ("hd", unit) in vertex.edges and unit.parents == 1:
            van = "hd", unit.edges.pop()[1]
            unit.end = unit.edges[-1][1].end
            draft.nest(vertex, "obj1", "pp", [van, *[e for e in vertex.edges if e[0] == "obj1"]])
