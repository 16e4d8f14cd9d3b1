"""Pairing finds, among the trees of one name in two runs, those that are the same sentence."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from aethelflow.treebank.sentences import is_word


class Item(NamedTuple):
    """A proof or a failure, as far as a comparison needs it."""

    source: str
    id: str
    cause: str | None
    tokens: list[int]
    """Those lost, or of a proof those that are tagged as punctuation."""
    sentence: str
    """Of a failure."""
    words: list[tuple[str, str, list[int]]]
    """Of a proof: text, type and tokens."""
    shape: str
    """Of a proof: a digest of its words, types, goal and links."""

    def spoken(self) -> set[tuple[int, str]]:
        return {
            token
            for text, _, tokens in self.words
            for token in zip(tokens, text.split(" ", len(tokens) - 1), strict=False)
        }


Pair = tuple[list[Item], list[Item]]
"""What each run has made of one tree."""


def pair_trees(new: list[Item], old: list[Item]) -> Iterator[Pair]:
    """The corpus may have been moved or repacked, so the sources whose paths end alike for longest
    are paired first, and last any that have the same words."""
    ours, theirs = _by_source(new), _by_source(old)
    for length in range(max(source.count("/") for source in [*ours, *theirs]) + 1, -1, -1):
        here, there = _unique_endings(ours, length), _unique_endings(theirs, length)
        for ending in sorted(here.keys() & there.keys()):
            if _same_sentence(ours[here[ending]], theirs[there[ending]]):
                yield ours.pop(here[ending]), theirs.pop(there[ending])
        if not (ours and theirs):
            break
    waiting = defaultdict[tuple[str, ...], list[str]](list)
    for source in reversed(theirs) if ours else ():
        waiting[_wording(theirs[source])].append(source)
    for items in ours.values():
        twins = waiting[_wording(items)] if theirs else []
        yield items, theirs.pop(twins.pop()) if twins else []
    yield from (([], items) for items in theirs.values())


def _by_source(items: Iterable[Item]) -> dict[str, list[Item]]:
    sources = defaultdict(list)
    for item in items:
        sources[item.source].append(item)
    return sources


def _unique_endings(sources: Iterable[str], length: int) -> dict[tuple[str, ...], str]:
    """The sources that their last few names tell from all others, by those names."""
    endings = {source: tuple(source.split("/")[::-1][:length]) for source in sources}
    counts = Counter(endings.values())
    return {ending: source for source, ending in endings.items() if counts[ending] == 1}


def _same_sentence(one: Sequence[Item], other: Sequence[Item]) -> bool:
    """Grammars differ in the punctuation that they keep, so only proved words are compared."""
    if all(item.shape for item in one) and [i.shape for i in one] == [i.shape for i in other]:
        return True
    return _may_hold(one, _proved(other, False)) and _may_hold(other, _proved(one, False))


def _may_hold(items: Sequence[Item], words: Sequence[str]) -> bool:
    """Whether these can be, in this order, among the tokens of a tree."""
    tokens = _tokens(items)
    # Of an unread tree the sentence may be unknown, or have escapes for bytes that are no text.
    if not any(item.words for item in items) and (not tokens or "\\x" in " ".join(tokens)):
        return True
    return any(_is_subsequence(words, row) for row in (tokens, _proved(items, True)))


def _is_subsequence(words: Iterable[str], tokens: Iterable[str]) -> bool:
    rest = iter(tokens)
    return all(word in rest for word in words)


def _tokens(items: Sequence[Item]) -> list[str]:
    """A failure has the whole sentence. Without one, the proofs have every word."""
    return max([item.sentence for item in items], key=len).split() or _proved(items, True)


def _proved(items: Sequence[Item], with_marks: bool) -> list[str]:
    spoken = {t for item in items for t in item.spoken() if with_marks or t[0] not in item.tokens}
    tokens = " ".join([text for _, text in sorted(spoken)]).split()
    return tokens if with_marks else list(filter(is_word, tokens))


def _wording(items: Sequence[Item]) -> tuple[str, ...]:
    return tuple(filter(is_word, _tokens(items)))
