"""Typing gives every vertex of a DAG a type."""

from aethelflow.extraction.dag import Sample
from aethelflow.extraction.grammar import Grammar
from aethelflow.extraction.hypotheses import Gathering, UnboundCopyError
from aethelflow.extraction.rules.ellipsis import elide_copies
from aethelflow.extraction.rules.ghosts import Ghosts
from aethelflow.extraction.typed import Typed


def type_sample(sample: Sample, grammar: Grammar) -> Typed:
    while True:
        typer = (Ghosts if "ghosts" in grammar.rules else Gathering)(sample, grammar)
        try:
            root = typer.vertex(sample.root, typer.atom(sample.root))
            if typer.open:
                raise typer.unbound()
        except UnboundCopyError as error:
            elided = elide_copies(sample, error.copies, grammar)
            if elided is None:
                raise
            sample = elided
        else:
            typer.leaves.sort(key=lambda leaf: (leaf.vertex.begin, leaf.vertex.end))
            return Typed(sample, root, typer.leaves, typer.repairs.used)
