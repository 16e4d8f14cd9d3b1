"""An archive is read like a folder: its members are files, and some are passed over."""

import posixpath
import zlib
from collections.abc import Iterator
from functools import cached_property, partial
from itertools import islice
from typing import NamedTuple

from aethelflow.containers.findings import File, Part, Repeats
from aethelflow.containers.index import MAX_INDEX_BYTES
from aethelflow.containers.members import Member, Walker
from aethelflow.containers.names import Companions, is_companion, printable, reason_to_skip
from aethelflow.containers.streams import Opener, Stream, open_bytes


class _Catalogue(NamedTuple):
    companions: Companions
    indexes: dict[str, Opener]
    sizes: dict[str, int]
    """Of the members that there is no going back to, measured in passing."""
    openers: dict[str, Opener]
    """Of the others, which are measured only if they have a twin."""

    def size(self, path: str) -> int:
        if path in self.sizes:
            return self.sizes[path]
        return _unpacked_size(path, self.openers[path]())


class Archive:
    def __init__(self, file: File, walker: Walker) -> None:
        self._file, self._walker = file, walker

    def members(self, stream: Stream, part: Part | None = None) -> Iterator[tuple[Member, str]]:
        """Each member, with the mark that tells it from an earlier one of the same name."""
        repeats = Repeats(part)
        members = islice(self._walker(stream), part.count if part else None)
        for ordinal, member in enumerate(members, part.first if part else 1):
            yield member, repeats.mark(_path(member), ordinal)

    def reason_to_skip(self, member: Member) -> str | None:
        path = _path(member)
        if reason := reason_to_skip(path) or ("link" if member.is_link else None):
            return reason
        if not is_companion(path):
            return None
        companions, size = self._catalogue.companions, self._catalogue.size
        if (unpacked := companions.unpacked(path)) and size(path) == size(unpacked):
            return "twin"
        return companions.reason_to_skip(path)

    def file(self, member: Member, mark: str) -> File:
        path, index = _path(member), None
        if is_companion(path):
            catalogue = self._catalogue
            index = catalogue.indexes.get(catalogue.companions.index(path) or "")
        source = f"{self._file.source}/{printable(path)}{mark}"
        return File(path, source, partial(self._open, member.offset), index, self._file.nesting + 1)

    def _open(self, offset: int) -> Stream:
        stream = self._file.open()
        stream.skip(offset)
        member = next(self._walker(stream), None)
        return member.content if member else open_bytes(b"")

    @cached_property
    def _catalogue(self) -> _Catalogue:
        """An index or twin may come after its corpus, so these take a pass of their own."""
        stream = self._file.open()
        paths, indexes = [], dict[str, Opener]()
        sizes, openers = dict[str, int](), dict[str, Opener]()
        for member in self._walker(stream):
            path = _path(member)
            if is_companion(path) and not member.is_link and not reason_to_skip(path):
                paths.append(path)
                reopen = partial(self._open, member.offset)
                if path.lower().endswith(".index"):
                    indexes[path] = reopen if stream.seek else _keep(member.content)
                elif stream.seek:
                    openers[path] = reopen
                else:
                    sizes[path] = _unpacked_size(path, member.content)
        return _Catalogue(Companions(paths), indexes, sizes, openers)


def _unpacked_size(path: str, content: Stream) -> int:
    """As gzip states it, which tells a true twin from a half-unpacked one."""
    size, end = 0, b""
    for block in content:
        size, end = size + len(block), (end + block[-4:])[-4:]
    return size % (1 << 32) if path.lower().endswith(".data") else int.from_bytes(end, "little")


def _keep(content: Stream) -> Opener:
    """Where there is no going back to a member, it is kept, compressed."""
    packed = zlib.compress(b"".join(content.take(MAX_INDEX_BYTES)), 1)
    return lambda: open_bytes(zlib.decompress(packed))


def _path(member: Member) -> str:
    """Without the `./` or `/` that archivers put first. Nothing is ever written to this path."""
    return posixpath.normpath("/" + member.path).lstrip("/") or "unnamed"
