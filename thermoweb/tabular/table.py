"""A table as it was read, and the limits on one."""

import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from calc.characters import visible
from calc.errors import InputError
from calc.text import Text, phrase

MEGABYTE = 1024 * 1024
# Empty cells cost time too, and formatting a whole row or column makes a great many of them.
_MAX_SLOTS = 2_000_000
_CONTROLS = dict.fromkeys({*range(32), 127} - {9, 10}, " ") | {13: "\n"}


class TableError(InputError):
    """A file can't be used. ``row`` is the number of the row at fault, if one is."""

    def __init__(self, text: Text, row: int | None = None) -> None:
        super().__init__(text if row is None else in_row(row, text))
        self.row, self.cause = row, text


def in_row(row: int, cause: Text) -> Text:
    return phrase("Row {row}: {cause}").format(row=row, cause=cause)


@dataclass(frozen=True, slots=True)
class Limits:
    """Sizes are in bytes. ``rows`` and ``cells`` count those that are filled, on all sheets."""

    size: int = 5 * MEGABYTE
    unpacked_size: int = 20 * MEGABYTE
    rows: int = 10_000
    columns: int = 256
    cells: int = 200_000
    cell_length: int = 10_000
    sheets: int = 50


LIMITS = Limits()


class Faulty(NamedTuple):
    """A cell that shows ``text`` but should not be taken for a number, and why."""

    text: str
    cause: Text


@dataclass(frozen=True, slots=True)
class Row:
    """``number`` is the one that a spreadsheet shows. ``faults`` go by index in ``cells``."""

    number: int
    cells: tuple[str, ...]
    faults: Mapping[int, Text] = field(default_factory=dict)

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass(frozen=True, slots=True)
class Table:
    """The rows that aren't empty. ``name`` is a sheet's, and ``separator`` a text file's.

    Every cell is trimmed text. A spreadsheet's number has a decimal point, which reads the same
    in every language, and keeps the percent sign or the leading zeros with which it is shown.
    """

    rows: tuple[Row, ...]
    name: str = ""
    separator: str = ""


class Collector:
    """Gathers the rows of one file, and stops at the first that passes a limit."""

    def __init__(self, limits: Limits) -> None:
        self.limits = limits
        self._rows: list[Row] = []
        self._tables: list[Table] = []
        self._row_count = self._cell_count = self._sheet_count = self._slots = 0

    def add(self, number: int, values: Iterable[str | Faulty]) -> bool:
        """Keep the row unless it is empty, and say whether it was kept."""
        cells, faults, index = [], {}, 0
        for index, value in enumerate(values):
            if isinstance(value, Faulty):
                value, faults[index] = value
            if value and (value := self._clean(value, number)):
                self._count_cell(index, number)
            if index < self.limits.columns:
                cells.append(value)
        self._slots += index + 1
        if self._slots > _MAX_SLOTS:
            raise self.too_many_cells()
        if not any(cells):
            return False
        self._row_count += 1
        if self._row_count > self.limits.rows:
            message = phrase("The file has more than {limit} rows.")
            raise TableError(message.format(limit=self.limits.rows))
        self._rows.append(Row(number, tuple(cells), faults))
        return True

    def end_sheet(self, name: str = "", separator: str = "") -> None:
        self._sheet_count += 1
        if self._sheet_count > self.limits.sheets:
            message = phrase("The file has more than {limit} sheets.")
            raise TableError(message.format(limit=self.limits.sheets))
        if self._rows:
            self._tables.append(Table(tuple(self._rows), name, separator))
        self._rows = []

    def tables(self) -> list[Table]:
        if not self._tables:
            raise TableError(phrase("The table is empty."))
        return self._tables

    def long_cell(self, number: int) -> TableError:
        message = phrase("A cell holds more than {limit} characters.")
        return TableError(message.format(limit=self.limits.cell_length), number)

    def too_many_cells(self) -> TableError:
        message = phrase(
            "The file has more than {limit} cells. Copy the table alone to a new file."
        )
        return TableError(message.format(limit=self.limits.cells))

    def _clean(self, text: str, number: int) -> str:
        if len(text) > self.limits.cell_length:
            raise self.long_cell(number)
        if not text.isprintable():
            text = visible(text).replace("\r\n", "\n").translate(_CONTROLS)
        return unicodedata.normalize("NFC", text).strip()

    def _count_cell(self, index: int, number: int) -> None:
        if index >= self.limits.columns:
            message = phrase("There are more than {limit} columns.")
            raise TableError(message.format(limit=self.limits.columns), number)
        self._cell_count += 1
        if self._cell_count > self.limits.cells:
            raise self.too_many_cells()
