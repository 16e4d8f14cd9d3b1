"""`aethelflow search` lists the proofs that fit a query."""

import argparse
import re
import sys
from functools import partial
from itertools import islice

from aethelflow.escaping import column
from aethelflow.logic.types import parse_type
from aethelflow.output.query import Match, Query, parse_rule
from aethelflow.output.run import Run
from pipeline.commands.common import (
    Subparsers,
    UsageError,
    add_command,
    as_json,
    explained,
    screen,
    tell,
)
from pipeline.commands.parallel import add_workers, start_workers


class _Once(argparse.Action):
    """A second value would replace the first, where the user means both."""

    def __call__(
        self, parser: object, args: argparse.Namespace, value: object, flag: str | None = None
    ) -> None:
        if getattr(args, self.dest) is not None:
            raise argparse.ArgumentError(self, "may be given only once")
        setattr(args, self.dest, value)


def register(subparsers: Subparsers) -> None:
    parser = add_command(subparsers, "search", _search, "list the proofs that fit a query")
    add_conditions(parser)
    add = parser.add_argument
    add("--limit", type=explained(_count), metavar="N", help="stop after N proofs")
    add("--count", action="store_true", help="print only how many there are")
    add("--format", choices=["text", "json"], default="text", help="json gives the stored records")
    add_workers(parser)


def add_conditions(parser: argparse.ArgumentParser) -> None:
    """The flags that select proofs, which `query_of` reads."""
    rule = "All that is given must hold; --word, --lemma and --type of the same word."
    add, a_type = parser.add_argument_group("conditions", rule).add_argument, explained(parse_type)
    add("--word", action=_Once, help="a word, or a token of a multi-word unit")
    add("--lemma", action=_Once, help="a word's lemma")
    add(
        "--type",
        action=_Once,
        type=a_type,
        help="a word's type, as '◇su NP ⊸ SMAIN' or '<su>NP -o SMAIN'",
    )
    add("--goal", action=_Once, type=a_type, metavar="TYPE", help="the type of the whole")
    add(
        "--rule",
        type=explained(parse_rule),
        action="append",
        default=[],
        help="a rule that it uses, as ⊸I or arrow-I, ◇I:su or diamond-I:su; may be repeated",
    )
    add("--repair", action="append", default=[], help="a repair, any or none; may be repeated")
    add(
        "--length",
        action=_Once,
        type=explained(_lengths),
        metavar="N|MIN-MAX",
        help="words, as 5, 5-10 or 40-",
    )
    add("-i", "--ignore-case", action="store_true", help="in --word and --lemma")
    add("--full-parses", action="store_true", help="none of a tree that its parser marked partial")


def query_of(args: argparse.Namespace, run: Run) -> Query:
    """It equals `Query()` if no condition is given."""
    from aethelflow.extraction.repairs import REPAIRS

    known = sorted({*REPAIRS, *run.summary.get("repairs", ()), "any", "none"})
    for repair in args.repair:
        if repair not in known:
            raise UsageError(f"{repair!r} is not a repair: choose from {', '.join(known)}")
    if args.full_parses and "partial_parses" not in run.summary:
        raise UsageError(
            f"--full-parses cannot know which parses of {run.path} are partial: "
            "that run does not record it; run the corpus again"
        )
    names = "word", "lemma", "type", "goal", "length", "ignore_case", "full_parses"
    asked = {name: getattr(args, name) for name in names}
    return Query(**asked, rules=tuple(args.rule), repairs=tuple(args.repair))


def _search(args: argparse.Namespace) -> int:
    run = Run(args.run)
    query = query_of(args, run)
    shown = _record if args.format == "json" else partial(_line, colour=screen().colour)
    found = 0
    with start_workers(args) as workers:
        for line in islice(
            query.search(run, _nothing if args.count else shown, workers), args.limit
        ):
            found += 1
            if not args.count:
                workers.print(line)
    if args.count:
        print(found)
    elif not found:
        tell("no proof fits")
    if not found and (unknown := query.unknown_names(run)):
        tell(f"no type in this run has {' or '.join(unknown)}")
    return 0 if found else 1


def _nothing(match: Match) -> str:
    return ""


def _record(match: Match) -> str:
    return as_json(match.record)


def _line(match: Match, colour: bool) -> str:
    words = [column(word) for word in match.words]
    for position in match.positions if colour else ():
        words[position] = f"\x1b[1;31m{words[position]}\x1b[0m"
    return "\t".join([column(match.record["id"]), " ".join(words), column(match.record["source"])])


def _lengths(text: str) -> range:
    bounds = re.fullmatch(r"(\d*)(-?)(\d*)", text)
    if bounds and (bounds[1] or bounds[3]):
        least = int(bounds[1] or 0)
        most = int(bounds[3] or sys.maxsize) if bounds[2] else least
        if least <= most:
            return range(least, most + 1)
    raise ValueError(f"{text!r} is not a length: write 5, 5-10, 40- or -3")


def _count(text: str) -> int:
    if not text.isdecimal() or not 0 < int(text) <= sys.maxsize:
        raise ValueError(f"{text!r} is not a number of proofs")
    return int(text)
