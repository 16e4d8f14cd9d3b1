"""How many words keep their supertag when a treebank's `pt` has to be derived.

python -m benchmarks.tags FOLDER [--keep-postag]
"""

import argparse
import re
from pathlib import Path

from aethelflow.api import stream_proofs
from aethelflow.extraction.grammar_files import load_grammar
from aethelflow.proofs import Proof
from benchmarks.corpora import load


def kept_supertags(folder: Path, keep_postag: bool = False) -> tuple[int, int]:
    """The words that have the same tokens and type without the tags, and all proved words."""
    paper = load_grammar("paper")
    tags = re.compile(rb' (pt%s)="[^"]*"' % (b"" if keep_postag else b"|postag"))

    def supertags(xml: bytes) -> set[object]:
        proofs = (each for each in stream_proofs(xml, paper) if isinstance(each, Proof))
        return {(tuple(word.tokens), word.type) for proof in proofs for word in proof.words}

    same = total = 0
    for xml in load(folder):
        right = supertags(xml)
        same, total = same + len(right & supertags(tags.sub(b"", xml))), total + len(right)
    return same, total


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="one-tree files that have pt")
    parser.add_argument("--keep-postag", action="store_true", help="strip only pt")
    args = parser.parse_args()
    same, total = kept_supertags(args.folder, args.keep_postag)
    if not total:
        parser.error(f"no tree in {args.folder} is proved")
    print(f"{same:,} of {total:,} supertags, {same / total:.2%}")


if __name__ == "__main__":
    main()
