"""A limit bounds the time and memory that one tree or one container can cost."""

MAX_BYTES = 4 << 20
MAX_NODES = 5_000
MAX_ELEMENTS = 100_000
MAX_DEPTH = 200
MAX_NESTING = 6
"""Layers of archives and compression around a tree."""
MAX_INDEX_BYTES = 64 << 20
