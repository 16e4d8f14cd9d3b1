from aethelflow.extraction.dag import *
from aethelflow.extraction.sharing import primary_place
from aethelflow.extraction.tidying import tidy
def elide_copies(sample, copies, grammar):
    vertex = copies[0].vertex
    kept = primary_place(sample.root, vertex, [p for c in copies for p in c.places])
    keeper = next(c for c in copies if kept in c.places)
    twins = replicate(sample.root)
    for c in copies:
        if c is not keeper:
            for parent, label in c.places:
                twins[parent].edges.remove((label, twins[vertex]))
    root = tidy(twins[sample.root], [v for v in twins.values() if not v.tokens], [])
    count_parents(root)
    return Sample(sample.id, sample.tree, root, sample.repairs | {"ellipsis"})
