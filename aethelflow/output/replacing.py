"""A file is written under another name first, so that its own name never holds half of it."""

import io
import os
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO, TextIO

from aethelflow.containers import bucket
from aethelflow.output.places import BucketPath, Place, reaching


@contextmanager
def replacing(path: Place) -> Iterator[TextIO]:
    with replacing_bytes(path) as file:
        text = io.TextIOWrapper(file, encoding="utf-8", newline="\n")
        try:
            yield text
        finally:
            text.detach()  # Flushes it, and leaves the closing to its owner.


@contextmanager
def replacing_bytes(path: Place) -> Iterator[BinaryIO]:
    """Leave the file open."""
    if isinstance(path, BucketPath):
        with reaching(), bucket.create(path.url) as upload:
            yield upload
        return
    if path.is_symlink() or (path.exists() and not path.is_file()):
        # Such as /dev/stdout or a named pipe, which must be written to and not replaced.
        with path.open("wb") as file:
            yield file
        return
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        with draft.open("wb") as file:
            yield file
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
