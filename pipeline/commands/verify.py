"""`aethelflow verify` checks a stored run afresh."""

import argparse
import sys
from itertools import count

from aethelflow.escaping import printable
from aethelflow.output.run import Run
from pipeline.commands.common import Subparsers, add_command

MAX_SHOWN = 100
PROGRESS_EVERY = 10_000


def register(subparsers: Subparsers) -> None:
    summary = "check every record with both checkers, and the summary's counts"
    add_command(subparsers, "verify", _verify, summary)


def _verify(args: argparse.Namespace) -> int:
    from aethelflow.output.audit import audit

    run, problems, checked = Run(args.run), 0, count(1)
    proofs = run.summary.get("proofs")

    def advance() -> None:
        if (done := next(checked)) % PROGRESS_EVERY == 0:
            print(f"{done} of {proofs} proofs checked", file=sys.stderr)

    for problem in audit(run, advance):
        problems += 1
        if problems <= MAX_SHOWN or problem.startswith(str(run.path / "summary")):
            print(printable(problem))
    if problems:
        shown = ", not all shown" if problems > MAX_SHOWN else ""
        print(f"{problems:,} {'problem' if problems == 1 else 'problems'} in {run.path}{shown}")
        return 1
    print(f"The proofs pass both checkers ({proofs:,} of {proofs:,}).")
    print("The proofs, failures and lexicon agree with the summary.")
    return 0
