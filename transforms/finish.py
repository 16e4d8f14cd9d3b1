"""Finishing checks that a run is whole, says so by writing its summary, and tidies up."""

from collections.abc import Mapping, Sequence
from typing import Any

import orjson

from aethelflow.output import index, layout, lexicon
from aethelflow.output.shards import shard_files
from aethelflow.output.summary import Tally, add_counts, sum_tallies, summarise
from transforms.filesystems import storage_of
from transforms.folder import Folder, OutputError
from transforms.index import write_part
from transforms.lexicon import Partial
from transforms.receipts import Receipt


def check_shards(folder: Folder, receipts: Sequence[Receipt]) -> Sequence[Receipt]:
    """The folder must hold exactly the shards that the receipts name."""
    named = {file for receipt in receipts for file in receipt.files}
    present = set(folder.own_files(layout.PROOFS, layout.FAILURES))
    missing = [file for file in named - present if not file.startswith(layout.WORK)]
    if missing:
        raise OutputError(f"{folder.locate(min(missing))} has disappeared: --resume rewrites it")
    # A broken attempt may have left failures, such as an unreadable file, that did not recur.
    folder.remove(present - named)
    return receipts


def write_summary(
    folder: Folder,
    settings: Mapping[str, Any],
    skipped: Mapping[str, int],
    partials: Sequence[Partial],
    range_totals: Sequence[Tally],
    index_parts: Sequence[Any],
) -> None:
    if folder.exists(layout.SUMMARY):  # An earlier attempt broke off while it tidied up.
        folder.purge(layout.WORK)
        return
    totals: Tally = {}
    for more in range_totals:
        add_counts(totals, more)
    folder.write(layout.TYPE_COUNTS, lexicon.render_type_counts(totals))
    folder.write(layout.POS_COUNTS, lexicon.render_pos_counts(totals))
    tally = sum_tallies([{"skipped": skipped}, *(partial.tally for partial in partials)])
    files = {sub: shard_files(storage_of(folder.path), folder.path, sub) for sub in layout.SHARDED}
    summary = summarise(tally, totals, {sub: len(files[sub]) for sub in files}, settings)
    indexed = files[layout.PROOFS] | files[layout.FAILURES]
    if not index_parts:
        shards = {layout.shard_of(name.rpartition("/")[2]) for name in indexed}
        index_parts = [write_part((0, shards), folder)]
    parts = [part for _, part in sorted(index_parts)]
    folder.write(layout.INDEX_CONTENTS, index.contents(parts, summary, indexed))
    folder.write(layout.SUMMARY, orjson.dumps(summary, option=orjson.OPT_INDENT_2) + b"\n")
    folder.purge(layout.WORK)
