"""CoNLL-U holds the dependencies that a proof implies, and its supertags."""

from collections import defaultdict

from aethelflow.escaping import column
from aethelflow.logic.dependencies import Dependency, recover_dependencies
from aethelflow.proofs import Proof

Arc = tuple[int, str]
"""A head as CoNLL-U counts them, from 1 and with 0 above the root, and a label."""


def conllu(proof: Proof) -> str:
    """All that follows `sent_id`. HEAD and DEPREL hold a tree, and DEPS every dependency."""
    root, dependencies = recover_dependencies(proof.net)
    tree = _spanning_tree(len(proof.words), root, dependencies)
    arcs = [{tree[position]} for position in range(len(proof.words))]
    for head, label, dependent in dependencies:
        if head != dependent:
            arcs[dependent].add((head + 1, label))
    comments = {
        "source": proof.source,
        "text": " ".join([word.text for word in proof.words]),
        "goal": proof.goal.text,
        "repairs": ",".join(proof.repairs),
    }
    lines = [f"# {key} = {column(value)}" for key, value in comments.items() if value]
    for position, word in enumerate(proof.words):
        deps = "|".join([f"{head}:{label}" for head, label in sorted(arcs[position])])
        misc = f"Supertag={word.type}|Tokens={','.join(map(str, word.tokens))}"
        form, lemma, tag = column(word.text), column(word.lemma), column(word.pos)
        fields = position + 1, form, lemma, "_", tag, "_", *tree[position], deps, misc
        lines.append("\t".join(map(str, fields)))
    return "\n".join(lines) + "\n\n"


def _spanning_tree(length: int, root: int | None, dependencies: list[Dependency]) -> dict[int, Arc]:
    """Each word gets the head that is nearest to the root. A word that the root does not reach
    hangs from it as `dep`."""
    below = defaultdict(list)
    for dependency in dependencies:
        below[dependency.head].append(dependency)
    governed = {dependency.dependent for dependency in dependencies}
    tops = sorted(range(length), key=lambda word: (word != root, word in governed))
    tree: dict[int, Arc] = {}
    for top in tops:
        if top in tree:
            continue
        tree[top] = (tops[0] + 1, "dep") if tree else (0, "root")
        reached = [top]
        for head in reached:
            for _, label, dependent in sorted(below[head], key=lambda arc: arc.dependent):
                if dependent not in tree:
                    tree[dependent] = head + 1, label
                    reached.append(dependent)
    return tree
