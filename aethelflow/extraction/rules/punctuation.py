"""Punctuation hangs loose under the top of a tree, and belongs to no phrase."""

from collections.abc import Collection

from aethelflow.treebank.tree import Node, Tree

_NEITHER_EDGE = frozenset("\\/-:;,~@#$%^&*")
_NOT_LEFT = _NEITHER_EDGE | {".", "?", "!", ")", ">>", "»"}
_NOT_RIGHT = _NEITHER_EDGE | {"(", "<<", "«"}


def with_punctuation(positions: Collection[int], tree: Tree) -> list[Node]:
    """The tokens at these positions, with the loose marks among them and those that can open or
    close them. *" Ja , dat klopt . "* gives *" Ja* and *dat klopt . "*."""
    marks = {
        token.begin: token.word
        for token in tree.tokens
        if token.rel == "--" and (token.pos == "punct" if token.pos else token.pt == "let")
    }
    first, last = min(positions), max(positions)
    while marks.get(first - 1, ",") not in _NOT_LEFT:
        first -= 1
    while marks.get(last + 1, ",") not in _NOT_RIGHT:
        last += 1
    return [
        token
        for token in tree.tokens
        if token.begin in positions or (token.begin in marks and first <= token.begin <= last)
    ]
