"""Reads CSV with any separator, and text pasted from a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice

from calc.text import phrase
from thermoweb.tabular.table import Collector, Faulty, TableError
from thermoweb.tabular.values import error_cell

_SEPARATOR_LINE = re.compile(r'"?sep=([\t;,|])"?[;,\t]*(?:\r\n?|\n)', re.IGNORECASE)
_SEPARATORS = "\t;|,"
_SAMPLE_SIZE, _SAMPLE_ROWS = 50_000, 200
_MAX_LINES = 1_048_576
_DECIMAL_COMMA = re.compile(r"(?<![\w.,])([0-9]+),(?=[0-9]+(?:[eE][-+]?[0-9]+)?(?![\w.,]))")
_ERROR_VALUE = re.compile(r"#(?:[A-ZА-ЯІ'/0]{3,12}[!?]|N/A|Н/Д)|Err:[0-9]{3}")
# How exports keep text from being taken for a formula or a number: '=text and ="007".
_ESCAPED_TEXT = re.compile(r"'([-+=@].*)|=\"([^\"]*)\"", re.DOTALL)


def read_delimited(text: str, collector: Collector, separator: str | None = None) -> None:
    if declared := _SEPARATOR_LINE.match(text):
        separator, text = declared[1], text[declared.end() :]
    separator = separator or _guess_separator(text[:_SAMPLE_SIZE])
    if max(text.count("\n"), text.count("\r")) > _MAX_LINES:
        raise collector.too_many_cells()
    number = 0
    try:
        for number, cells in enumerate(_rows(text, separator), start=1):
            if any(cells):
                collector.add(number, map(_value, cells))
    except csv.Error:
        raise collector.long_cell(number + 1) from None
    collector.end_sheet(separator=separator)


def _rows(text: str, separator: str) -> Iterator[list[str]]:
    """A quote left open would swallow the rest of the file, so an end mark shows if one has."""
    end = "\x1f"
    marked = f"{text.replace(end, ' ')}\n{end}"
    for number, cells in enumerate(_reader(marked, separator), start=1):
        if cells == [end]:
            return
        if cells and cells[-1].endswith(end):
            raise TableError(phrase("A quotation mark is opened and never closed."), number)
        yield cells


def _reader(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)


def _value(cell: str) -> str | Faulty:
    if _ERROR_VALUE.fullmatch(cell):
        return error_cell(cell)
    guarded = _ESCAPED_TEXT.fullmatch(cell)
    return guarded[1] or guarded[2] if guarded else cell


def _guess_separator(sample: str) -> str:
    """The one that splits the most rows. A comma that looks decimal doesn't count."""
    sample = _DECIMAL_COMMA.sub(r"\1.", sample)
    splits = {separator: _count_split_rows(sample, separator) for separator in _SEPARATORS}
    return max(_SEPARATORS, key=splits.__getitem__)


def _count_split_rows(sample: str, separator: str) -> int:
    rows = (cells for cells in _reader(sample, separator) if any(cells))
    return sum(len(cells) > 1 for cells in islice(rows, _SAMPLE_ROWS))
