"""A grammar is the tables that extraction is parametric in, and the rules that are on."""

import difflib
import hashlib
import json
import os
import re
import tomllib
from collections.abc import Collection, Mapping
from functools import cache
from importlib.resources import files
from pathlib import Path
from typing import Any, get_args

from aethelflow.extraction.repairs import REPAIRS
from aethelflow.logic.types import Type, atom
from aethelflow.treebank.tree import Tagset

FORMAT = 1
BUILT_IN = ("paper", "extended", "aethel1", "sentence")

JUXTAPOSED = "juxtaposed"
"""The label of a conjunct that adjoins to the first one, for want of a coordinator."""
REPEATED = "repeated"
"""The label of a head that adjoins to the phrase of an earlier one."""
ADJOINED = {label: f"adjoined_{label}" for label in ("tag", "sat", "dp")}
"""The labels of the parts of a discourse unit where they are modifiers."""

# What rules bring in, so that a file can turn one on without touching the tables.
_RULE_COMPLEMENTS = ("cor", "mwp", "tag", "sat", "dp")
_RULE_MODIFIERS = {"punct": "punct"} | {adjoined: label for label, adjoined in ADJOINED.items()}
_PLACED = ("nucl", *_RULE_COMPLEMENTS, "punct")

_ROLES = ("heads", "modifiers", "determiners")
_LISTS = (*_ROLES, "obliqueness")
_TABLES = ("atoms", "modalities", "repairs", "rules")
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
        self.repairs = frozenset[str](name for name, on in tables["repairs"].items() if on)
        self.rules = frozenset[str](name for name, on in tables["rules"].items() if on)
        self.atoms: dict[str, Type] = {tag: atom(name) for tag, name in tables["atoms"].items()}
        self.modalities: dict[str, str] = dict(tables["modalities"])
        # Repairs bring in the labels dlink, nucl and two adjuncts, whatever the tables list.
        adjuncts = {JUXTAPOSED: "cnj", REPEATED: "hd"}
        complements = [*tables["obliqueness"], "nucl"]
        if self.rules:
            adjuncts |= _RULE_MODIFIERS
            complements[:0] = [label for label in _RULE_COMPLEMENTS if label not in complements]
            self.modalities = {label: label for label in _RULE_COMPLEMENTS} | self.modalities
            self.atoms = {"mwp": atom("MWP"), "svp": atom("PRT")} | self.atoms
        self.modalities |= {own: self.modalities.get(role, role) for own, role in adjuncts.items()}
        self.heads = frozenset[str]([*tables["heads"], "dlink"])
        self.modifiers = frozenset[str]([*tables["modifiers"], *adjuncts])
        self.determiners = frozenset[str](tables["determiners"])
        self.functors = self.heads | self.determiners
        self.rank = {label: i for i, label in enumerate(complements)}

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
    """A built-in grammar, or a TOML file that overrides one of them."""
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


def rule_names() -> list[str]:
    """A rule is named in the file of a built-in grammar that has it on."""
    return [*_file("aethel1")["rules"] | _file("sentence")["rules"]]


@cache
def _file(name: str) -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath(f"grammars/{name}.toml").read_text("utf-8"))


def _built_in(name: str) -> dict[str, Any]:
    if name not in ("paper", "extended"):
        return _override(dict(_file(name)))
    repairs = dict.fromkeys(REPAIRS, name == "extended")
    return _file("paper") | {"repairs": repairs, "rules": dict.fromkeys(rule_names(), False)}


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
            tables[key] = tables[key] | value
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
    for key, known in (("repairs", [*REPAIRS]), ("rules", rule_names())):
        for name, value in tables[key].items():
            _require_known(f"{key}.{name}", name, known)
            _require(isinstance(value, bool), f"{key}.{name}", "must be true or false")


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
    for label in _file("paper")["heads"]:
        has_role = label in roles or label in tables["modalities"]
        _require(has_role, "heads", f"lacks {label!r}, which is not in [modalities] either")
    for label in tables["modalities"]:
        ranked = label in tables["obliqueness"] or label in roles or label in _PLACED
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
