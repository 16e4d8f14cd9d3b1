"""`aethelflow export` writes a run's proofs for other tools."""

import argparse
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, nullcontext
from functools import partial

from aethelflow.exports.aethel import write_proof_bank
from aethelflow.exports.documents import numbered_holders
from aethelflow.exports.formats import FORMATS
from aethelflow.exports.samples import drafts
from aethelflow.exports.splits import (
    PARTS,
    UNLISTED,
    Split,
    by_document,
    is_lopsided,
    read_splits,
)
from aethelflow.output import layout
from aethelflow.output.places import Place, locate
from aethelflow.output.replacing import replacing_bytes
from aethelflow.output.run import Run
from pipeline.commands.common import (
    Subparsers,
    UsageError,
    add_command,
    destination,
    place,
    protect,
    tell,
)
from pipeline.commands.parallel import WatchedWorkers, add_workers, start_workers

_PARQUET, _PICKLE, _AUTO = "parquet", "aethel", "auto"
_Samples = Iterable[tuple[str, bytes]]
"""Each with its part."""


def register(subparsers: Subparsers) -> None:
    summary = "write the proofs as supertags, CoNLL-U, Parquet, an aethel ProofBank and more"
    parser = add_command(subparsers, "export", _export, summary)
    parser.add_argument("--format", choices=[*FORMATS, _PARQUET], required=True)
    parser.add_argument(
        "--splits",
        metavar="FILE|auto",
        help="divide into train, dev and test: by lines of tree name, tab and part, "
        "or 80/10/10 by document (the default for aethel and aethel-json)",
    )
    parser.add_argument(
        "-o",
        "--output",
        type=place,
        metavar="PATH",
        help="a file (default: standard output), or a folder (default: OUT/export) for parquet "
        "and for supertags, conllu and linearone with --splits",
    )
    add_workers(parser)


def _export(args: argparse.Namespace) -> int:
    run = Run(args.run)
    protect(args.output, args.run, args.splits)
    in_one_file = args.format in FORMATS and FORMATS[args.format].ending is None
    splits = args.splits or (_AUTO if in_one_file else None)
    folder = None
    if args.format == _PARQUET or (splits and not in_one_file):
        folder = _folder(args, run)
    elif args.format == _PICKLE and _is_printed(args) and sys.stdout.isatty():
        raise UsageError("a ProofBank is not text: name its file with --output")

    counts, report = Counter[str](), list[str]()
    with start_workers(args) as workers:
        split = _split(splits, run, workers) if splits else None
        samples = _samples(run, args.format, split, workers, counts)
        if folder is None:
            _write_file(args, samples, workers)
        elif args.format == _PARQUET:
            report = _write_tables(run, folder, split, workers, counts)
        else:
            report = _write_parts(samples, folder, FORMATS[args.format].ending or "", counts)
    for line in report:
        print(line)
    if counts[UNLISTED]:
        fate = "; they are in train, since aethel has no fourth subset" if in_one_file else ""
        tell(f"{counts[UNLISTED]:,} proofs are of trees that the splits file does not name{fate}")
    if splits == _AUTO and is_lopsided(counts):
        shares = ", ".join(f"{counts[part]:,} in {part}" for part in PARTS)
        tell(
            f"warning: the division is lopsided: {shares}. A document stays in one part, and these "
            "are too few or too unequal for 80/10/10; --splits FILE divides them as you say"
        )
    return 0


def _is_printed(args: argparse.Namespace) -> bool:
    return args.output is None or str(args.output) == "-"


def _folder(args: argparse.Namespace, run: Run) -> Place:
    folder: Place = args.output or run.path / layout.EXPORT
    if str(folder) == "-" or folder.is_file():
        why = "--splits writes a file for each part"
        why = "parquet is three tables" if args.format == _PARQUET else why
        raise UsageError(f"{why}, so --output names a folder")
    if args.format == _PARQUET and (folder / layout.SUMMARY).is_file():
        raise UsageError(
            f"{folder} is a run, whose folders the tables would share: write elsewhere"
        )
    return folder


def _split(splits: str, run: Run, workers: WatchedWorkers) -> Split:
    if splits == _AUTO:
        if (holders := numbered_holders(run, workers)) == 1:
            workers.bar.clear()
            tell(
                "note: one folder or file has numbered sentences, and each is taken for"
                " a document; if they are one text, divide them by --splits FILE"
            )
        return partial(by_document, numbered=holders > 1)
    try:
        return read_splits(locate(splits))
    except ValueError as error:
        raise UsageError(error) from error


def _samples(
    run: Run, name: str, split: Split | None, workers: WatchedWorkers, counts: Counter[str]
) -> Iterator[tuple[str, bytes]]:
    format_ = FORMATS[name]
    for sample, part, contents in drafts(run, name, split, workers):
        counts[part] += 1
        if part == UNLISTED and format_.ending is None:
            part = PARTS[0]
        yield part, format_.finish(contents, sample, part)


def _write_file(args: argparse.Namespace, samples: _Samples, workers: WatchedWorkers) -> None:
    if args.format == _PICKLE:
        printed = _is_printed(args)
        with nullcontext(sys.stdout.buffer) if printed else replacing_bytes(args.output) as bank:
            write_proof_bank(samples, bank)
        return
    with destination(args.output) as file:
        beside_bar = file.isatty()
        for _, data in samples:
            if beside_bar:
                workers.bar.clear()
            file.write(data.decode())


def _write_parts(samples: _Samples, folder: Place, ending: str, counts: Counter[str]) -> list[str]:
    paths = {part: folder / (part + ending) for part in (*PARTS, UNLISTED)}
    with ExitStack() as stack:
        files = {part: stack.enter_context(replacing_bytes(path)) for part, path in paths.items()}
        for part, data in samples:
            files[part].write(data)
    if not counts[UNLISTED]:
        paths.pop(UNLISTED).unlink()
    return [f"{counts[part]:>10,} proofs  {path}" for part, path in paths.items()]


def _write_tables(
    run: Run, folder: Place, split: Split | None, workers: WatchedWorkers, counts: Counter[str]
) -> list[str]:
    from aethelflow.exports.parquet import write_tables

    tables = write_tables(run, folder, split, workers)
    counts += tables[layout.PROOFS]
    return [f"{rows.total():>10,} rows  {folder / name}" for name, rows in tables.items()]
