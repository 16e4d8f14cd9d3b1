"""A batch is one unit of work: many small files, one large file, or a part of one."""

import zlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from hashlib import blake2b

from aethelflow.containers.findings import File, Part
from aethelflow.containers.names import printable
from aethelflow.containers.storage import Storage
from aethelflow.containers.streams import Gauge, open_stored

BATCH_TREES = 1000
BATCH_BYTES = 8 << 20
COMPRESSION_RATIO = 8
"""About what Alpino XML gains by compression."""


@dataclass(frozen=True, slots=True)
class Batch:
    key: str
    size: int
    """In stored bytes."""
    listing: bytes
    """Each file's path and its index's, compressed: a plan may list millions of them."""
    divisible: bool = False
    """Whether it is one file, large enough to be worth offering to `split_batch`."""
    part: Part | None = None
    glance: bool = False
    """As in `File`."""

    @classmethod
    def of(cls, files: Sequence[tuple[str, str]], size: int, divisible: bool = False) -> "Batch":
        text = "\0".join([path for file in files for path in file])
        listing = text.encode("utf-8", "surrogatepass")
        key = blake2b(listing, digest_size=8).hexdigest()
        return cls(key, size, zlib.compress(listing, 1), divisible)

    def files(self, storage: Storage, gauge: Gauge | None = None) -> Iterator[File]:
        gauge = gauge or Gauge()
        paths = zlib.decompress(self.listing).decode("utf-8", "surrogatepass").split("\0")
        for path, index in zip(paths[::2], paths[1::2], strict=True):
            open_index = partial(open_stored, storage, index) if index and not self.glance else None
            open_file = partial(open_stored, storage, path)
            yield File(
                path, printable(path), open_file, open_index, glance=self.glance, gauge=gauge
            )
