"""A subcorpus is the part of a treebank that a record's tree name or source file points to."""

import re
from functools import lru_cache

OTHER = "(other)"
"""Stands for the subcorpora that a summary has no room to list."""

# Lassy and SoNaR name a tree after its document, and a document after its part.
_PART = re.compile(r"W[RS]-[PU](-[A-Z]){2}(?=[-_.])|(dpc|wiki)(?=-)")
_TREE_FILE = re.compile(r"[^/]*\.(xml|alpino)(\.gz)?$", re.IGNORECASE)


def subcorpus(tree: str, source: str) -> str:
    """Lassy's part (`WR-P-E-C`, `dpc`), or else the folder or container that held the tree."""
    part = _PART.match(tree)
    return part[0] if part else _holder(_TREE_FILE.sub("", source))


@lru_cache(maxsize=256)
def _holder(path: str) -> str:
    return path.rstrip("/").rpartition("/")[2] or "."
