"""A limit bounds the time and memory that one tree or one container can cost."""

MAX_BYTES = 4 << 20
MAX_NODES = 5_000
MAX_ELEMENTS = 100_000
MAX_DEPTH = 250
"""libxml2 stops at 256, and the later stages recurse as deep as the tree."""
MAX_NESTING = 6
"""Layers of archives and compression around a tree."""
MAX_INDEX_BYTES = 64 << 20
MAX_LOG_BYTES = 16 << 20
"""How far a text file of any name is searched for its first tree."""
