"""A document is the bytes of one `alpino_ds` element, cut out of whatever surrounds it.

Trees are found by their tags and parsed one by one. So wrappers and repeated declarations need no
special care, an ill-formed tree cannot harm the next, and no DTD ever reaches the parser.
"""

import html
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from aethelflow.containers.encodings import to_utf8
from aethelflow.containers.streams import BLOCK, Stream
from aethelflow.failures import RefusalError

MAX_BYTES = 4 << 20
"""The size of one document."""
MARGIN = 64
"""How much white space after a tree is looked at."""

_NEAR, _FAR = 4 * BLOCK, MAX_BYTES + BLOCK  # How far to look ahead, as a rule and at most.
_LONGEST_TAG = 4096
_END_TAG = b"</alpino_ds>"
_START, _END = rb"(?P<start>alpino_ds[\s>/])", rb"(?P<end>/alpino_ds\s{0,64}>)"
_DECLARATION = rb"(?P<declaration>\?xml\s[^<>]{0,200})"
_STRAY_NODE = rb"(?P<node>node\s[^<>]{0,2000}?\brel=)"
_BETWEEN_TREES = re.compile(rb"<(?:%s|%s|%s|%s|!--)" % (_START, _END, _DECLARATION, _STRAY_NODE))
_WITHIN_TREE = re.compile(rb"<(?:%s|%s|%s|!--|!\[CDATA\[)" % (_START, _END, _DECLARATION))
_BOUNDARY = re.compile(rb"<(?:%s|%s|%s)" % (_START, _END, _DECLARATION))
_EMPTY_TREE = re.compile(rb"<alpino_ds[^<>]{0,2000}/>")
_HALF_A_TAG = re.compile(rb"<(?:[?/!A-Za-z_][^<>\n]*+)?\Z")
_CLOSERS = {b"<!--": b"-->", b"<![CDATA[": b"]]>"}
_SPACE = re.compile(rb"\s{0,%d}" % MARGIN)
_ENCODING = re.compile(rb"""encoding\s*=\s*["']([\w.:-]+)""")
_LONE_TREE = re.compile(rb"(<\?xml\s[^<>]{0,200}>)?\s*(?=<alpino_ds[\s>])")
_WRAPPER = re.compile(
    rb"(?:\xef\xbb\xbf|\s|<\?[^>]*>|<!DOCTYPE[^>]*>|<!--.*?-->)*+"
    rb"<(?!alpino_ds[\s>/])([A-Za-z_][\w.:-]*+)[^<>]*(?<!/)>",
    re.DOTALL,
)
_SENTID = re.compile(
    rb"""<sentence\s[^<>]{0,2000}?\bsentid\s*=\s*(?:"([^"<]{,500})"|'([^'<]{,500})')"""
)
_REFERENCE = re.compile(r"&#?\w{1,8};")
_SENTENCE = re.compile(rb"<sentence\b[^<>]{0,2000}>([^<]{0,20000})")
# UTF-16 text among narrow text, and narrow text in what was converted from UTF-16.
_OTHER_WIDTH = (
    b"\0".join(bytes([letter]) for letter in b"alpino_ds"),
    b"alpino_d".decode("utf-16-le").encode(),
    b"lpino_ds".decode("utf-16-le").encode(),
    b"alpino_d".decode("utf-16-be").encode(),
    b"lpino_ds".decode("utf-16-be").encode(),
)


@dataclass(slots=True)
class Document:
    xml: bytes
    encoding: str
    """As last declared, or empty."""
    offset: int
    line: int
    space: int = 0
    """The number of bytes of white space that follow."""
    flaw: RefusalError | None = None
    """Why it is not worth parsing."""

    @property
    def end(self) -> int:
        return self.offset + len(self.xml)

    @property
    def sentid(self) -> str:
        found = _SENTID.search(self.xml, max(self.xml.rfind(b"<sentence "), 0))
        return self._text(found[found.lastindex or 0]) if found else ""

    @property
    def sentence(self) -> str:
        found = _SENTENCE.search(self.xml)
        return self._text(found[1]) if found else ""

    def _text(self, raw: bytes) -> str:
        try:
            raw = to_utf8(b"<" + raw, self.encoding)[1:]
        except RefusalError:
            return raw.decode("utf-8", "backslashreplace").strip()
        text = raw.decode("utf-8", "backslashreplace").strip()
        return _REFERENCE.sub(lambda reference: html.unescape(reference[0]), text)


