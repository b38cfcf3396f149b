"""The openpyxl side of writing XLSX."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import IO, Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

_MAX_TITLE = 31
_MAX_DROPDOWN_LENGTH = 255
_BORDER_LINE = Side(style="thin", color="999999")
_WRAPPED = Alignment(wrap_text=True, vertical="center")
_STYLES: dict[str | None, dict[str, object]] = {
    None: {},
    "title": {"font": Font(name="Calibri", bold=True, size=14)},
    "note": {"font": Font(name="Calibri", size=10, color="666666")},
    "wrapped": {"alignment": _WRAPPED},
    "heading": {
        "font": Font(name="Calibri", bold=True, size=11),
        "alignment": _WRAPPED,
        "border": Border(bottom=_BORDER_LINE),
    },
    "entry": {
        "fill": PatternFill("solid", fgColor="FFF8DC"),
        "border": Border(
            left=_BORDER_LINE, right=_BORDER_LINE, top=_BORDER_LINE, bottom=_BORDER_LINE
        ),
    },
}


class Book:
    """A workbook that is written from top to bottom."""

    def __init__(self) -> None:
        self._book = Workbook(write_only=True)
        self._sheet: Any = None
        self._row = 0

    def start_sheet(self, title: str, widths: Sequence[float], header: int) -> None:
        title = re.sub(r"[\x00-\x1f\\/*?:\[\]]", " ", title)[: _MAX_TITLE - 2].strip("' ")
        self._sheet, self._row = self._book.create_sheet(title or None), 0
        for column, width in enumerate(widths, start=1):
            self._sheet.column_dimensions[get_column_letter(column)].width = width
        if header:
            self._sheet.freeze_panes = f"A{header + 1}"

    def add_row(self, cells: Sequence[tuple[Any, str | None, Sequence[str]]]) -> None:
        """Each cell is its value, the name of its style, and the options that it offers."""
        self._row += 1
        self._sheet.append([self._cell(value, style) for value, style, _options in cells])
        for column, (_value, _style, options) in enumerate(cells, start=1):
            if options:
                self._add_dropdown(options, f"{get_column_letter(column)}{self._row}")

    def save(self, file: IO[bytes]) -> None:
        self._book.save(file)

    def _cell(self, value: Any, style: str | None) -> Any:
        if style is None and not isinstance(value, str | Decimal):
            return value
        cell = WriteOnlyCell(self._sheet, value)
        for name, setting in _STYLES[style].items():
            setattr(cell, name, setting)
        if isinstance(value, str):
            cell.data_type = "s"
            if value.startswith(("=", "+", "-", "@")):
                cell.quotePrefix = True  # It stays text even when edited.
        elif isinstance(value, Decimal) and (places := len(f"{value:f}".partition(".")[2])):
            cell.number_format = "0." + "0" * places
        return cell

    def _add_dropdown(self, options: Sequence[str], address: str) -> None:
        """The format has no way to write a long list, or an option with a comma or a quote."""
        listed = ",".join(options)
        if len(listed) <= _MAX_DROPDOWN_LENGTH and not re.search(
            r'[,"\x00-\x1f]', "".join(options)
        ):
            validation = DataValidation(type="list", formula1=f'"{listed}"', allow_blank=True)
            validation.add(address)
            self._sheet.data_validations.append(validation)
