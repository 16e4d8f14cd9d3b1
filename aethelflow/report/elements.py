"""An element is a piece of HTML, in which whatever is not itself an element is escaped."""

from collections.abc import Iterable

from aethelflow.escaping import markup
from aethelflow.report.tables import Table


class Html(str):
    """Text that is markup already."""


def join(parts: Iterable[str], separator: str = "") -> Html:
    return Html(separator.join(part if isinstance(part, Html) else markup(part) for part in parts))


def tag(name: str, *children: str, **attributes: str) -> Html:
    """`tag("p.note", ...)` is a p of class note."""
    name, _, classes = name.partition(".")
    pairs = ({"class": classes} if classes else {}) | attributes
    spelled = "".join(f' {key}="{markup(value)}"' for key, value in pairs.items())
    return Html(f"<{name}{spelled}>{join(children)}</{name}>")


def table(content: Table, kind: str = "") -> Html:
    def row(cell: str, texts: Iterable[str]) -> Html:
        names = (cell + (".number" if side == ">" else "") for side in content.align)
        return tag("tr", *map(tag, names, texts))

    body = tag("tbody", *(row("td", texts) for texts in content.rows))
    return tag("div.scroll", tag(f"table.{kind}", tag("thead", row("th", content.header)), body))


def marked(parts: Iterable[tuple[str, bool]], separator: str) -> Html:
    return join((tag("mark", text) if at_fault else text for text, at_fault in parts), separator)
