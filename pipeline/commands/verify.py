"""`aethelflow verify` checks a stored run afresh."""

import argparse

from aethelflow.output.run import Run
from aethelflow.presentation.escaping import printable
from pipeline.commands.common import Subparsers, add_command

MAX_SHOWN = 100


def register(subparsers: Subparsers) -> None:
    summary = "check every record with both checkers, and the summary's counts"
    add_command(subparsers, "verify", _verify, summary)


def _verify(args: argparse.Namespace) -> int:
    from tqdm import tqdm

    from aethelflow.presentation.audit import audit

    run, problems = Run(args.run), 0
    proofs = run.summary.get("proofs")
    total = proofs if isinstance(proofs, int) else None
    with tqdm(total=total, unit=" proofs", leave=False, disable=None) as progress:
        for problem in audit(run, progress.update):
            problems += 1
            if problems <= MAX_SHOWN or problem.startswith(str(run.path / "summary")):
                progress.write(printable(problem))
    if problems:
        shown = ", not all shown" if problems > MAX_SHOWN else ""
        print(f"{problems:,} {'problem' if problems == 1 else 'problems'} in {run.path}{shown}")
        return 1
    failures = sum(run.summary["failures"].values())
    print(
        f"{proofs:,} proofs pass both checkers. They, the {failures:,} failures "
        "and the lexicon agree with the summary."
    )
    return 0
