"""A drawn proof net has the words below, each type unfolded above its word, and links on top."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from aethelflow.drawing.drawable import Drawable
from aethelflow.escaping import cells, markup, printable
from aethelflow.logic.nets import Link
from aethelflow.logic.types import Arrow, Bang, Box, Diamond, Type

# Text is set in a fixed-width font, so that its width is known without a font to measure.
_FONT = "'DejaVu Sans Mono',Menlo,Consolas,monospace"
_ADVANCE = 0.61
_SMALL, _LARGE = 11, 14
_MARGIN, _ROW, _LINK_ROW, _WORD_GAP = 14, 25, 10, 12
_INK, _FAINT, _MODAL = "#1c2430", "#8b95a3", "#6b3fa0"
_SUPPLIED, _ASKED = "#1f5fa8", "#b4530a"


@dataclass(slots=True)
class _Node:
    """An atom, an implication, or a run of modalities."""

    label: str
    supplied: bool
    children: Sequence["_Node"]
    before: float
    after: float
    """The room that it and all above it need to the left and to the right."""
    level: int
    """How many rows it lies below the atoms."""
    x: float = 0


class _Drawing(NamedTuple):
    width: float
    height: float
    body: str


def draw_net(proof: Drawable) -> str:
    """One proof as an SVG image that needs no style sheet."""
    title = " ".join(word.text for word in proof.words)
    return _image(_draw(proof), f"Proof net of {title}")


def draw_nets(proofs: Sequence[Drawable]) -> str:
    """Several proofs in one image, each under its id."""
    if len(proofs) == 1:
        return draw_net(proofs[0])
    width, height, parts = 0.0, 0.0, []
    for proof in proofs:
        drawing, caption = _draw(proof), _width(proof.id, _SMALL)
        parts.append(_text(_MARGIN + caption / 2, height + _ROW, proof.id, _FAINT))
        parts.append(f'<g transform="translate(0 {height + _ROW:.0f})">{drawing.body}</g>')
        width = max(width, drawing.width, caption + 2 * _MARGIN)
        height += drawing.height + _ROW
    return _image(_Drawing(width, height, "".join(parts)), f"{len(proofs)} proof nets")


def _image(drawing: _Drawing, title: str) -> str:
    width, height = round(drawing.width), round(drawing.height)
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" role="img" font-family="{_FONT}" font-size="{_SMALL}" '
        f'text-anchor="middle"><title>{markup(title)}</title>'
        f'<rect width="{width}" height="{height}" fill="#fff"/>{drawing.body}</svg>'
    )


def _draw(proof: Drawable) -> _Drawing:
    columns = [(word.text, word.type, True) for word in proof.words]
    columns.append(("⊢", proof.net.goal, False))
    roots, nodes, left = [], list[_Node](), float(_MARGIN)
    for text, type_, supplied in columns:
        root = _unfold(type_, supplied)
        half = _width(text, _LARGE) / 2
        root.x = left + max(root.before, half)
        left = root.x + max(root.after, half) + _WORD_GAP
        nodes += _place(root)
        roots.append(root)

    atoms = [node for node in nodes if not node.children]
    levels = _stack(proof.net.links)
    top = _MARGIN + 16 + _LINK_ROW * max(levels.values())
    floor = top + _ROW * (max(root.level for root in roots) + 1) + 4
    links = "".join(_link(atoms[i], atoms[j], top - 9, level) for (i, j), level in levels.items())
    stems = "".join(f"M{r.x:.0f} {top + _ROW * r.level}V{floor - 11}" for r in roots)
    words = "".join(
        f"<g><title>{markup(type_.text)}</title>{_text(root.x, floor + 4, text, _INK)}</g>"
        for (text, type_, _), root in zip(columns, roots, strict=True)
    )
    body = (
        f'<g class="links" fill="none" stroke="{_INK}" stroke-width="1.2">{links}</g>'
        f'<g fill="none" stroke="{_FAINT}">{"".join(_branches(nodes, top))}'
        f'<path d="{stems}"/></g>'
        f'<g class="types">{"".join(_label(node, top) for node in nodes)}</g>'
        f'<g class="words" font-size="{_LARGE}" font-weight="bold">{words}</g>'
    )
    return _Drawing(left - _WORD_GAP + _MARGIN, floor + 8 + _MARGIN, body)


def _unfold(type_: Type, supplied: bool) -> _Node:
    def node(label: str, *children: _Node) -> _Node:
        half, spread = _width(label, _SMALL) / 2 + 6, _spread(children)
        before = max([half, *(spread + child.before for child in children[:1])])
        after = max([half, *(spread + child.after for child in children[-1:])])
        level = max((child.level + 1 for child in children), default=0)
        return _Node(label, supplied, children, before, after, level)

    *layers, result = type_.spine()
    tree = node(result.text)
    for layer in reversed(layers):
        match layer:
            case Arrow(argument):
                tree = node("⊸", _unfold(argument, not supplied), tree)
            case Diamond(label) | Box(label):
                tree = node(("◇" if isinstance(layer, Diamond) else "□") + label, tree)
            case Bang(Diamond() | Box()):
                tree = node("!" + tree.label, *tree.children)
            case Bang():
                tree = node("!", tree)
    return tree


def _spread(children: Sequence[_Node]) -> float:
    """How far each of a node's children lies to its side."""
    return max((children[0].after + children[1].before) / 2, 15) if len(children) == 2 else 0


