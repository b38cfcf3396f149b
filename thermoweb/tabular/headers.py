"""Finds a table's header row, under whatever title stands above it, and names its columns."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from calc.text import Text, phrase
from thermoweb.folding import fold
from thermoweb.tabular.table import Row, Table, TableError

_HEADER_DEPTH = 50


@dataclass(frozen=True, slots=True)
class Record:
    """A row under the header. ``record["email"]`` is "" when the table has no such column."""

    row: Row
    columns: Mapping[str, int]

    @property
    def number(self) -> int:
        return self.row.number

    def __getitem__(self, name: str) -> str:
        return self.row.cell(self.columns[name]) if name in self.columns else ""

    def fault(self, name: str) -> Text | None:
        """Why the cell can't be trusted: it is a date, an error or a formula with no result."""
        return self.row.faults.get(self.columns.get(name, -1))


@dataclass(frozen=True, slots=True)
class Header:
    """``columns`` gives the index of each column that was recognised."""

    row: Row
    columns: Mapping[str, int]
    records: tuple[Record, ...]


def find_header(
    table: Table, headings: Mapping[str, Sequence[str]], required: Iterable[str] = ()
) -> Header:
    """The row near the top that has every required column, and the most of the others.

    ``headings`` lists for each name the headings that it may have, the best first.
    """
    wanted = {name: [fold(text) for text in texts] for name, texts in headings.items()}
    needed = list(required)
    row, columns = max(
        ((row, _columns(row, wanted)) for row in table.rows[:_HEADER_DEPTH]),
        key=lambda found: (sum(name in found[1] for name in needed), len(found[1])),
    )
    if missing := [name for name in needed or ([] if columns else headings) if name not in columns]:
        message = phrase("No column is headed “{heading}”.")
        raise TableError(message.format(heading=headings[missing[0]][0]))
    _refuse_repeated_headings(row, columns)
    below = [other for other in table.rows if other.number > row.number]
    for other in below:
        refuse_split_numbers(table, other, len(row.cells))
    records = (Record(other, columns) for other in below if other.cells != row.cells)
    return Header(row, columns, tuple(records))


def refuse_split_numbers(table: Table, row: Row, width: int) -> None:
    """Between commas, an unquoted 43,9 becomes two cells, and would be read as 43."""
    if table.separator != "," or len(row.cells) <= width:
        return
    for whole, fraction in pairwise(row.cells):
        if re.search(r"(?<![\w.])[0-9]+$", whole) and re.match("[0-9]", fraction):
            raise TableError(split_number(whole, fraction), row.number)


def split_number(whole: str, fraction: str) -> Text:
    return phrase(
        "“{number}” is split by the comma that separates columns. "
        "Put it in quotation marks, or separate the columns with semicolons."
    ).format(number=f"{whole},{fraction}")


def _columns(row: Row, wanted: Mapping[str, Sequence[str]]) -> dict[str, int]:
    present = [fold(cell) for cell in row.cells]
    columns: dict[str, int] = {}
    for name, texts in wanted.items():
        indexes = (present.index(text) for text in texts if text and text in present)
        if (index := next((i for i in indexes if i not in columns.values()), None)) is not None:
            columns[name] = index
    return columns


def _refuse_repeated_headings(row: Row, columns: Mapping[str, int]) -> None:
    present = [fold(cell) for cell in row.cells]
    for index in columns.values():
        if present.count(present[index]) > 1:
            message = phrase("Two columns are headed “{heading}”.")
            raise TableError(message.format(heading=row.cells[index]), row.number)
