"""Splitting cuts a large file into parts that, read apart, give just what the whole would.

It takes one pass over the file, without parsing, to learn where trees start, their ordinals, and
which names repeat. A file that is damaged stays whole, so that its damage is reported once.
"""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, pairwise

from aethelflow.containers.archives import Archive
from aethelflow.containers.compressed import decompress, decompress_from
from aethelflow.containers.dictzip import chunk_table
from aethelflow.containers.documents import MARGIN
from aethelflow.containers.findings import File, Located, Part
from aethelflow.containers.plain import locate_trees
from aethelflow.containers.storage import Storage
from aethelflow.containers.streams import BLOCK, Stream
from aethelflow.containers.unpacking import Finding, archive_walker, is_plain, unpack_members
from aethelflow.corpus.batches import BATCH_BYTES, BATCH_TREES, COMPRESSION_RATIO, Batch


def split_batch(batch: Batch, storage: Storage, trees: int = BATCH_TREES) -> list[Batch]:
    """Batches of at most `trees` trees or members, or the batch itself if it cannot be split."""
    if not batch.divisible:
        return [batch]
    try:
        parts = _survey(next(batch.files(storage)), trees)
    except OSError:
        return [batch]
    if len(parts) < 2:
        return [batch]
    cuts = [0, *(batch.size * part.end // parts[-1].end for part in parts)]
    return [
        Batch(f"{batch.key}-{number:05}", end - start, batch.listing, part=part)
        for number, (part, (start, end)) in enumerate(zip(parts, pairwise(cuts), strict=True))
    ]


def unpack_part(file: File, part: Part) -> Iterator[Finding]:
    stream = file.open()
    if walker := archive_walker(stream.peek(BLOCK)):
        stream.skip(part.start)
        yield from unpack_members(Archive(file, walker), stream, part)
    else:
        if table := chunk_table(stream):
            stream = decompress_from(stream, table, part.start)
        else:
            stream.skip(part.start)
        text = Stream(stream.take(part.end + MARGIN - part.start), stream.damage, part.start)
        yield from locate_trees(file, text, part)
    if stream.damage:
        yield file.failure("damaged_container", f"it changed during the run: {stream.damage}")


def _survey(file: File, most: int) -> list[Part]:
    stream = file.open()
    if walker := archive_walker(stream.peek(BLOCK)):
        parts = list(_member_parts(Archive(file, walker), stream, most))
    else:
        text = decompress(stream) if chunk_table(stream) else stream
        parts = list(_tree_parts(file, text, most)) if is_plain(file, text.peek(BLOCK)) else []
    return [] if stream.damage else parts


def _member_parts(archive: Archive, stream: Stream, most: int) -> Iterator[Part]:
    part = Part(start=0, end=0, first=1, count=0, repeats=0)
    count = repeats = 0
    for member, mark in archive.members(stream):
        if count == most or member.offset - part.start > 2 * BATCH_BYTES // COMPRESSION_RATIO:
            yield replace(part, end=member.offset, count=count, repeats=repeats)
            part = replace(part, start=member.offset, first=part.first + count)
            count = repeats = 0
        repeats |= bool(mark) << count
        count += 1
    yield replace(part, end=stream.position, count=count, repeats=repeats)


def _tree_parts(file: File, stream: Stream, most: int) -> Iterator[Part]:
    start, line, encoding = 0, 1, ""
    count, repeats, spans = 0, 0, list[int]()
    for tree, last in _with_last(locate_trees(file, stream)):
        document = tree.document
        repeats |= (tree.source != file.source) << count
        count += 1
        spans += tree.entry.span if tree.entry else ()
        full = count >= most or document.end - start >= BATCH_BYTES
        # Only a tree with an end tag is sure to end in the same place when read apart.
        if last or (full and not document.flaw):
            end = stream.position if last else document.end
            span = (min(spans, default=0), max(spans, default=0))
            yield Part(start, end, tree.ordinal - count + 1, count, repeats, line, encoding, span)
            start, line = document.end, document.line + document.xml.count(b"\n")
            encoding, count, repeats, spans = document.encoding, 0, 0, []


def _with_last(trees: Iterator[Located]) -> Iterator[tuple[Located, bool]]:
    for tree, following in pairwise(chain(trees, [None])):
        if tree:
            yield tree, following is None
