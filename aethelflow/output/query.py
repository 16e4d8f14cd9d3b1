"""A query selects the proofs of a run by their words, types, rules, repairs and length."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, TypeVar

from aethelflow.failures import Failure
from aethelflow.logic.deduction import deduction_tree
from aethelflow.logic.types import Type
from aethelflow.output.run import Record, Run
from aethelflow.output.scanning import scan_shard
from aethelflow.output.workers import Workers
from aethelflow.proofs import Proof
from aethelflow.records import decode_failure, decode_proof

T = TypeVar("T")

_RULE = re.compile(
    r"(?:(?P<arrow>⊸|-o|->|arrow)"
    r"|(?P<diamond>◇|<(?P<a>\w*)>|diamond)"
    r"|(?P<box>□|\[(?P<b>\w*)\]|box))[-_ ]?(?P<side>[IELR])(?::(?P<label>\w+))?",
    re.IGNORECASE,
)
_NAME = re.compile(r"\w+")
_CONNECTIVES = {"arrow": "⊸", "diamond": "◇", "box": "□"}
# In a normal proof, a right rule is an introduction and a left rule is an elimination.
_SIDES = {"I": "I", "R": "I", "E": "E", "L": "E"}


class Rule(NamedTuple):
    """A rule of natural deduction, for one dependency label or, if that is empty, for any."""

    name: str
    label: str


def parse_rule(text: str) -> Rule:
    """Read `⊸I` or `◇I:su`, or in ASCII `arrow-I`, `diamond-I:su` or `<su>I`."""
    found = _RULE.fullmatch(text.strip())
    if not found or (found["arrow"] and found["label"]):
        raise ValueError(
            f"{text!r} is not a rule: write ⊸, ◇ or □ (arrow, diamond or box), then I, E, L or R, "
            "and for ◇ and □ perhaps a label, as in arrow-I or ◇I:su"
        )
    [symbol] = [symbol for name, symbol in _CONNECTIVES.items() if found[name]]
    label = found["label"] or found["a"] or found["b"] or ""
    return Rule(symbol + _SIDES[found["side"].upper()], label)


class Match(NamedTuple):
    record: Record
    positions: Sequence[int]
    """The words that have the word, lemma and type that were asked for."""
    words: Sequence[str]


@dataclass(frozen=True, slots=True, kw_only=True)
class Query:
    """All that is given must hold, and `word`, `lemma` and `type` of one and the same word."""

    word: str | None = None
    lemma: str | None = None
    type: Type | None = None
    goal: Type | None = None
    rules: Sequence[Rule] = ()
    repairs: Sequence[str] = ()
    """Names of repairs, or `any` or `none`."""
    length: range | None = None
    ignore_case: bool = False
    full_parses: bool = False

    def search(self, run: Run, show: Callable[[Match], T], workers: Workers) -> Iterator[T]:
        """What `show` makes of each match. It runs in the workers, so that little crosses over."""
        names = [] if self.ignore_case else [self.word or "", self.lemma or ""]
        task = partial(scan_shard, partial(self._shown, show), names)
        return workers.map(task, run.proof_shards(), "Searching")

    def unknown_names(self, run: Run) -> list[str]:
        """The atoms and labels that it asks for, but that no type of the run has."""
        asked = [type_.text for type_ in (self.type, self.goal) if type_]
        names = _NAME.findall(" ".join(asked + [rule.label for rule in self.rules]))
        known = _NAME.findall(" ".join(run.type_counts())) if names else []
        return sorted(set(names).difference(known))

    def _shown(self, show: Callable[[Match], T], record: Record) -> T | None:
        match = self.match(record)
        return None if match is None else show(match)

    def match(self, record: Record) -> Match | None:
        words, repairs = record["words"], record["repairs"]
        if self.full_parses and record.get("partial_parse"):
            return None
        if self.length is not None and len(words) not in self.length:
            return None
        if not {*repairs, "any" if repairs else "none"}.issuperset(self.repairs):
            return None
        if not _is_type(record["goal"], self.goal):
            return None
        positions = []
        if (self.word, self.lemma, self.type) != (None, None, None):
            positions = [i for i, word in enumerate(words) if self._fits(word)]
            if not positions:
                return None
        if self.rules and not self._uses_rules(record):
            return None
        return Match(record, positions, [word["text"] for word in words])

    def _fits(self, word: Record) -> bool:
        return (
            self._names(word["text"], self.word)
            and self._names(word["lemma"], self.lemma)
            and _is_type(word["type"], self.type)
        )

    def _names(self, text: str, wanted: str | None) -> bool:
        """A multi-word unit answers to each of its tokens too."""
        if wanted is None:
            return True
        if self.ignore_case:
            text, wanted = text.casefold(), wanted.casefold()
        return f" {wanted} " in f" {text} "

    def _uses_rules(self, record: Record) -> bool:
        spelled = record.get("natural_deduction") or decode_proof(record).natural_deduction
        if not all(rule.name in spelled and rule.label in spelled for rule in self.rules):
            return False
        if not any(rule.label for rule in self.rules):
            return True
        steps = deduction_tree(decode_proof(record).net).walk()
        used = {Rule(step.rule, label) for step in steps for label in (step.label, "")}
        return used.issuperset(self.rules)


def _is_type(text: str, wanted: Type | None) -> bool:
    """A query that has no `!` disregards it."""
    return wanted is None or wanted.text in (text, text.replace("!", ""))


def find_records(
    run: Run, name: str, source: str | None = None, workers: Workers | None = None
) -> list[Proof | Failure]:
    """The proofs and failures with this id, or of the tree with this name, in sentence order.
    `source` keeps those whose source file's path ends so."""
    task = partial(scan_shard, partial(_if_named, name, source), [name])
    shards = [*run.proof_shards(), *run.failure_shards()]
    found: Iterator[Proof | Failure] = (workers or Workers()).map(task, shards, "Looking")
    return sorted(found, key=lambda item: (item.source, item.tree, _first_token(item)))


def _if_named(name: str, source: str | None, record: Record) -> Proof | Failure | None:
    if name not in (record.get("id"), record["tree"]):
        return None
    if source is not None and not f"/{record['source']}".endswith("/" + source.lstrip("/")):
        return None
    return decode_failure(record) if "cause" in record else decode_proof(record)


def _first_token(item: Proof | Failure) -> int:
    tokens = item.words[0].tokens if isinstance(item, Proof) else item.tokens
    return min(tokens, default=0)


def word_types(run: Run, word: str) -> list[Record]:
    """A word's types, the most frequent first, with their counts, lemmas and parts of speech."""
    entries, counts = run.entries(word), Counter[str]()
    for entry in entries:
        counts[entry.type] += entry.count
    return [
        {
            "word": word,
            "type": type_,
            "count": count,
            "lemmas": sorted({entry.lemma for entry in entries if entry.type == type_}),
            "pos": sorted({entry.pos for entry in entries if entry.type == type_}),
        }
        for type_, count in counts.most_common()
    ]
