"""Look-up tables as they are pasted from a spreadsheet or a manual."""

import csv
import io
import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import dropwhile, pairwise
from typing import Any

from calc.authoring import limits
from calc.authoring.table_entries import GAP
from calc.characters import plain
from calc.errors import InputError
from calc.reading import read_number
from calc.text import LANGUAGES, phrase
from thermoweb.authoring.codecs import typed
from thermoweb.tabular import Limits, Table, TableError, read_pasted

# No arithmetic: a heading such as 10-20 must not be read as minus ten.
_NUMBER = re.compile(r"[-+]?[.,]?\d[\d .,']*(?:[eEеЕ][-+]?\d+|[*xх] ?10\^[-+]?\d+)?")
_CORNER = "\\"
_FLAGS = {typed(flag, language): flag for flag in (True, False) for language in LANGUAGES}
_LIMITS = Limits(size=limits.FILE_BYTES, rows=limits.VARIANTS + 50)


def pasted_table(text: str) -> Table:
    """Cells may also be parted by spaces alone, as they are when copied from a PDF."""
    lines = [line.split() for line in text.splitlines() if line.strip()]
    widths = {len(cells) for cells in lines[1:]}
    is_even = len(widths) == 1 and min(widths) > 1 and min(widths) - len(lines[0]) in (0, 1)
    if is_even and not re.search(r"[\t;]|, ", text):
        lines[0][:0] = [""] * (min(widths) - len(lines[0]))
        text = tabbed(lines)
    return read_pasted(text, limits=_LIMITS)


def tabbed(rows: Iterable[Sequence[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter="\t", lineterminator="\n").writerows(rows)
    return text.getvalue().removesuffix("\n")


def read_grid(text: str, language: str, *, keep_order: bool = False) -> dict[str, Any]:
    """``rows``, ``values`` and perhaps ``columns``. Two columns or two rows are one dimension,
    unless they begin with a corner.
    """
    rows = [_without_empty_end(row.cells) for row in pasted_table(text).rows]
    width = max(map(len, rows), default=0)
    if len(rows) < 2 or width < 2:
        raise InputError(phrase("A table needs at least two rows and two columns."))
    if len(rows) * width > 2 * limits.TABLE_VALUES:
        raise InputError(
            phrase("There may be up to {limit} of these.").format(limit=limits.TABLE_VALUES)
        )
    if len(rows) > 2 and width > 2 and len(rows[0]) == width - 1 and _is_number(rows[0][0]):
        rows[0].insert(0, "")  # The empty corner wasn't copied.
    rows = [row + [""] * (width - len(row)) for row in rows]
    if 2 in (width, len(rows)) and not _has_corner(rows):
        rows = _turned(rows) if width > 2 else rows
        body = rows[1:] if _is_heading(*rows[0]) else rows
        body = body if keep_order else _rising(body, language)
        points = [_point(row[0], language) for row in body]
        return {"rows": points, "values": [_value(row[1], language) for row in body]}
    if not keep_order:
        for _side in ("rows", "columns"):
            rows = _turned([rows[0], *_rising(rows[1:], language)])
    return {
        "rows": [_point(row[0], language) for row in rows[1:]],
        "columns": [_point(cell, language) for cell in rows[0][1:]],
        "values": [[_value(cell, language) for cell in row[1:]] for row in rows[1:]],
    }


def grid_text(table: Mapping[str, Any], language: str) -> str:
    """In a form that ``read_grid`` can take in only one way."""
    rows: list[list[Any]] = [["x", "y"]] if len(table["values"]) == 1 else []
    if "columns" in table:
        across = table["columns"]["points"]
        rows = [[_CORNER if 1 in (len(across), len(table["values"])) else "", *across]]
    for point, values in zip(table["rows"]["points"], table["values"], strict=True):
        rows.append([point, *values] if "columns" in table else [point, values])
    return tabbed([_cell(value, language) for value in row] for row in rows)


def _without_empty_end(cells: Sequence[str]) -> list[str]:
    return list(dropwhile(lambda cell: not cell, reversed(cells)))[::-1]


def _has_corner(rows: list[list[str]]) -> bool:
    """Whether there are headings both along the top and down the side."""
    corner = rows[0][0]
    is_vacant = not corner or _CORNER in corner
    return corner == _CORNER or (is_vacant and _is_number(rows[0][1]) and _is_number(rows[1][0]))


def _is_heading(argument: str, value: str) -> bool:
    """A first row with a slip in it, such as ``50 | O.82``, is still a row."""
    is_mistyped = sum(map(str.isdecimal, value)) > sum(map(str.isalpha, value)) and " " not in value
    return not (_is_number(argument) or _is_number(value) or _is_gap(value) or is_mistyped)


def _cell(value: Any, language: str) -> str:
    is_disguised = isinstance(value, str) and (_is_number(value) or value in _FLAGS)
    return f"«{value}»" if is_disguised else typed(value, language)


def _turned(rows: list[list[str]]) -> list[list[str]]:
    return [list(column) for column in zip(*rows, strict=True)]


def _rising(rows: list[list[str]], language: str) -> list[list[str]]:
    """Manuals list outdoor temperatures downwards."""
    points = [_point(row[0], language) for row in rows]
    are_numbers = all(type(point) is float for point in points)
    return rows[::-1] if are_numbers and all(a > b for a, b in pairwise(points)) else rows


def _is_number(cell: str) -> bool:
    return len(cell) < 50 and _NUMBER.fullmatch(plain(cell)) is not None


def _is_gap(cell: str) -> bool:
    return plain(cell) in ("", GAP)


def _point(cell: str, language: str) -> Any:
    if _is_number(cell):
        return read_number(cell, "1", language)
    if not cell:
        raise TableError(phrase("Every row and column of a table needs a heading."))
    return _FLAGS.get(cell, cell.strip("«»"))


def _value(cell: str, language: str) -> float | str:
    if _is_gap(cell):
        return GAP
    if not _is_number(cell):
        raise TableError(phrase("“{cell}” in the table isn't a number.").format(cell=cell[:40]))
    return read_number(cell, "1", language)
