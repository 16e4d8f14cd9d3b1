"""A derived `pt` is the CGN word class that follows from `postag`, or else from `pos`."""

from lxml.etree import _Element

_BY_POS = {
    "adj": "adj", "adv": "bw", "comp": "vg", "comparative": "vg", "det": "lid", "fixed": "n",
    "name": "n", "noun": "n", "num": "tw", "part": "vz", "pp": "bw", "prep": "vz", "pron": "vnw",
    "punct": "let", "tag": "tsw", "verb": "ww", "vg": "vg",
}  # fmt: skip


def derive_pt(word: _Element) -> str | None:
    postag = word.get("postag", "").partition("(")[0].lower()
    if postag not in ("", "na"):
        return postag
    pos = word.get("pos")
    return _BY_POS.get(pos, "spec") if pos else None
