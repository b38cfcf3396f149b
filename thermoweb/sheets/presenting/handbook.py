"""The handbook tables that a student reads values from."""

import math
from collections.abc import Sequence
from functools import lru_cache

from django.utils.html import format_html
from django.utils.translation import gettext as _

from calc.numbers import format_number, superscript
from calc.tables import Axis, Table
from calc.text import Text
from calc.typeset import number_text, value_text
from thermoweb.language import page_language
from thermoweb.sheets.presenting.grids import GAP, Grid, align_decimals
from thermoweb.sheets.presenting.words import caption, said, symbol_of, unit_of

_COMPUTED_FIGURES = 4
_TEMPERATURE_PLACES = 2
_MOST_LINES_DOWN = 4


def present_tables(tables: Sequence[Table]) -> list[Grid]:
    """One-dimensional tables along the same axis, such as a fluid's properties, become one."""
    groups: dict[object, list[Table]] = {}
    for table in tables:
        axis = table.axes[0]
        shared = (axis.label, tuple(axis.points), axis.unit, axis.between)
        groups.setdefault(shared if len(table.axes) == 1 else table, []).append(table)
    return [_grid(tuple(group), page_language()) for group in groups.values()]


@lru_cache(maxsize=512)
def _grid(tables: tuple[Table, ...], _language: str) -> Grid:
    first, down = tables[0], tables[0].axes[0]
    notes = list(dict.fromkeys(said(table.note) for table in tables if table.note))
    printed = [_cells(table) for table in tables]
    cells = [[cell for rows in printed for cell in rows[n]] for n in range(len(down.points))]
    lines = list(zip(_points(down), cells, strict=True))
    if len(first.axes) == 2:
        across, title = first.axes[1], _name(first, said(first.title))
        return Grid(_axis(down), _points(across), lines, title, _axis(across), notes=notes)
    if len(tables) > 1:
        return Grid(_axis(down), [_name(t, said(t.title)) for t in tables], lines, notes=notes)
    if down.names or len(lines) <= _MOST_LINES_DOWN:
        return Grid(_axis(down), [_name(first, "")], lines, said(first.title), notes=notes)
    points, values = _points(down), [row[0] for row in cells]
    strip, line = list(zip(points, values, strict=True)), (_name(first, ""), values)
    return Grid(_axis(down), points, [line], said(first.title), notes=notes, strip=strip)


def _name(table: Table, title: str) -> str:
    """A table printed in thousandths says so in its unit, as in ``ν, 10⁻⁶ m²/s``."""
    symbol = symbol_of(table.symbol)
    title = _label_unless_symbol(title, table.symbol) or ("" if symbol else _("Value"))
    if table.scale == 1:
        return caption(title, symbol, table.unit)
    power = math.log10(abs(table.scale) or 1)
    is_power = table.scale > 0 and math.isclose(power, round(power))
    factor = (
        f"10{superscript(round(power))}" if is_power else number_text(table.scale, page_language())
    )
    unit = f"×{factor}\N{NO-BREAK SPACE}{unit_of(table.unit)}".rstrip()
    return format_html('{}, <span class="m-unit">{}</span>', caption(title, symbol, "1"), unit)


def _axis(axis: Axis) -> str:
    return caption(
        _label_unless_symbol(said(axis.label), axis.symbol), symbol_of(axis.symbol), axis.unit
    )


def _label_unless_symbol(label: str, symbol: Text) -> str:
    """What an author left unnamed has its symbol for a label. That is shown once."""
    return "" if label == said(symbol) else label


def _points(axis: Axis) -> list[str]:
    plain = [value_text(None, point, page_language()) for point in axis.points]
    if axis.between == "bands":
        ends = [*plain[1:], ""]
        inner, last = _("from {low}, under {high}"), _("from {low}")
        plain = [
            (inner if b else last).format(low=a, high=b) for a, b in zip(plain, ends, strict=True)
        ]
    pairs = zip(axis.points, plain, strict=True)
    return [said(axis.names[point]) if point in axis.names else text for point, text in pairs]


def _cells(table: Table) -> list[list[str]]:
    values = [value for row in table.grid for value in row]
    texts = iter(_computed_values(table, values) if table.function else _printed_values(values))
    return [[next(texts) for _value in row] for row in table.grid]


def _printed_values(values: Sequence[float | None]) -> list[str]:
    language = page_language()
    return align_decimals(
        [GAP if v is None else number_text(v, language, written=True) for v in values]
    )


def _computed_values(table: Table, values: Sequence[float | None]) -> list[str]:
    """To the same decimal place, unless the values differ a hundredfold."""
    sizes = [abs(value) for value in values if value] or [1.0]
    if table.unit == "°C":
        places = _TEMPERATURE_PLACES
    elif max(sizes) < 100 * min(sizes):
        places = _COMPUTED_FIGURES - 1 - math.floor(math.log10(min(sizes)))
    else:
        language = page_language()
        return [GAP if v is None else format_number(v, language, _COMPUTED_FIGURES) for v in values]
    return _printed_values([None if value is None else round(value, places) for value in values])
