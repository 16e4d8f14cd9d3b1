"""A zip archive is a row of members, each behind its own header, and then a directory of them.

`zipfile` is not used: it needs the directory, which a truncated download has lost and a zip inside
a tar has not reached yet, and it holds all of it in memory for every part of a split archive.
"""

import bz2
import lzma
import struct
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain

from aethelflow.containers.inflation import BrokenDataError, expand, inflate
from aethelflow.containers.members import Member
from aethelflow.containers.streams import BLOCK, Damage, Stream, drain

_MEMBER, _DESCRIPTOR, _DIRECTORY, _END = b"PK\3\4", b"PK\7\x08", b"PK\1\2", b"PK\5\6"
ZIP_MARKS = (_MEMBER, _END)
_HEADER = struct.Struct("<6xHH4xII4xHH")
_ENCRYPTED, _HAS_DESCRIPTOR = 1, 8
_STORED, _DEFLATED, _BZIP2, _LZMA = 0, 8, 12, 14


@dataclass(slots=True)
class _Header:
    path: str
    flags: int
    method: int
    checksum: int
    size: int | None
    """The stored size, unless that is given only after the data, in a descriptor."""


def zip_members(stream: Stream) -> Iterator[Member]:
    while _find_header(stream):
        offset = stream.position
        if (header := _read_header(stream)) is None:
            stream.damage.note(f"the archive is cut short at byte {stream.position}")
            return
        end = stream.position + (header.size or 0)
        damage = Damage()
        unsupported = _unsupported(header)
        blocks = iter(()) if unsupported else _content(stream, header, damage)
        if not header.path.endswith("/"):
            yield Member(header.path, offset, Stream(blocks, damage), unsupported=unsupported)
        if header.size is not None:
            stream.skip(end - stream.position)
        elif unsupported:
            drain(_until_descriptor(stream, stream.position))
            _read_descriptor(stream)
        else:
            drain(blocks)


def _find_header(stream: Stream) -> bool:
    """Go to the next member, past anything corrupt. False at the end of the archive."""
    start, mark = stream.position, stream.peek(4)
    if mark == _MEMBER:
        return True
    if mark in (_DIRECTORY, _END) and not stream.damage:
        if not stream.skip_to(_END):
            stream.damage.note(f"the archive's directory is cut short at byte {stream.position}")
    elif mark not in (_DIRECTORY, _END):
        state = "has a corrupt header" if len(mark) == 4 else "is cut short"
        stream.damage.note(f"the archive {state} at byte {start}")
    return stream.skip_to(_MEMBER)


def _read_header(stream: Stream) -> _Header | None:
    if len(fixed := stream.read(_HEADER.size)) < _HEADER.size:
        return None
    flags, method, checksum, size, name_size, extra_size = _HEADER.unpack(fixed)
    name, extra = stream.read(name_size), stream.read(extra_size)
    if len(name) + len(extra) < name_size + extra_size:
        return None
    zip64 = _extra_field(extra, 1)
    if size == 0xFFFFFFFF and len(zip64) >= 16:
        size = min(int.from_bytes(zip64[8:16], "little"), 1 << 40)
    try:
        path = name.decode()
    except UnicodeDecodeError:
        path = name.decode("cp437")
    known = None if flags & _HAS_DESCRIPTOR else size
    return _Header(path.replace("\\", "/"), flags, method, checksum, known)


def _extra_field(extra: bytes, wanted: int) -> bytes:
    at = 0
    while at + 4 <= len(extra):
        tag, size = struct.unpack_from("<HH", extra, at)
        if tag == wanted:
            return extra[at + 4 : at + 4 + size]
        at += 4 + size
    return b""


def _unsupported(header: _Header) -> str:
    if header.flags & _ENCRYPTED:
        return "it is encrypted"
    if header.method not in (_STORED, _DEFLATED, _BZIP2, _LZMA):
        return f"it is packed with zip method {header.method}"
    return ""


def _content(archive: Stream, header: _Header, damage: Damage) -> Iterator[bytes]:
    start, checksum = archive.position, 0
    if header.size is not None:
        data = Stream(archive.take(header.size), position=start)
    elif header.method == _DEFLATED:
        data = archive
    else:
        data = Stream(_until_descriptor(archive, start), position=start)
    try:
        for block in _decoded(data, header):
            checksum = zlib.crc32(block, checksum)
            yield block
    except BrokenDataError as error:
        damage.note(str(error), error.corrupt)
        return
    if header.size is None:
        header.checksum = _read_descriptor(archive)
    if checksum != header.checksum and archive.peek(1):
        damage.note(f"the data at byte {start} of the archive fails its checksum", garbled=True)


def _decoded(data: Stream, header: _Header) -> Iterator[bytes]:
    if header.method == _STORED or header.size == 0:
        return iter(data)
    if header.method == _DEFLATED:
        return inflate(data)
    if header.method == _BZIP2:
        return expand(data, bz2.BZ2Decompressor())
    # Zip's LZMA header is that of a .lzma file, behind a version and without the length.
    properties = data.read(9)[4:] + b"\xff" * 8
    engine = lzma.LZMADecompressor(lzma.FORMAT_ALONE, memlimit=256 << 20)
    return expand(Stream(chain([properties], data), position=data.position - 13), engine)


def _until_descriptor(archive: Stream, start: int) -> Iterator[bytes]:
    """Data of unknown size ends at a descriptor that states just that size."""
    while block := archive.peek(BLOCK):
        size = struct.pack("<I", (archive.position - start) & 0xFFFFFFFF)
        if block[:4] == _DESCRIPTOR and block[8:12] == size:
            return
        found = block.find(_DESCRIPTOR, 1)
        yield archive.read(found if found > 0 else BLOCK - len(_DESCRIPTOR))


def _read_descriptor(archive: Stream) -> int:
    """Go past the descriptor, and give its checksum. Its sizes take 8 bytes or 16."""
    if archive.peek(4) == _DESCRIPTOR:
        archive.skip(4)
    checksum = int.from_bytes(archive.read(4), "little")
    ahead, marks = archive.peek(20), (_MEMBER, _DIRECTORY)
    wide = ahead[8:12] not in marks and ahead[16:] in marks
    archive.skip(16 if wide else 8)
    return checksum
