"""`aethelflow export` writes a run's proofs for other tools."""

import argparse
from collections import Counter
from contextlib import ExitStack
from pathlib import Path

from aethelflow.exports.formats import FORMATS, Format
from aethelflow.exports.splits import (
    PARTS,
    UNLISTED,
    Split,
    SplitsError,
    by_document,
    read_splits,
)
from aethelflow.output import layout
from aethelflow.output.drafts import replacing
from aethelflow.output.run import Run
from pipeline.commands.common import Subparsers, UsageError, add_command, destination, protect, tell


def register(subparsers: Subparsers) -> None:
    summary = "write the proofs as supertags, CoNLL-U or LinearOne facts"
    parser = add_command(subparsers, "export", _export, summary)
    parser.add_argument("--format", choices=list(FORMATS), required=True)
    parser.add_argument(
        "--splits",
        metavar="FILE|auto",
        help="divide into train, dev and test: by lines of tree name, tab and part, "
        "or 80/10/10 by document",
    )
    parser.add_argument(
        "-o",
        "--output",
        type=Path,
        metavar="PATH",
        help="a file (default: standard output), or with --splits a folder (default: OUT/export)",
    )


def _export(args: argparse.Namespace) -> int:
    run, format_ = Run(args.run), FORMATS[args.format]
    protect(args.output, args.run)
    if args.splits is None:
        with destination(args.output) as file:
            file.writelines(map(format_.write, run.proofs()))
        return 0
    if str(args.output) == "-" or (args.output and args.output.is_file()):
        raise UsageError("--splits writes a file for each part, so --output names a folder")
    try:
        split = by_document if args.splits == "auto" else read_splits(Path(args.splits))
    except SplitsError as error:
        raise UsageError(error) from error
    _divide(run, format_, split, args.output or run.path / layout.EXPORT)
    return 0


def _divide(run: Run, format_: Format, split: Split, folder: Path) -> None:
    paths = {part: folder / (part + format_.ending) for part in (*PARTS, UNLISTED)}
    counts = Counter[str]()
    with ExitStack() as stack:
        files = {part: stack.enter_context(replacing(path)) for part, path in paths.items()}
        for proof in run.proofs():
            part = split(proof.tree)
            files[part].write(format_.write(proof))
            counts[part] += 1
    if counts[UNLISTED]:
        tell(f"{counts[UNLISTED]:,} proofs are of trees that the splits file does not name")
    else:
        paths.pop(UNLISTED).unlink()
    for part, path in paths.items():
        print(f"{counts[part]:>10,} proofs  {path}")
