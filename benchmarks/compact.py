"""Writes compact corpora, as Lassy Large has them. Members are (name, bytes) pairs."""

import struct
import zlib
from collections.abc import Iterable, Sequence
from pathlib import Path

DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"
CHUNK_LENGTH = 58315

Named = tuple[str, bytes]


def joined(members: Iterable[Named]) -> bytes:
    return b"".join(data for _, data in members)


def dictzip(data: bytes, chunk_length: int = CHUNK_LENGTH) -> bytes:
    engine = zlib.compressobj(wbits=-15)
    chunks = [
        engine.compress(data[at : at + chunk_length]) + engine.flush(zlib.Z_FULL_FLUSH)
        for at in range(0, len(data), chunk_length)
    ]
    table = struct.pack(f"<{3 + len(chunks)}H", 1, chunk_length, len(chunks), *map(len, chunks))
    field = b"RA" + struct.pack("<H", len(table)) + table
    header = b"\x1f\x8b\x08\x0c\0\0\0\0\2\3" + struct.pack("<H", len(field)) + field + b"c.data\0"
    trailer = struct.pack("<II", zlib.crc32(data), len(data))
    return header + b"".join(chunks) + engine.flush() + trailer


def index(members: Iterable[Named]) -> bytes:
    def digits(number: int) -> str:
        return (digits(number // 64) if number >= 64 else "") + DIGITS[number % 64]

    lines, offset = [], 0
    for name, data in members:
        lines.append(f"{name}\t{digits(offset)}\t{digits(len(data))}\n")
        offset += len(data)
    return "".join(lines).encode()


def compact(
    members: Sequence[Named], name: str = "corpus", chunk_length: int = CHUNK_LENGTH
) -> list[Named]:
    """A compact corpus and its index, as two members."""
    data = dictzip(joined(members), chunk_length)
    return [(f"{name}.data.dz", data), (f"{name}.index", index(members))]


def write(folder: Path, members: Iterable[Named]) -> Path:
    for name, data in members:
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data)
    return folder