def lone_document(data: bytes) -> Document | None:
    """The fast path: what `scan` finds in a whole file that is one tree and nothing else."""
    prolog = _LONE_TREE.match(data)
    if prolog is None:
        return None
    start = prolog.end()
    xml = data[start:].rstrip()
    if not xml.endswith(_END_TAG) or xml.find(b"alpino_ds", 2) != len(xml) - 10:
        return None
    return Document(xml, _declared(prolog[0]), start, 1 + data.count(b"\n", 0, start))


class Scanner:
    """The documents of a stream, in bounded memory, the same wherever its blocks end."""

    def __init__(self, stream: Stream, line: int = 1, encoding: str = "") -> None:
        self._stream, self._line, self._encoding = stream, line, encoding
        self._unclosed = b""
        self._in_hole = False

    def __iter__(self) -> Iterator[Document]:
        stream = self._stream
        if not stream.position and (wrapper := _WRAPPER.match(stream.peek(BLOCK))):
            self._unclosed = b"</" + wrapper[1]
        announced = found = False
        while True:
            data, at = stream.window(_NEAR)
            mark = _BETWEEN_TREES.search(data, at, at + BLOCK + _LONGEST_TAG)
            if mark is None or mark.start() > at + BLOCK:
                self._pass_gap(data, at, min(at + BLOCK, len(data)))
                if at + BLOCK >= len(data):
                    break
                continue
            self._pass_gap(data, at, mark.start())
            if mark.lastgroup == "declaration":
                self._encoding, announced = _declared(mark[0]), True
                self._advance(data, mark.start(), mark.end())
            elif mark.lastgroup is None:
                data, at = stream.window(_FAR)
                end = _past_literal(data, mark[0], at, at + MAX_BYTES, _swallows_trees)
                self._advance(data, at, end)
            else:
                announced, found, self._in_hole = False, True, False
                yield self._document(data, mark)
        if found and (announced or self._unclosed or _HALF_A_TAG.search(data, at)):
            stream.damage.note(f"the XML is cut short at line {self._line}")

    def _advance(self, data: bytes, start: int, end: int) -> None:
        self._line += data.count(b"\n", start, end)
        self._stream.skip(end - start)

    def _pass_gap(self, data: bytes, start: int, end: int) -> None:
        """Between trees anything may stand, except the signs of a tree that cannot be seen."""
        if end - start > 2:
            gap = data[start:end]
            if self._unclosed and self._unclosed in data[start : end + len(self._unclosed)]:
                self._unclosed = b""
            if not self._in_hole and (b"\0" in gap or not gap.isascii()):
                self._check_hole(gap)
        self._advance(data, start, end)

    def _check_hole(self, gap: bytes) -> None:
        damage = self._stream.damage
        if any(sign in gap for sign in _OTHER_WIDTH):
            damage.note(f"UTF-16 is mixed with another encoding after line {self._line}")
            self._in_hole = True
        elif b"\0" in gap:
            if not damage:
                damage.note(f"there is binary data among the trees after line {self._line}")
            self._in_hole = True

    def _document(self, data: bytes, mark: re.Match[bytes]) -> Document:
        start = mark.start()
        end, closed = _near_end(data, start), True
        if mark.lastgroup != "start" or end < 0:
            data, start = self._stream.window(_FAR)
            end, closed = _tree_end(data, start, mark)
        document = Document(data[start:end], self._encoding, self._stream.position, self._line)
        self._advance(data, start, end)
        if end - start > MAX_BYTES:
            message = f"the tree has more than {MAX_BYTES:,} bytes, which is the limit"
            document.flaw = RefusalError("tree_too_large", message)
            if not closed:
                self._pass_rest_of_tree()
        elif mark.lastgroup != "start":
            self._unclosed = b""  # What looked like a wrapper may be this tree's damaged tag.
            document.flaw = RefusalError("ill_formed_xml", "the tree has no <alpino_ds> start tag")
        elif not closed:
            message = f"the tree breaks off at line {self._line}, before </alpino_ds>"
            document.flaw = RefusalError("ill_formed_xml", message)
        elif space := _SPACE.match(data, end):
            document.space = space.end() - end
        return document

    def _pass_rest_of_tree(self) -> None:
        while True:
            data, at = self._stream.window(_NEAR)
            if mark := _BOUNDARY.search(data, at):
                self._advance(data, at, mark.end() if mark.lastgroup == "end" else mark.start())
                return
            last = len(data) - at <= _LONGEST_TAG
            self._advance(data, at, len(data) - (0 if last else _LONGEST_TAG))
            if last:
                return


