"""What the commands share: how they are declared, where they write, and how they refuse."""

import argparse
import io
import os
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, TextIO, TypeAlias, TypeVar

import orjson

from aethelflow.presentation.escaping import printable
from aethelflow.presentation.files import replacing

if TYPE_CHECKING:
    from aethelflow.presentation.terminal import Screen

Subparsers: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"
Handler = Callable[[argparse.Namespace], int]
T = TypeVar("T")


class UsageError(Exception):
    """The call is wrong: exit status 2."""


def add_command(
    subparsers: Subparsers, name: str, handler: Handler, summary: str, *, of_run: bool = True
) -> argparse.ArgumentParser:
    def guarded(args: argparse.Namespace) -> int:
        if isinstance(sys.stdout, io.TextIOWrapper):
            # Types have no spelling in other encodings.
            sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")
        try:
            return handler(args)
        except BrokenPipeError:
            raise
        except UsageError as error:
            tell(f"aethelflow {name}: {error}")
            return 2
        except OSError as error:
            tell(f"aethelflow {name}: {error}")
            return 2 if error.filename else 1  # a wrong path, or such as a full disk

    description = f"{summary[0].upper()}{summary[1:]}."
    parser = subparsers.add_parser(name, help=summary, description=description, allow_abbrev=False)
    parser.set_defaults(handler=guarded)
    if of_run:
        parser.add_argument("run", metavar="OUT", help="the output folder of a run")
    return parser


def explained(parse: Callable[[str], T]) -> Callable[[str], T]:
    """An argument's type, for which argparse shows the parser's own complaint."""

    def convert(text: str) -> T:
        try:
            return parse(text)
        except ValueError as error:
            raise argparse.ArgumentTypeError(str(error)) from error

    return convert


def tell(message: str) -> None:
    print(printable(message), file=sys.stderr)


def screen(output: Path | None = None) -> "Screen":
    from aethelflow.presentation.terminal import Screen

    plain = output or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    return Screen(shutil.get_terminal_size((120, 24)).columns, sys.stdout.isatty() and not plain)


@contextmanager
def destination(output: Path | None) -> Iterator[TextIO]:
    """The file that was named, or else standard output."""
    if output is None or str(output) == "-":
        yield sys.stdout
    else:
        with replacing(output) as file:
            yield file


def write_lines(lines: Iterable[str], output: Path | None = None) -> None:
    with destination(output) as file:
        for line in lines:
            file.write(line + "\n")


def as_json(value: object, indent: bool = False) -> str:
    return orjson.dumps(value, option=orjson.OPT_INDENT_2 if indent else None).decode()
