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
