"""Writes CSV and XLSX a row at a time. Text stays text: no cell ever becomes a formula."""

import codecs
import csv
import datetime
import io
import math
import re
import tempfile
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import IO, Any, Literal, TypeAlias

from django.http import FileResponse, StreamingHttpResponse
from django.utils.http import content_disposition_header

from thermoweb.language import with_decimal_mark

XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_CHUNK = 32_768
_MAX_TEXT = 32_767
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_FORMULA_START = re.compile(r"\s*[-+=@＝＋－＠]|[\t\r]")

Plain: TypeAlias = str | int | float | Decimal | datetime.date | None
Style: TypeAlias = Literal["title", "heading", "note", "wrapped", "entry"]


@dataclass(frozen=True, slots=True)
class Styled:
    """A value with a look in XLSX. ``options`` makes the cell a drop-down list."""

    value: Plain
    style: Style
    options: Sequence[str] = ()


Value: TypeAlias = Plain | Styled
Rows: TypeAlias = Iterable[Sequence[Value]]


@dataclass(frozen=True, slots=True)
class Sheet:
    """``header`` is the number of the row to set as headings and keep in view; 0 for none."""

    title: str
    rows: Rows
    widths: Sequence[float] = ()
    header: int = 1


def write_csv(rows: Rows, language: str = "en", *, mark: bool = True) -> Iterator[bytes]:
    """UTF-8 as Excel opens it: "uk" and "ru" get semicolons and decimal commas.

    Excel needs the byte-order ``mark``; other programs may be better off without it.
    """
    buffer = io.StringIO()
    writer = csv.writer(buffer, delimiter="," if language == "en" else ";")
    if mark:
        yield codecs.BOM_UTF8
    for row in rows:
        writer.writerow(_csv_text(value, language) for value in row)
        if buffer.tell() >= _CHUNK:
            yield buffer.getvalue().encode()
            buffer.seek(0)
            buffer.truncate()
    yield buffer.getvalue().encode()


def _csv_text(value: Value, language: str) -> str:
    value = _writable(value)
    if isinstance(value, str):
        return "'" + value if _FORMULA_START.match(value) else value
    if isinstance(value, float | Decimal):
        text = f"{value:.15g}" if isinstance(value, float) else f"{value:f}"
        return with_decimal_mark(text, language)
    return "" if value is None else str(value)


def _writable(value: Value) -> Plain:
    """A time keeps its clock reading and loses its zone, which spreadsheets lack."""
    if isinstance(value, Styled):
        value = value.value
    if isinstance(value, str):
        return _UNWRITABLE.sub("", value)[:_MAX_TEXT]
    if isinstance(value, datetime.datetime):
        return value.replace(tzinfo=None, microsecond=0)
    return None if isinstance(value, float) and not math.isfinite(value) else value


def write_xlsx(sheets: Iterable[Sheet], file: IO[bytes]) -> None:
    """Rows pass through a temporary file, so memory doesn't grow with their number."""
    from thermoweb.tabular.workbook import Book  # It imports openpyxl, which is slow.

    book = Book()
    for sheet in sheets:
        book.start_sheet(sheet.title, sheet.widths, sheet.header)
        for number, row in enumerate(sheet.rows, start=1):
            usual = "heading" if number == sheet.header else None
            book.add_row([_xlsx_cell(value, usual) for value in row])
    book.save(file)


def _xlsx_cell(value: Value, usual: str | None) -> tuple[Any, str | None, Sequence[str]]:
    if isinstance(value, Styled):
        return _writable(value), value.style, value.options
    return _writable(value), usual, ()


def download(
    filename: str, content: Sheet | Sequence[Sheet], language: str = "en", *, mark: bool = True
) -> StreamingHttpResponse:
    """A response that saves as ``filename``: the first sheet if that ends in .csv, else XLSX."""
    sheets = [content] if isinstance(content, Sheet) else content
    filename = re.sub(r'[\x00-\x1f\x7f\\/:*?"<>|]', "_", filename)
    if filename.lower().endswith(".csv"):
        disposition = content_disposition_header(True, filename) or "attachment"
        return StreamingHttpResponse(
            write_csv(sheets[0].rows, language, mark=mark),
            content_type="text/csv; charset=utf-8",
            headers={"Content-Disposition": disposition},
        )
    file = tempfile.SpooledTemporaryFile(max_size=1_000_000)  # noqa: SIM115
    write_xlsx(sheets, file)
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename=filename, content_type=XLSX_TYPE)
