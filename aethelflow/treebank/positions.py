"""A position is a token's `begin`. Some tools give a mark the position of the token beside it."""

from collections.abc import Sequence
from itertools import groupby

from aethelflow.failures import RefusalError
from aethelflow.treebank.sentences import is_word
from aethelflow.treebank.tree import Node


def separate(tokens: Sequence[Node], sentence: Sequence[str]) -> list[Node]:
    """Gives each of the sorted tokens a position of its own, and moves as few as it can.

    Those that share one take the sentence's order if that has just them there, and else the nodes'.
    """
    placed: list[Node] = []
    for begin, sharing in [(at, list(some)) for at, some in groupby(tokens, lambda t: t.begin)]:
        spelled = list(sentence[len(placed) : len(placed) + len(sharing)])
        if sorted(spelled) == sorted(token.word or "" for token in sharing):
            waiting, sharing = sharing, []
            for text in spelled:
                sharing.append(waiting.pop([token.word for token in waiting].index(text)))
        words = [token for token in sharing if token.pt != "let" and is_word(token.word or "")]
        if len(words) > 1:
            message = f"nodes {words[0].id} and {words[1].id} both begin at {begin}"
            raise RefusalError("duplicate_position", message, words[1].id)
        free = placed[-1].begin + 1 if placed else 0
        start = max(free, begin - (sharing.index(words[0]) if words else 0))
        for position, token in enumerate(sharing, start):
            token.begin = position
        placed += sharing
    return placed
