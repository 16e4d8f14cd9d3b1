"""Beam's flags are checked here, since Beam itself ignores those that it does not know."""

import argparse
import difflib
from collections.abc import Sequence
from typing import Never

from apache_beam.options.pipeline_options import (
    PipelineOptions,
    StandardOptions,
    _BeamArgumentParser,
)

from pipeline.errors import CallError

_LOCAL_RUNNERS = {"direct", "switchingdirect", "fnapi"}


class _Parser(_BeamArgumentParser):
    def error(self, message: str) -> Never:
        raise CallError(message)


def parse_beam_flags(flags: Sequence[str], own: Sequence[str]) -> PipelineOptions:
    """`own` are the command's flags, which serve to guess what a mistyped flag meant."""
    parser = _Parser(allow_abbrev=False, add_help=False, conflict_handler="resolve")
    for options in PipelineOptions.__subclasses__():
        options._add_argparse_args(parser)
    _, unknown = parser.parse_known_args(flags)
    if unknown:
        raise CallError(f"unrecognized arguments: {' '.join(unknown)}{_hint(unknown, parser, own)}")
    return PipelineOptions(list(flags))


def _hint(unknown: list[str], parser: argparse.ArgumentParser, own: Sequence[str]) -> str:
    known = [*own, *parser._option_string_actions]
    close = difflib.get_close_matches(unknown[0].partition("=")[0], known, 1, 0.75)
    return f" (did you mean {close[0]}?)" if close else ""


def runs_locally(options: PipelineOptions) -> bool:
    """Beam's own DirectRunner would try to download Prism, so the local engine stands in for it."""
    name: str = options.view_as(StandardOptions).runner or "direct"
    return name.rpartition(".")[2].lower().removesuffix("runner") in _LOCAL_RUNNERS
