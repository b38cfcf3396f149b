"""Reads the XLS of Excel 97–2003."""

import io

import xlrd
from xlrd.biffh import error_text_from_code
from xlrd.book import Book
from xlrd.sheet import Cell

from thermoweb.tabular import values
from thermoweb.tabular.table import Collector, Faulty


def read_xls(data: bytes, collector: Collector) -> None:
    book = xlrd.open_workbook(
        file_contents=data,
        formatting_info=True,
        on_demand=True,
        ragged_rows=True,
        logfile=io.StringIO(),
    )
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        for row in range(0 if sheet.visibility else sheet.nrows):
            collector.add(row + 1, (_text(cell, book) for cell in sheet.row(row)))
        collector.end_sheet(sheet.name)
        book.unload_sheet(index)


def _text(cell: Cell, book: Book) -> str | Faulty:
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        style = book.format_map.get(book.xf_list[cell.xf_index or 0].format_key)
        return values.number_text(float(cell.value), style.format_str or "" if style else "")
    if cell.ctype == xlrd.XL_CELL_DATE:
        return values.date_cell(xlrd.xldate_as_datetime(float(cell.value), book.datemode))
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return values.truth_text(bool(cell.value))
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return values.error_cell(error_text_from_code.get(int(cell.value), "#N/A"))
    return str(cell.value)
