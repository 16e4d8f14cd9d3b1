"""The roles of the Dutch grammars: what their labels mean when dependencies are read back."""

from aethelflow.logic.dependencies import Dependency, recover_dependencies
from aethelflow.logic.nets import ProofNet


def read_dependencies(net: ProofNet) -> tuple[int | None, list[Dependency]]:
    """The position of the root word, and all dependencies in order."""
    return recover_dependencies(net)