def _place(root: _Node) -> Iterator[_Node]:
    """Give every node above the root its x. The atoms come in written order."""
    stack = [root]
    while stack:
        node = stack.pop()
        yield node
        for child, side in zip(reversed(node.children), (1, -1), strict=False):
            child.x = node.x + side * _spread(node.children)
            stack.append(child)


def _stack(links: Sequence[Link]) -> dict[Link, int]:
    """The level of each link: one above all shorter links that it passes over."""
    skyline, levels = [0] * (2 * len(links)), {}
    for i, j in sorted(links, key=lambda link: link[1] - link[0]):
        levels[i, j] = level = max(skyline[i : j + 1]) + 1
        skyline[i : j + 1] = [level] * (j + 1 - i)
    return levels


def _link(left: _Node, right: _Node, base: float, level: int) -> str:
    """It runs from the atom that is supplied to the atom that asks for it."""
    rise, run = level * _LINK_ROW, right.x - left.x - 14
    tip = left.x if right.supplied else right.x
    return (
        f'<path d="M{left.x:.0f} {base}v{-rise}q0-7 7-7h{run:.0f}q7 0 7 7v{rise}'
        f'M{tip - 3:.0f} {base - 5}l3 5 3-5"/>'
    )


def _branches(nodes: Sequence[_Node], top: float) -> Iterator[str]:
    for node in nodes:
        # An implication that is asked for is an abstraction: a par link, dashed by custom.
        dashes = ' stroke-dasharray="3 2"' if node.label == "⊸" and not node.supplied else ""
        path = "".join(
            f"M{node.x:.0f} {top + _ROW * node.level}H{child.x:.0f}V{top + _ROW * child.level}"
            for child in node.children
        )
        if path:
            yield f'<path d="{path}"{dashes}/>'


def _label(node: _Node, top: float) -> str:
    y, width = top + _ROW * node.level, _width(node.label, _SMALL) + 6
    if node.label == "⊸":
        # Drawn, since few fonts have a legible glyph for it.
        return (
            f'<path d="M{node.x - 9:.0f} {y - 6}h18v12h-18z" fill="#fff"/>'
            f'<path d="M{node.x - 6:.0f} {y}h7a2.5 2.5 0 1 1 5 0a2.5 2.5 0 1 1-5 0" fill="none" '
            f'stroke="{_INK}" stroke-width="1.2"/>'
        )
    if node.children:
        # A lone ! would vanish in its branch.
        ink, paper = _MODAL, "#e9dff6" if node.label == "!" else "#fff"
    else:
        ink, paper = (_SUPPLIED, "#e3eefb") if node.supplied else (_ASKED, "#fdeedd")
    return (
        f'<rect x="{node.x - width / 2:.0f}" y="{y - 8}" width="{width:.0f}" height="16" rx="4" '
        f'fill="{paper}"/>{_text(node.x, y + 4, node.label, ink)}'
    )


def _text(x: float, y: float, text: str, colour: str) -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" fill="{colour}">{markup(text)}</text>'


def _width(text: str, size: int) -> float:
    return cells(printable(text)) * size * _ADVANCE
