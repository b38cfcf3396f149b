"""Which column of a variant table holds which given."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from calc.quantities import Quantity
from calc.text import LANGUAGES, phrase
from thermoweb.tabular import Row, Table, TableError, fold
from thermoweb.tabular.headers import refuse_split_numbers

_NAME_HEADING = re.compile(
    "|".join(map(fold, ["варіант", "вариант", "variant", "шифр", "cipher", "цифра", "digit"]))
    + f"|^(?:#.*|no?|{fold('номер')})$"
)
_HEADING = re.compile(r"(.+?)(?:\s*,\s*([^,]+)|\s*[(\[](.+)[)\]])", re.DOTALL)
_KEYED = re.compile(r".*\[(\w+)(?:\.(\d+))?\](?:,\s*(.+))?", re.DOTALL)
_DEPTH = 20


@dataclass(frozen=True)
class Column:
    part: Quantity
    unit: str = ""  # as its heading writes it
    row: int | None = None  # where a list has a column for each of its values


def find_columns(
    parts: list[Quantity], table: Table
) -> tuple[bool, Row, dict[int, Column], list[Row]]:
    spellings = _spellings(parts)
    best: tuple[bool, Row, dict[int, Column], list[Row]] | None = None
    for turned, rows in ((False, list(table.rows)), (True, _turned(table))):
        for index, row in enumerate(rows[:_DEPTH]):
            found = ((at, _column(cell, spellings)) for at, cell in enumerate(row.cells))
            columns = {at: column for at, column in found if column}
            if len(columns) > (len(best[2]) if best else 0):
                best = turned, row, columns, rows[index + 1 :]
    if best is None:
        message = phrase("No heading names a given. The givens are: {keys}.")
        raise TableError(message.format(keys=", ".join(part.key for part in parts)))
    for row in () if best[0] else best[3]:
        refuse_split_numbers(table, row, len(best[1].cells))
    return best


def _turned(table: Table) -> list[Row]:
    rows = [row for row in table.rows if sum(map(bool, row.cells)) > 1]
    turned = (
        Row(
            index + 1,
            tuple(row.cell(index) for row in rows),
            {at: row.faults[index] for at, row in enumerate(rows) if index in row.faults},
        )
        for index in range(max((len(row.cells) for row in rows), default=0))
    )
    return [row for row in turned if any(row.cells)]


def _spellings(parts: list[Quantity]) -> dict[str, Quantity]:
    """A key or a symbol as written, since T and t differ; a label or key in any case, if unique."""
    exact: dict[str, set[Quantity]] = {}
    for part in parts:
        for language in LANGUAGES:
            symbol = part.symbol.render(language)
            loose = (fold(part.label.render(language)), fold(part.key))
            for spelling in (symbol, re.sub("[_{}]", "", symbol), *(f" {text}" for text in loose)):
                exact.setdefault(spelling, set()).add(part)
    unique = {text: next(iter(found)) for text, found in exact.items() if len(found) == 1}
    return unique | {part.key: part for part in parts}


def _column(heading: str, spellings: Mapping[str, Quantity]) -> Column | None:
    if not heading or len(heading) > 300:
        return None
    if (keyed := _KEYED.fullmatch(heading)) and keyed[1] in spellings:
        return Column(spellings[keyed[1]], keyed[3] or "", int(keyed[2]) if keyed[2] else None)
    readings = [(heading, "")]
    if split := _HEADING.fullmatch(heading):
        readings.append((split[1], split[2] or split[3]))
    for name, unit in readings:
        if part := spellings.get(name) or spellings.get(f" {fold(name)}"):
            return Column(part, unit)
        stem, _dot, row = name.rpartition(".")
        if row.isdecimal() and (part := spellings.get(stem)) and part.rows:
            return Column(part, unit, int(row))
    return None


def name_column(header: Row, columns: Mapping[int, Column]) -> int | None:
    """The column of names. Any other unknown one is refused: it may be a mistyped given."""
    places = [(column.part.key, column.row) for column in columns.values()]
    for at, place in zip(columns, places, strict=True):
        if places.count(place) > 1 or (place[1] is not None and (place[0], None) in places):
            raise TableError(
                phrase("Two columns are headed “{heading}”.").format(heading=header.cells[at])
            )
    others = [at for at, cell in enumerate(header.cells) if cell and at not in columns]
    names = next((at for at in others if _NAME_HEADING.search(fold(header.cells[at]))), None)
    for at in others:
        if at != names:
            message = phrase(
                "The heading “{heading}” names no given. Correct it, or delete its column."
            )
            raise TableError(message.format(heading=header.cells[at][:100]))
    return names
