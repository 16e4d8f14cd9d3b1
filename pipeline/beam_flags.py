"""Beam's flags are checked here, since Beam itself ignores those that it does not know."""

import sys
from collections.abc import Sequence
from difflib import get_close_matches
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
    for group in PipelineOptions.__subclasses__():
        group._add_argparse_args(parser)
    _, unknown = parser.parse_known_args(flags)
    options = PipelineOptions(list(flags))
    # A job server, such as Flink's, has further options that only it knows.
    server = not runs_locally(options) and _runner(options) != "dataflow"
    meant = _guess(unknown, own if server else [*own, *parser._option_string_actions])
    if unknown and (meant or not server):
        hint = f" (did you mean {meant}?)" if meant else ""
        raise CallError(f"unrecognized arguments: {' '.join(unknown)}{hint}")
    if unknown:
        print(f"Left to the job server: {' '.join(unknown)}", file=sys.stderr)
    return options


def _guess(unknown: Sequence[str], known: Sequence[str]) -> str | None:
    names = (flag.partition("=")[0] for flag in unknown)
    return next((close for name in names for close in get_close_matches(name, known, 1, 0.8)), None)


def runs_locally(options: PipelineOptions) -> bool:
    """Beam's own DirectRunner would try to download Prism, so the local engine stands in for it."""
    return _runner(options) in _LOCAL_RUNNERS


def _runner(options: PipelineOptions) -> str:
    name: str = options.view_as(StandardOptions).runner or "direct"
    return name.rpartition(".")[2].lower().removesuffix("runner")
