"""A term is the linear λ-program of a proof, decorated with dependency roles.

    Waarover gaat de machtsstrijd:  w0 ▵whd_body(λx0. w1 x0 ▵su(▾det(w2) w3))

`▵d` introduces ◇d, `▿d` eliminates it, and `▾d` eliminates □d.
"""

import re
from collections.abc import Iterator, Sequence

from aethelflow.logic.nets import Inference
from aethelflow.logic.types import Arrow, Box, Diamond


def with_words(term: str, words: Sequence[str]) -> str:
    """The term with each word in place of its name; a multi-word unit is joined by `_`."""
    return re.sub(r"\bw(\d+)\b(?!\()", lambda name: words[int(name[1])].replace(" ", "_"), term)


def write(inference: Inference, head: str, bound: Iterator[str], argument: str) -> str:
    """The term of one inference, bracketed if it needs to be as an argument."""
    text, compound = head, False
    for layer in inference.eliminated:
        match layer:
            case Arrow():
                text, compound = f"{text} {argument}", True
            case Box(label):
                text, compound = f"▾{label}({text})", False
            case Diamond(label):
                text, compound = f"▿{label}({text})", False
    names = [next(bound) for _ in inference.hypotheses]
    for layer in reversed(inference.introduced):
        match layer:
            case Arrow():
                text, compound = f"λ{names.pop()}. {text}", True
            case Diamond(label):
                text, compound = f"▵{label}({text})", False
    return f"({text})" if compound else text
