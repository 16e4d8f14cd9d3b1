"""The commands besides `run`. Each imports what it needs only when it is called."""

from pipeline.commands import export, grammar, lexicon, report, score, search, show, verify
from pipeline.commands.common import Subparsers


def register(subparsers: Subparsers) -> None:
    for command in (report, show, search, lexicon, verify, export, score, grammar):
        command.register(subparsers)
