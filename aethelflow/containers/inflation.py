"""Inflation undoes one run of compressed data, in bounded memory, as far as it is intact."""

import bz2
import lzma
import zlib
from collections.abc import Iterator
from contextlib import suppress

from aethelflow.containers.streams import BLOCK, Stream

RAW, GZIP = -15, 31
"""zlib's names for deflate data without a header, and with gzip's."""

_STEP = 1 << 13  # Deflate gains at most 1032 to 1, so this inflates to 8 MiB at most.


class BrokenDataError(Exception):
    """Compressed data stops making sense. All that came before has been passed on."""

    def __init__(self, position: int, problem: Exception | None = None) -> None:
        self.corrupt = problem is not None
        state = "is corrupt" if self.corrupt else "is cut short"
        detail = f" ({str(problem).rpartition(': ')[2]})" if self.corrupt else ""
        super().__init__(f"the compressed data {state} at byte {position}{detail}")


def inflate(stream: Stream, framing: int = RAW) -> Iterator[bytes]:
    """Leaves the stream just after the deflate data."""
    engine = zlib.decompressobj(framing)
    while not engine.eof:
        if not (data := stream.read(_STEP)):
            raise BrokenDataError(stream.position)
        before = engine.copy()
        try:
            block = engine.decompress(data)
        except zlib.error as error:
            block, used = _salvage(before, data)
            stream.unread(len(data) - used)
            yield block
            raise BrokenDataError(stream.position, error) from None
        stream.unread(len(engine.unused_data))
        yield block


def _salvage(engine: "zlib._Decompress", data: bytes) -> tuple[bytes, int]:
    """What `data` inflates to before its error, which zlib drops, and how much of it that took."""
    parts = []
    with suppress(zlib.error):
        for at in range(len(data)):
            parts.append(engine.decompress(data[at : at + 1]))
    return b"".join(parts), min(len(parts) + 1, len(data))


def expand(stream: Stream, engine: bz2.BZ2Decompressor | lzma.LZMADecompressor) -> Iterator[bytes]:
    """The same for bzip2 and LZMA."""
    while not engine.eof:
        data = stream.read(_STEP) if engine.needs_input else b""
        if engine.needs_input and not data:
            raise BrokenDataError(stream.position)
        try:
            block = engine.decompress(data, BLOCK)
        except (OSError, lzma.LZMAError) as error:
            raise BrokenDataError(stream.position, error) from None
        yield block
    stream.unread(len(engine.unused_data))
