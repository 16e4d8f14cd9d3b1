"""Advice names the grammar that would do better on what a run has lost or cut into pieces."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

from aethelflow.causes import MENDED_BY


class _Offer(NamedTuple):
    causes: Collection[str]
    on_failures: str
    on_cut_trees: str = ""


_OFFERS = {
    "extended": _Offer(MENDED_BY.keys(), "has repairs for {:,} of these failures"),
    "sentence": _Offer(
        {*MENDED_BY, "punctuation_only", "lone_word", "around_discourse_unit"},
        "has rules for {:,} of these failures",
        "gives one proof to a tree, where this run cut {:,} into pieces",
    ),
}
_WORTH_A_TRY = {"paper": ("extended", "sentence"), "sentence": ()}
"""By the grammar of the run."""
_OTHERWISE = ("sentence",)


def advise(summary: Mapping[str, Any]) -> Iterator[dict[str, Any]]:
    """For each grammar that would help: on which failures, and on how many cut trees."""
    for grammar in _WORTH_A_TRY.get(summary["grammar"], _OTHERWISE):
        offer = _OFFERS[grammar]
        failures = {cause: n for cause, n in summary["failures"].items() if cause in offer.causes}
        cut = summary.get("cut_trees", 0) if offer.on_cut_trees else 0
        if failures or cut:
            yield {"grammar": grammar, "failures": failures, "cut_trees": cut}


def advice_lines(advice: Mapping[str, Any]) -> Iterator[str]:
    offer, flag = _OFFERS[advice["grammar"]], f"--grammar {advice['grammar']}"
    if advice["failures"]:
        yield f"{flag} {offer.on_failures.format(sum(advice['failures'].values()))}"
    if advice["cut_trees"]:
        yield f"{flag} {offer.on_cut_trees.format(advice['cut_trees'])}"


def suggestion(breakdown: Mapping[str, Any], cause: str) -> str:
    """A sentence to follow the explanation of a cause."""
    flags = [f"--grammar {a['grammar']}" for a in breakdown["advice"] if cause in a["failures"]]
    return f" Try {' or '.join(flags)}." if flags else ""
