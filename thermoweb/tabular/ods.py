"""Reads LibreOffice's ODS.

The format says "this row, a million times" in a few bytes, and libraries for it expand that
before any limit can apply. So the XML is streamed here, and repeats are counted as they come.
"""

from collections.abc import Iterator
from itertools import repeat
from typing import IO
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

from thermoweb.tabular import values
from thermoweb.tabular.table import Collector, Faulty

_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("table", "office", "text", "style")
)
_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_CELLS = (_TABLE + "table-cell", _TABLE + "covered-table-cell")
_SPACES = {_TEXT + "s": " ", _TEXT + "tab": "\t", _TEXT + "line-break": "\n"}


def read_ods(content: IO[bytes], collector: Collector) -> None:
    hidden_styles: set[str | None] = set()
    number, hidden = 0, False
    for event, element in iterparse(content, events=("start", "end")):
        if event == "start":
            if element.tag == _TABLE + "table":
                number, hidden = 0, element.get(_TABLE + "style-name") in hidden_styles
        elif element.tag == _STYLE + "style":
            if any(part.get(_TABLE + "display") == "false" for part in element):
                hidden_styles.add(element.get(_STYLE + "name"))
        elif element.tag == _TABLE + "table-row":
            times = _repeats(element, "rows")
            if not hidden:
                _add_row(element, range(number + 1, number + 1 + times), collector)
            number += times
            element.clear()
        elif element.tag == _TABLE + "table":
            collector.end_sheet(element.get(_TABLE + "name", ""))


def _repeats(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}-repeated", "1")), 1)


def _add_row(row: Element, numbers: range, collector: Collector) -> None:
    runs = [(_value(cell), _repeats(cell, "columns")) for cell in row if cell.tag in _CELLS]
    while runs and not (isinstance(runs[-1][0], Faulty) or runs[-1][0].strip()):
        runs.pop()
    for number in numbers if runs else ():
        if not collector.add(number, _expanded(runs, collector.limits.columns + 1)):
            return


def _expanded(runs: list[tuple[str | Faulty, int]], most: int) -> Iterator[str | Faulty]:
    for value, times in runs:
        yield from repeat(value, min(times, most))
        most = max(most - times, 1)


def _value(cell: Element) -> str | Faulty:
    kind, formula = cell.get(_OFFICE + "value-type"), cell.get(_TABLE + "formula")
    shown = "\n".join(_shown_text(part) for part in cell if part.tag == _TEXT + "p")
    number = cell.get(_OFFICE + "value")
    if cell.get(_CALC_TYPE) == "error" or (formula and shown.startswith(("#", "Err:"))):
        return values.error_cell(shown)
    if number is not None and kind == "percentage":
        return values.number_text(float(number), "%")
    if number is not None and kind in ("float", "currency"):
        return values.number_text(float(number), "0" * len(shown) if shown.isdigit() else "")
    if kind == "boolean":
        return values.truth_text(cell.get(_OFFICE + "boolean-value") == "true")
    if kind in ("date", "time"):
        return values.date_cell(cell.get(_OFFICE + "date-value", shown))
    if formula and not shown and kind != "string":
        return values.unsaved_formula(formula.removeprefix("of:"))
    return shown or cell.get(_OFFICE + "string-value", "")


def _shown_text(element: Element) -> str:
    inner = (_SPACES.get(part.tag) or _shown_text(part) for part in element)
    tails = (part.tail or "" for part in element)
    return (element.text or "") + "".join(a + b for a, b in zip(inner, tails, strict=True))
