"""The rewrites that take a tree to its samples, in their order. Every grammar uses these lists.

A rewrite is a function in `rules/` that changes the cut or the draft that it is given. One without
a condition is part of every grammar. `when` and `unless` name the rule of a grammar file that
turns it on or off, so `paper`, which has no rule on, runs just those without a `when`.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Generic, NamedTuple, TypeVar

from aethelflow.extraction.drafts import Cut, Draft
from aethelflow.extraction.rules import (
    categories,
    coindexation,
    discourse,
    discourse_units,
    ghosts,
    heads,
    labels,
    multiword_patterns,
    multiwords,
    nouns,
    punctuation,
    sharing,
    stranding,
    tidying,
)

T = TypeVar("T", Cut, Draft)


@dataclass(frozen=True)
class Rewrite(Generic[T]):
    function: Callable[[T], None]
    when: str | None = None
    unless: str | None = None


ON_THE_TREE = [
    Rewrite(discourse.cut_discourse),
    Rewrite(discourse.keep_innermost_pieces, when="innermost_pieces"),
    Rewrite(discourse_units.keep_whole, when="discourse_units"),
    Rewrite(coindexation.find_antecedents),
    Rewrite(coindexation.drop_understood, unless="ghosts"),
    Rewrite(ghosts.drop_controlled_subjects, when="ghosts"),
    Rewrite(discourse.keep_conjoined_nuclei, unless="discourse_units"),
]

ON_EACH_PIECE = [
    # Words
    Rewrite(multiwords.share_elided_units, when="elided_multiwords"),
    Rewrite(multiword_patterns.structure_units, when="structured_multiwords"),
    Rewrite(multiwords.open_units, when="open_multiwords"),
    Rewrite(multiwords.merge_units, unless="open_multiwords"),
    # Labels
    Rewrite(labels.refine_bodies),
    Rewrite(nouns.close_determiners, when="closed_determiners"),
    Rewrite(labels.demote_numerals, unless="nested_determiners"),
    Rewrite(heads.take_lone_separators, when="lone_separators"),
    Rewrite(labels.mark_correlatives, when="correlatives"),
    Rewrite(labels.join_coordinators, unless="correlatives"),
    # Categories
    Rewrite(nouns.raise_bare_nouns, when="bare_nouns"),
    Rewrite(categories.normalise_atoms, when="normalised_atoms"),
    Rewrite(discourse_units.join_units, when="discourse_units"),
    Rewrite(sharing.raise_modifiers, unless="shared_modifiers"),
    Rewrite(tidying.tidy_draft),
    # Functors
    Rewrite(sharing.order_conjuncts),
    Rewrite(nouns.nest_determiners, when="nested_determiners"),
    Rewrite(heads.mend_functors),
    Rewrite(nouns.mark_determined_nouns, when="normalised_atoms"),
    Rewrite(nouns.give_nouns_their_complements, when="noun_complements"),
    Rewrite(nouns.nest_inner_modifiers, when="inner_modifiers"),
    # What is shared
    Rewrite(sharing.widen_fillers),
    Rewrite(sharing.align_arguments),
]

ON_ALL_SAMPLES = [
    Rewrite(stranding.attach_stranded),
    Rewrite(stranding.report_cut_words, when="innermost_pieces"),
    Rewrite(punctuation.attach_marks, when="punctuation"),
]


class Order(NamedTuple):
    on_the_tree: list[Callable[[Cut], None]]
    on_each_piece: list[Callable[[Draft], None]]
    on_all_samples: list[Callable[[Cut], None]]


@cache
def order(rules: frozenset[str]) -> Order:
    """The rewrites of a grammar with these rules on."""

    def chosen(rewrites: Sequence[Rewrite[T]]) -> list[Callable[[T], None]]:
        on = {None, *rules}
        return [r.function for r in rewrites if r.when in on and r.unless not in rules]

    return Order(chosen(ON_THE_TREE), chosen(ON_EACH_PIECE), chosen(ON_ALL_SAMPLES))
