"""Workers elsewhere must be able to read what the launcher can.

Or they would call all the input unreadable, or write the output to a disk of their own.
"""

import os
from collections.abc import Iterable

from aethelflow.containers import bucket
from aethelflow.containers.faults import patiently
from aethelflow.corpus.inputs import Plan
from pipeline.errors import JobError
from transforms.filesystems import is_local, storage_of

WITNESSES = 100
"""Of how many input paths a worker checks that it can read them."""


def readable_witnesses(plan: Plan) -> list[str]:
    """A file of each input path, if the launcher can read it."""
    readable = (path for path in plan.witnesses[:WITNESSES] if not _obstacle(path))
    return [os.path.abspath(path) if is_local(path) else path for path in readable]


def require_files(paths: Iterable[str], who: str) -> None:
    for path in paths:
        if obstacle := _obstacle(path):
            advice = "the input and the output must be on a shared disk, or in a bucket"
            if bucket.is_bucket(path):
                advice = "workers use their own machine's credentials, and not the launcher's"
            raise JobError(f"{who} cannot read {path}: {obstacle}; {advice}")


def _obstacle(path: str) -> str:
    try:
        patiently(_read_a_byte, path)
    except OSError as error:
        return error.strerror or str(error)
    return ""


def _read_a_byte(path: str) -> None:
    with storage_of(path).open(path) as file:
        file.read(1)
