"""Tables of values, cut into parts that fit the width of a sheet."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import groupby

from django.utils.html import format_html, strip_tags

from calc.evaluate import Values
from calc.problem import Problem
from calc.quantities import Quantity, Rows
from calc.typeset import value_text
from thermoweb.language import page_language
from thermoweb.sheets.presenting.quantities import QuantityView
from thermoweb.sheets.presenting.words import caption, said

GAP = "—"
_PAGE = 100  # The width of a sheet, in figures.
_PADDING = 3
_MOST_PADDED = 5
_DECIMAL = re.compile(r"(−?\d[\d\xa0]*)(?:[.,](\d+))?")
_WIDEST_NAME = 22
_MOST_NAMED_COLUMNS = 4

Line = tuple[str, Sequence[str]]


@dataclass(frozen=True)
class Part:
    columns: Sequence[str]
    lines: Sequence[Line]


@dataclass(frozen=True)
class Grid:
    """``corner`` heads the lines' names, and ``above`` all the columns.

    Any text may be safe HTML. ``legend`` explains the symbols that head the columns.
    A table of one long line also has it as a ``strip`` of pairs, which can wrap on a screen.
    """

    corner: str
    columns: Sequence[str]
    lines: Sequence[Line]
    title: str = ""
    above: str = ""
    legend: Sequence[str] = ()
    notes: Sequence[str] = field(default_factory=list)
    strip: Sequence[tuple[str, str]] = ()

    @property
    def name(self) -> str:
        return strip_tags(self.title or self.corner)

    @property
    def parts(self) -> list[Part]:
        """As few as fit, and about equally wide."""
        names = [self.corner, *(name for name, _cells in self.lines)]
        room = _PAGE - min(max(len(strip_tags(name)) for name in names), _WIDEST_NAME) - _PADDING
        widths = [self._width(n) for n in range(len(self.columns))]
        for count in range(1, len(widths) + 1):
            size = -(-len(widths) // count)
            cuts = [slice(start, start + size) for start in range(0, len(widths), size)]
            if size == 1 or all(sum(widths[cut]) <= room for cut in cuts):
                return [
                    Part(self.columns[cut], [(name, cells[cut]) for name, cells in self.lines])
                    for cut in cuts
                ]
        return []

    def _width(self, column: int) -> int:
        """A heading wraps between its words, and a value doesn't."""
        words = strip_tags(self.columns[column]).split(" ")
        values = (cells[column] for _name, cells in self.lines)
        return min(max(map(len, (*words, *values))), _WIDEST_NAME) + _PADDING


@dataclass(frozen=True)
class Datum:
    quantity: QuantityView
    value: str


@dataclass(frozen=True)
class Data:
    """Givens or readings: the single ``values``, and ``grids`` of those that have rows."""

    values: list[Datum]
    grids: list[Grid]
    has_assumed: bool

    def __bool__(self) -> bool:
        return bool(self.values or self.grids)


def align_decimals(values: Sequence[str]) -> list[str]:
    """Plain numbers get as many decimals as the longest, so that a column lines up."""
    numbers = [_DECIMAL.fullmatch(value) for value in values]
    places = max((len(found[2] or "") for found in numbers if found), default=0)
    if not 0 < places <= _MOST_PADDED:
        return list(values)
    mark = "." if page_language() == "en" else ","
    return [
        f"{found[1]}{mark}{(found[2] or '').ljust(places, '0')}" if found else value
        for found, value in zip(numbers, values, strict=True)
    ]


def present_data(
    problem: Problem, parts: Sequence[Quantity], views: Mapping[str, QuantityView], values: Values
) -> Data:
    single = [
        Datum(views[part.key], _value(part, part.key, values)) for part in parts if not part.rows
    ]
    grids = [
        _rows_grid(problem, rows, [(part, views[part.key]) for part in group], values)
        for rows, group in _by_rows(parts)
    ]
    return Data(single, grids, any(part.assumed for part in parts))


def _by_rows(parts: Sequence[Quantity]) -> Iterator[tuple[Rows, list[Quantity]]]:
    order = list(dict.fromkeys(part.rows for part in parts))
    ordered = sorted(parts, key=lambda part: order.index(part.rows))
    for rows, group in groupby(ordered, key=lambda part: part.rows):
        if rows is not None:
            yield rows, list(group)


def _value(part: Quantity, cell: str, values: Values) -> str:
    return value_text(part, values[cell], page_language()) if cell in values else GAP


def _rows_grid(
    problem: Problem, rows: Rows, columns: list[tuple[Quantity, QuantityView]], values: Values
) -> Grid:
    is_crowded = len(columns) > _MOST_NAMED_COLUMNS
    heads, legend = [], []
    for part, view in columns:
        label = view.label + ("*" if part.assumed else "")
        if is_crowded and view.symbol:
            legend.append(format_html("{} — {}", view.symbol, label))
            label = ""
        heads.append(caption(label, view.symbol, part.unit))
    down = [
        align_decimals([_value(part, cell.key, values) for cell in problem.cells_of(part.key)])
        for part, _view in columns
    ]
    lines = [(said(rows.name(row)), cells) for row, cells in enumerate(zip(*down, strict=True))]
    notes = list(dict.fromkeys(view.note for _part, view in columns if view.note))
    return Grid(said(rows.label), heads, lines, legend=legend, notes=notes)