def _declared(declaration: bytes) -> str:
    found = _ENCODING.search(declaration)
    return found[1].decode() if found else ""


def _near_end(data: bytes, start: int) -> int:
    """The fast path: where an ordinary tree ends, without looking far ahead. Otherwise -1."""
    end = data.find(_END_TAG, start, start + _NEAR // 2)
    if end < 0 or data.find(b"alpino_ds", start + 2, end) >= 0 or _EMPTY_TREE.match(data, start):
        return -1
    if data.find(b"?", start, end) >= 0 and data.find(b"<?xml", start, end) >= 0:
        return -1
    if data.find(b"!", start, end) >= 0:
        for opener, closer in _CLOSERS.items():
            if (at := data.rfind(opener, start, end)) >= 0 > data.find(closer, at + 4, end):
                return -1
    return end + len(_END_TAG)


def _tree_end(data: bytes, start: int, first: re.Match[bytes]) -> tuple[int, bool]:
    """Where the tree stops, and whether that is at its own end tag."""
    at, limit = start + len(first[0]), start + MAX_BYTES + 1
    if first.lastgroup == "end":
        return at, True
    if empty := _EMPTY_TREE.match(data, start):
        return empty.end(), True
    while (mark := _WITHIN_TREE.search(data, at, limit + _LONGEST_TAG)) and mark.start() < limit:
        if mark.lastgroup == "end":
            return mark.end(), True
        if mark.lastgroup:
            return mark.start(), False
        at = _past_literal(data, mark[0], mark.start(), limit, _leaves_tree)
    return min(limit, len(data)), False


def _past_literal(
    data: bytes, opener: bytes, at: int, limit: int, runs_away: Callable[[bytes], bool]
) -> int:
    """Past a comment or CDATA section. One that was left open must not swallow later trees."""
    start = at + len(opener)
    reopened = data.find(opener, start, limit)
    closer = data.find(_CLOSERS[opener], start, limit if reopened < 0 else reopened)
    return start if closer < 0 or runs_away(data[start:closer]) else closer + 3


def _leaves_tree(literal: bytes) -> bool:
    """Whether what opened in one tree is closed only by a `-->` or `]]>` of a later one."""
    return 0 <= literal.find(b"</alpino_ds") < literal.rfind(b"<alpino_ds")


def _swallows_trees(comment: bytes) -> bool:
    """A log line may hold `<!--`. Trees that are commented out start or end their comment."""
    inside = max(comment.rfind(b"<node"), comment.rfind(b"</alpino_ds"))
    bare = comment.strip()
    meant = bare.startswith((b"<alpino_ds", b"<?xml")) or bare.endswith(_END_TAG)
    return 0 <= comment.find(b"<alpino_ds") < inside and not meant
