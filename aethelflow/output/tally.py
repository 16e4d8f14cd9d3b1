"""A tally is all that the summary needs to know of one shard."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence

from aethelflow.corpus.read_causes import CONTAINER_CAUSES
from aethelflow.failures import Failure
from aethelflow.output.subcorpora import subcorpus
from aethelflow.output.summary import Tally, sum_tallies
from aethelflow.proofs import Proof

TreeWords = tuple[str, str, set[int]]
"""A tree's name and source, and the positions of its words, punctuation aside."""


def tally_shard(
    trees: Sequence[TreeWords],
    unread: Sequence[Failure],
    proofs: Sequence[Proof],
    failures: Sequence[Failure],
    skipped: Mapping[str, int],
) -> Tally:
    """`unread` are those of the failures that stand in place of a tree."""
    stages: dict[str, Counter[str]] = defaultdict(Counter)
    for failure in failures:
        stages[failure.stage][failure.cause] += 1
    # A damaged one-tree file may give both its tree and a failure, and is still one tree.
    tried = {tree[:2] for tree in trees} | {(failure.tree, failure.source) for failure in unread}
    broken = [failure for failure in unread if failure.cause in CONTAINER_CAUSES]
    tally = {
        "trees": len(tried),
        "proofs": len(proofs),
        "stages": stages,
        "broken": Counter(failure.message for failure in broken),
        "skipped": skipped,
        "repairs": Counter([repair for proof in proofs for repair in proof.repairs]),
        "words": _count_words(trees, proofs),
        "lengths": Counter([str(len(proof.words)) for proof in proofs]),
        "subcorpora": _count_subcorpora(tried, proofs, failures),
    }
    return sum_tallies([tally])


def _count_words(trees: Sequence[TreeWords], proofs: Sequence[Proof]) -> dict[str, int]:
    proved: dict[tuple[str, str], list[int]] = defaultdict(list)
    for proof in proofs:
        proved[proof.tree, proof.source] += [token for word in proof.words for token in word.tokens]
    lost = sum([len(words.difference(proved[name, source])) for name, source, words in trees])
    return {"proved": sum([len(words) for _, _, words in trees]) - lost, "lost": lost}


def _count_subcorpora(
    tried: set[tuple[str, str]], proofs: Sequence[Proof], failures: Sequence[Failure]
) -> Tally:
    part = {tree: subcorpus(*tree) for tree in tried}
    trees = Counter(part.values())
    proved = Counter([part[proof.tree, proof.source] for proof in proofs])
    counts: Tally = {
        name: {"trees": trees[name], "proofs": proved[name], "failures": Counter()}
        for name in trees
    }
    for failure in failures:
        counts[part[failure.tree, failure.source]]["failures"][failure.cause] += 1
    return counts
