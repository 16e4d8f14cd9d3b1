"""The rewrites that take a tree to its samples, in their order. Every grammar uses these lists.

A rewrite is a function in `rules/` that changes the cut or the draft that it is given.
"""

from collections.abc import Callable

from aethelflow.extraction.drafts import Cut, Draft
from aethelflow.extraction.rules import (
    coindexation,
    discourse,
    heads,
    labels,
    multiwords,
    sharing,
    stranding,
    tidying,
)

ON_THE_TREE: list[Callable[[Cut], None]] = [
    discourse.cut_discourse,
    coindexation.find_antecedents,
    coindexation.drop_understood,
    discourse.keep_conjoined_nuclei,
]

ON_EACH_PIECE: list[Callable[[Draft], None]] = [
    multiwords.merge_units,
    labels.refine_bodies,
    labels.demote_numerals,
    labels.join_coordinators,
    sharing.raise_modifiers,
    tidying.tidy_draft,
    sharing.order_conjuncts,
    heads.mend_functors,
    sharing.widen_fillers,
    sharing.align_arguments,
]

ON_ALL_SAMPLES: list[Callable[[Cut], None]] = [
    stranding.attach_stranded,
]
