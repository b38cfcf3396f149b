"""A task's texts, units and values in the active language."""

from django.utils.html import format_html
from django.utils.safestring import SafeString

from calc.expr import Value
from calc.quantities import Quantity
from calc.text import Text
from calc.typeset import Formula, typeset_symbol, value_text
from calc.units import unit_label
from thermoweb.language import page_language


def said(text: Text | None) -> str:
    return "" if text is None else text.render(page_language())


def symbol_of(notation: Text) -> Formula:
    return typeset_symbol(said(notation), page_language())


def unit_of(unit: str) -> str:
    return unit_label(unit, page_language())


def amount(part: Quantity, value: Value) -> str:
    """``43,93 кг у.п./ГДж``; a size from a catalogue by its name there, if it has one."""
    text = value_text(part, value, page_language())
    return with_unit(text, part.unit) if part.is_number else text


def with_unit(number: str, unit: str) -> str:
    label = unit_of(unit)
    return f"{number}\N{NO-BREAK SPACE}{label}" if label else number


def caption(label: str, symbol: Formula | str, unit: str) -> SafeString:
    """``Wall thickness δ, mm``, without whichever parts are empty."""
    name = format_html("{} {}", label, symbol) if label and symbol else label or symbol
    shown = unit_of(unit)
    return (
        format_html('{}, <span class="m-unit">{}</span>', name, shown)
        if shown
        else format_html("{}", name)
    )
