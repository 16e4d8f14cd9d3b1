"""Roles say what the labels of the Dutch grammars mean, for reading dependencies off a proof."""

from collections.abc import Sequence

from aethelflow.logic.dependencies import Dependency, Roles, recover_dependencies
from aethelflow.logic.nets import ProofNet


def _taken_last_first(heads: Sequence[int | None]) -> bool:
    """`en ▵cnj(danst) ▵cnj(zingt) ▵su(hij)` gives each verb the subject. In sentence order, as in
    `en ▵cnj(voor) ▵cnj(na) ▵obj1(…)`, the conjunction as a whole is the head."""
    first, last = heads[0], heads[-1]
    return first is not None and last is not None and first > last


ROLES = Roles(
    conjunct="cnj",
    subject="su",
    transparent=("cnj", "nucl"),
    raising=("vc", "cmpbody"),
    relative=("rhd_body", "whd_body", "relcl", "whbody"),
    distributes=_taken_last_first,
)


def read_dependencies(net: ProofNet) -> tuple[int | None, list[Dependency]]:
    """The position of the root word, and all dependencies in order."""
    return recover_dependencies(net, ROLES)
