"""A vote gives a conjunction or a multi-word unit the tag of most of its daughters."""

from collections.abc import Sequence

from aethelflow.extraction.dag import Vertex

_NOUNS = frozenset({"np", "n", "noun"})


def vote(daughters: Sequence[Vertex]) -> str:
    """A main clause wins outright, then a noun or noun phrase, then an adjective phrase. A tie
    goes to the first tag in the alphabet. *in verband met* (vz n vz) is `np`."""
    tags = [daughter.tag for daughter in daughters]
    if "smain" in tags:
        return "smain"
    if any(tag in _NOUNS or tag.startswith("N(") for tag in tags):
        return "np"
    if "ap" in tags:
        return "ap"
    return max(sorted(set(tags)), key=tags.count)


def majority(daughters: Sequence[Vertex]) -> str:
    """The vote under `majority_votes`: a noun phrase wins, then a noun, and a tie goes to the
    first daughter. *New York* is `n`, and *op en neer* (vz vg bw) is `vz`."""
    tags = [daughter.tag for daughter in daughters]
    if "np" in tags:
        return "np"
    return "n" if "n" in tags or "spec" in tags else max(tags, key=tags.count)
