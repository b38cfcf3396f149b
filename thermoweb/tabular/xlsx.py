"""Reads Excel's XLSX."""

import io
import warnings
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from thermoweb.tabular import values
from thermoweb.tabular.table import Collector, Faulty


def read_xlsx(data: bytes, collector: Collector) -> None:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # about features that it skips
        with closing(_open(data, results=True)) as book, closing(_open(data, False)) as formulas:
            _read_book(book, formulas, collector)


def _open(data: bytes, results: bool) -> Any:
    import openpyxl  # Slow to import, and most runs of the command line don't need it.

    file = io.BytesIO(data)
    return openpyxl.load_workbook(file, read_only=True, data_only=results, keep_links=False)


def _read_book(book: Any, formulas: Any, collector: Collector) -> None:
    for sheet, source in zip(book.worksheets, formulas.worksheets, strict=True):
        if sheet.sheet_state == "visible":
            rows = zip(_rows(sheet), _rows(source), strict=True)
            for number, (row, written) in enumerate(rows, start=1):
                collector.add(number, map(_text, row, written))
        collector.end_sheet(sheet.title)


def _rows(sheet: Any) -> Iterator[tuple[Any, ...]]:
    sheet.reset_dimensions()  # The size that a file declares is often wrong.
    yield from sheet.iter_rows()


def _text(cell: Any, written: Any) -> str | Faulty:
    value = cell.value
    if value is None:
        if written.data_type == "f" and cell.data_type != "str":
            formula = str(getattr(written.value, "text", written.value))
            return values.unsaved_formula(formula, cell.number_format)
        return ""
    if cell.data_type == "e":
        return values.error_cell(value)
    if isinstance(value, str):
        return value.replace("_x000D_", "")
    if isinstance(value, bool):
        return values.truth_text(value)
    if isinstance(value, int | float):
        return values.number_text(value, cell.number_format or "")
    return values.date_cell(value)
