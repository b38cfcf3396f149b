"""Which column of a variant table holds which given."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from calc.quantities import Quantity, Role
from calc.text import phrase
from thermoweb.tabular import Row, Table, TableError, fold
from thermoweb.tabular.headers import refuse_split_numbers
from thermoweb.tabular.quantity_names import LOOSE_SYMBOL, Match, QuantityNames

_NAME_HEADING = re.compile(
    "|".join(map(fold, ["варіант", "вариант", "variant", "шифр", "cipher", "цифра", "digit"]))
    + f"|^(?:#.*|no?|{fold('номер')})$"
)
_KEYED = re.compile(r".*\[(\w+)(?:\.(\d+))?\](?:,\s*(.+))?", re.DOTALL)
_NUMBERED = re.compile(r"(.+?)\.([0-9]+)( ?[,(\[].*)?")
_LONGEST_HEADING = 300
_HEADER_DEPTH = 20


@dataclass(frozen=True)
class Column:
    part: Quantity
    unit: str = ""  # as its heading writes it
    row: int | None = None  # where a list has a column for each of its values


def settable(quantities: Iterable[Quantity]) -> list[Quantity]:
    """What a variant may set: givens, simulated readings, and choices. Each key once."""
    parts: dict[str, Quantity] = {}
    for part in quantities:
        if part.role in (Role.GIVEN, Role.MEASURED, Role.CHOICE):
            parts.setdefault(part.key, part)
    return list(parts.values())


def find_columns(
    parts: list[Quantity], table: Table, language: str
) -> tuple[bool, Row, dict[int, Column], list[Row]]:
    """Whether the headings run down the side; the header; its columns; and the rows below it."""
    names = QuantityNames(parts, language)
    best: tuple[bool, Row, dict[int, Column], list[Row]] | None = None
    for turned, rows in ((False, list(table.rows)), (True, _transposed(table))):
        for index, row in enumerate(rows[:_HEADER_DEPTH]):
            found = ((at, _column(cell, names)) for at, cell in enumerate(row.cells))
            columns = {at: column for at, column in found if column}
            if len(columns) > (len(best[2]) if best else 0):
                best = turned, row, columns, rows[index + 1 :]
    if best is None:
        message = phrase("No heading names a given. The givens are: {keys}.")
        raise TableError(message.format(keys=", ".join(part.key for part in parts)))
    for row in () if best[0] else best[3]:
        refuse_split_numbers(table, row, len(best[1].cells))
    return best


def _transposed(table: Table) -> list[Row]:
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


def _column(heading: str, names: QuantityNames) -> Column | None:
    """A unit that isn't one is left for the cells to refuse, so that it is never dropped."""
    heading = " ".join(heading.split())
    if len(heading) > _LONGEST_HEADING:
        return None
    if (keyed := _KEYED.fullmatch(heading)) and (part := _given(names.find(keyed[1]), names)):
        return Column(part, keyed[3] or "", int(keyed[2]) if keyed[2] else None)
    match = names.find(heading) or next(reversed([*names.splits(heading)]), None)
    if match and (part := _given(match, names)):
        return Column(part, re.sub(r"^[(\[](.+)[)\]]$", r"\1", match.unit))
    if (numbered := _NUMBERED.fullmatch(heading)) and (
        (column := _column(numbered[1] + (numbered[3] or ""), names)) and column.part.rows
    ):
        return replace(column, row=int(numbered[2]))
    return None


def _given(match: Match | None, names: QuantityNames) -> Quantity | None:
    """A whole class gets these values, so there is no guessing between T and t, or namesakes."""
    if match is None or match.rank == LOOSE_SYMBOL or len(match.targets) > 1:
        return None
    (target,) = match.targets
    return next(part for part in names.parts if part.key == target.key)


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
