"""The pieces that a formula is built of. Each is kept as HTML and as one line of text."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from html import escape

_MOST_SHIFT = 4
_SPACING = {"·": "\N{NARROW NO-BREAK SPACE}·\N{THIN SPACE}"}


class Binding(IntEnum):
    """How tightly a piece holds together. It is bracketed where a tighter one is needed."""

    OR = 0
    AND = 1
    RELATION = 2
    SUM = 3
    SERIES = 4  # Σ reaches over the whole product that follows it.
    PRODUCT = 5
    POWER = 6
    ATOM = 7


@dataclass(frozen=True, slots=True)
class Box:
    """A stacked fraction holds together more tightly than its ``a / b``, hence two bindings.

    ``lines`` is the height. ``signed`` says that the piece starts with a minus.
    """

    html: str
    text: str
    binding: Binding = Binding.ATOM
    text_binding: Binding = Binding.ATOM
    lines: int = 1
    signed: bool = False


def words(text: str) -> Box:
    return Box(escape(text), text)


def _tall(kind: str, html: str) -> str:
    return f'<span class="m-{kind}">{html}</span>'


def fenced(box: Box, left: str = "(", right: str = ")", kind: str = "round") -> Box:
    html = _tall(kind, box.html) if box.lines > 1 else f"{left}{box.html}{right}"
    return Box(html, f"{left}{box.text}{right}", lines=box.lines)


def operand(box: Box, least: Binding, *, first: bool = False) -> Box:
    """The box, bracketed if it binds too loosely, or if its minus would follow another sign."""
    bracketed = fenced(box)
    if box.binding < least or (box.signed and not first):
        return bracketed
    return replace(box, text=bracketed.text) if box.text_binding < least else box


def row(*parts: Box | str, binding: Binding = Binding.ATOM) -> Box:
    boxes = [words(part) if isinstance(part, str) else part for part in parts]
    html, text = "".join(box.html for box in boxes), "".join(box.text for box in boxes)
    return Box(html, text, binding, binding, max(box.lines for box in boxes), boxes[0].signed)


def joined(boxes: Sequence[Box], between: Box | str, binding: Binding = Binding.ATOM) -> Box:
    parts = [part for box in boxes for part in (between, box)]
    return row(*parts[1:], binding=binding)


def sign(mark: str) -> Box:
    """An operator. A line may break after it, and never before."""
    return Box(_SPACING.get(mark, f"\N{NO-BREAK SPACE}{escape(mark)} "), f" {mark} ")


def slashed(top: Box, bottom: Box) -> Box:
    """A fraction on one line."""
    parts = operand(top, Binding.PRODUCT, first=True), operand(bottom, Binding.POWER)
    return joined(parts, Box("/", " / "), Binding.PRODUCT)


def fraction(top: Box, bottom: Box) -> Box:
    # The stack hangs by its last line, so it is lowered by half the height below the bar.
    shift = f" m-over{min(bottom.lines, _MOST_SHIFT)}" if bottom.lines > 1 else ""
    html = _tall(f"frac{shift}", f"<span>{top.html}</span><span>{bottom.html}</span>")
    text = slashed(top, bottom).text
    if top.signed:
        text = f"({text})"
    return Box(html, text, Binding.POWER, Binding.PRODUCT, top.lines + bottom.lines)


def tied(box: Box) -> Box:
    """Keeps a line from breaking between a tall bracket and its exponent or its function's name."""
    return replace(box, html=_tall("tied", box.html)) if box.lines > 1 else box


def power(base: Box, exponent: Box) -> Box:
    base = operand(base, Binding.ATOM)
    kind = ' class="m-raised"' if base.lines > 1 else ""
    html = f"{base.html}<sup{kind}>{exponent.html}</sup>"
    text = f"{base.text}^{operand(exponent, Binding.ATOM).text}"
    return tied(Box(html, text, Binding.POWER, Binding.POWER, base.lines))


def radical(box: Box) -> Box:
    text = f"√{operand(box, Binding.ATOM).text}"
    return Box(_tall("root", box.html), text, Binding.POWER, Binding.POWER, box.lines)


def overlined(box: Box, text: str) -> Box:
    return Box(_tall("bar", box.html), text)


def cases(lines: Sequence[Box]) -> Box:
    html = _tall("cases", "".join(f"<span>{line.html}</span>" for line in lines))
    text = "{" + "; ".join(line.text for line in lines) + "}"
    return Box(html, text, Binding.OR, lines=sum(line.lines for line in lines))
