"""`aethelflow lexicon` lists the types of a word."""

import argparse

from aethelflow.output.query import word_types
from aethelflow.output.run import Run
from pipeline.commands.common import Subparsers, add_command, as_json, tell, write_lines


def register(subparsers: Subparsers) -> None:
    parser = add_command(subparsers, "lexicon", _lexicon, "list a word's types with their counts")
    parser.add_argument("word", metavar="WORD", help="as it is written, with its capitals")
    parser.add_argument("--format", choices=["text", "json"], default="text")


def _lexicon(args: argparse.Namespace) -> int:
    from aethelflow.report.terminal import columns

    run, word = Run(args.run), args.word
    types = word_types(run, word)
    if args.format == "json":
        write_lines(map(as_json, types))
    elif types:
        rows = [
            (str(row["count"]), ",".join(row["lemmas"]), ",".join(row["pos"]), row["type"])
            for row in types
        ]
        write_lines(columns([("count", "lemma", "pos", "type"), *rows], "><<<"))
    if not types:
        others = sorted({word.lower(), word.capitalize(), word.upper()} - {word})
        hint = " and ".join(repr(other) for other in others if run.entries(other))
        tell(f"the lexicon has no {word!r}" + (f", but it has {hint}" if hint else ""))
    return 0 if types else 1
