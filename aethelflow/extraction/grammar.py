"""A grammar is the tables that extraction is parametric in, and the repairs that it may make."""

import difflib
import hashlib
import json
import os
import re
import tomllib
from collections.abc import Collection, Mapping
from importlib.resources import files
from pathlib import Path
from typing import Any, get_args

from aethelflow.extraction.repairs import REPAIRS
from aethelflow.logic.types import Type, atom
from aethelflow.treebank.tree import Tagset

FORMAT = 1
BUILT_IN = ("paper", "extended")

JUXTAPOSED = "juxtaposed"
"""The label of a conjunct that adjoins to the first one, for want of a coordinator."""

_ROLES = ("heads", "modifiers", "determiners")
_LISTS = (*_ROLES, "obliqueness")
_TABLES = ("atoms", "modalities", "repairs")
_ATOM = re.compile(r"[A-Z][A-Z0-9_]*")
_LABEL = re.compile(r"[a-z][a-z0-9_]*")
_POSTAG = re.compile(r"[A-Z]+\([\w,-]*\)", re.ASCII)


class GrammarError(ValueError):
    """A grammar file is missing or wrong."""


class Grammar:
    def __init__(self, name: str, tables: Mapping[str, Any]) -> None:
        self.name = name
        self.tables = dict(tables)
        self.tagset: Tagset = tables["tagset"]
        self.keep_orphans: bool = tables["keep_orphans"]
        # Repairs bring in the labels dlink, nucl and JUXTAPOSED, whatever the tables list.
        self.heads = frozenset[str]([*tables["heads"], "dlink"])
        self.modifiers = frozenset[str]([*tables["modifiers"], JUXTAPOSED])
        self.determiners = frozenset[str](tables["determiners"])
        self.functors = self.heads | self.determiners
        self.rank = {label: i for i, label in enumerate([*tables["obliqueness"], "nucl"])}
        self.atoms: dict[str, Type] = {tag: atom(name) for tag, name in tables["atoms"].items()}
        self.modalities: dict[str, str] = dict(tables["modalities"])
        self.modalities[JUXTAPOSED] = self.modalities["cnj"]
        self.repairs = frozenset[str](name for name, on in tables["repairs"].items() if on)

    def __repr__(self) -> str:
        return f"<Grammar {self.name}>"

    @property
    def fingerprint(self) -> str:
        return hashlib.sha256(json.dumps(self.tables, sort_keys=True).encode()).hexdigest()[:16]

    def atom(self, tag: str) -> Type | None:
        """The atom of a tag, or None if the grammar does not know it."""
        if tag not in self.atoms and self.tagset == "postag" and _POSTAG.fullmatch(tag):
            return atom("_".join(re.findall(r"\w+", tag.upper())))
        return self.atoms.get(tag)


def load_grammar(grammar: str | os.PathLike[str] = "paper") -> Grammar:
    """`paper`, `extended`, or a TOML file that overrides one of them."""
    name = os.fspath(grammar)
    if name in BUILT_IN:
        return Grammar(name, _built_in(name))
    try:
        overrides = tomllib.loads(Path(name).read_text(encoding="utf-8-sig"))
        return Grammar(Path(name).name, _override(overrides))
    except OSError as error:
        hint = f"a grammar is {', '.join(BUILT_IN)} or a TOML file"
        raise GrammarError(f"{hint}, but {name} cannot be opened: {error.strerror}") from None
    except UnicodeDecodeError:
        raise GrammarError(f"{name}: a grammar file must be in UTF-8") from None
    except (tomllib.TOMLDecodeError, GrammarError) as error:
        raise GrammarError(f"{name}: {error}") from None


def _built_in(name: str) -> dict[str, Any]:
    text = files(__package__).joinpath("grammars/paper.toml").read_text(encoding="utf-8")
    return tomllib.loads(text) | {"repairs": dict.fromkeys(REPAIRS, name == "extended")}


def _override(overrides: dict[str, Any]) -> dict[str, Any]:
    base = overrides.pop("extends", "paper")
    _require(base in BUILT_IN, "extends", f"must be one of {', '.join(BUILT_IN)}")
    tables = _built_in(base)
    for key, value in overrides.items():
        _require_known(key, key, ["extends", *tables])
        if key in _TABLES:
            _require(isinstance(value, dict), key, "must be a table")
            for name in sorted(value.keys() - tables[key].keys()):
                _require_no_slip(f"{key}.{name}", name, tables[key])
            tables[key] |= value
        else:
            tables[key] = value
    _check_values(tables)
    _check_labels(tables)
    return tables


def _check_values(tables: Mapping[str, Any]) -> None:
    _require(tables["format"] == FORMAT, "format", f"this release reads format {FORMAT}")
    tagsets = get_args(Tagset)
    _require(tables["tagset"] in tagsets, "tagset", f"must be one of {', '.join(tagsets)}")
    _require(isinstance(tables["keep_orphans"], bool), "keep_orphans", "must be true or false")
    for key in _LISTS:
        labels = tables[key]
        strings = isinstance(labels, list) and all(isinstance(label, str) for label in labels)
        _require(strings, key, "must be a list of labels")
        _require(len(set(labels)) == len(labels), key, "lists a label twice")
    for key, pattern, what in (
        ("atoms", _ATOM, "an upper-case atom, such as NP"),
        ("modalities", _LABEL, "a lower-case label, such as obj1"),
    ):
        for name, value in tables[key].items():
            right = isinstance(value, str) and bool(pattern.fullmatch(value))
            _require(right, f"{key}.{name}", f"must be {what}, not {value!r}")
    for name, value in tables["repairs"].items():
        _require_known(f"repairs.{name}", name, REPAIRS)
        _require(isinstance(value, bool), f"repairs.{name}", "must be true or false")


def _check_labels(tables: Mapping[str, Any]) -> None:
    roles: dict[str, str] = {}
    for role in _ROLES:
        for label in tables[role]:
            _require(label not in roles, role, f"{label!r} is also in {roles.get(label)}")
            roles[label] = role
    _require(bool(tables["heads"]), "heads", "must not be empty")
    for key in ("modifiers", "determiners", "obliqueness"):
        for label in tables[key]:
            _require(label in tables["modalities"], key, f"{label!r} is not in [modalities]")
    for label in _built_in("paper")["heads"]:
        has_role = label in roles or label in tables["modalities"]
        _require(has_role, "heads", f"lacks {label!r}, which is not in [modalities] either")
    for label in tables["modalities"]:
        ranked = label in tables["obliqueness"] or label in roles or label == "nucl"
        _require(ranked, "obliqueness", f"lacks {label!r}, which is in [modalities]")


def _require(holds: bool, key: str, problem: str) -> None:
    if not holds:
        raise GrammarError(f"{key}: {problem}")


def _require_no_slip(key: str, name: str, known: Collection[str]) -> None:
    """A table takes new keys, but not one with the very letters of an old one, such as `vwn`."""
    for other in known:
        _require(sorted(name.lower()) != sorted(other), key, f"unknown key; did you mean {other}?")


def _require_known(key: str, name: str, known: Collection[str]) -> None:
    close = difflib.get_close_matches(name, known, 1)
    hint = f"did you mean {close[0]}?" if close else f"the keys are {', '.join(known)}"
    _require(name in known, key, f"unknown key; {hint}")
