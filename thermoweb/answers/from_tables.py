"""Reads answers from a table: a list with a row for each step, or a grid with a column for each."""

import re
from collections import Counter
from dataclasses import dataclass, replace

from calc.errors import InputError
from calc.quantities import Quantity
from calc.task import unknown_name
from calc.text import phrase
from thermoweb.answers import cells
from thermoweb.answers.headings import ANSWER, ROW, UNIT, columns_headed, is_summary
from thermoweb.answers.names import Names
from thermoweb.answers.recorder import Recorder, Source
from thermoweb.tabular import Row, Table, TableError
from thermoweb.tabular.headers import refuse_split_numbers, split_number
from thermoweb.tabular.quantity_names import Match, Target, is_unit, looks_numeric

_DECIMAL_COMMA = re.compile("-?[0-9]+,[0-9]+")


@dataclass
class _ListLayout:
    """The columns that a list's header names."""

    value: int
    unit: int | None
    row: int | None
    width: int


@dataclass
class _GridLayout:
    """The columns that a grid's header names, and how many rows have followed it."""

    header: Row
    columns: dict[int, Match]
    position: int = 0


class SheetReader:
    """Goes down one sheet. A header row decides how the rows under it are read."""

    def __init__(self, table: Table, names: Names, recorder: Recorder) -> None:
        self.table, self.names, self.recorder = table, names, recorder
        self.list: _ListLayout | None = None
        self.grid: _GridLayout | None = None
        self.started = False

    def read(self) -> None:
        for row in self.table.rows:
            try:
                self._read_row(row)
            except TableError as error:
                self.recorder.fault(row, error.cause)
            except InputError as error:
                self.recorder.fault(row, error.text)

    def _read_row(self, row: Row) -> None:
        if not self.started and self.names.problem.task.slug in row.cells[1:]:
            return
        if not cells.has_numbers(row) and (self._list_header(row) or self._grid_header(row)):
            self.started = True
        elif self.grid and not self._names_field(next(filter(None, row.cells))):
            self._grid_row(row, self.grid)
        else:
            self.grid = None
            self._list_row(row)

    def _names_field(self, text: str) -> bool:
        return self.recorder.is_asked(self.names.find(text))

    def _list_header(self, row: Row) -> bool:
        values = columns_headed(row, ANSWER)
        if not values or sum(map(bool, row.cells)) < 2:
            return False
        if any(cell in self.names.problem.fields for cell in row.cells[: values[0]]):
            return False
        if len(values) > 1:
            message = phrase("Two columns are headed “{heading}”.")
            raise InputError(message.format(heading=row.cells[values[0]]))
        unit, number = (next(iter(columns_headed(row, heading)), None) for heading in (UNIT, ROW))
        self.list, self.grid = _ListLayout(values[0], unit, number, len(row.cells)), None
        return True

    def _grid_header(self, row: Row) -> bool:
        """Mostly names, each of a different quantity, and not a list's row left unanswered."""
        columns = {i: match for i, cell in enumerate(row.cells) if (match := self.names.find(cell))}
        uses = Counter(match.targets for match in columns.values())
        enough = len(uses) > 1 or (uses and columns_headed(row, ROW))
        if not enough or max(uses.values()) > 1 or 2 * len(uses) < sum(map(bool, row.cells)):
            return False
        if self.list is not None and not row.cell(self.list.value):
            return False
        if self.grid and self.grid.position == 0 and self._is_unit_row(row, self.grid):
            return False
        self.grid = _GridLayout(row, columns)
        self.recorder.recognised = True
        return True

    def _is_unit_row(self, row: Row, grid: _GridLayout) -> bool:
        filled = [row.cell(index) for index in grid.columns if row.cell(index) not in cells.DASHES]
        return bool(filled) and all(map(is_unit, filled))

    def _grid_row(self, row: Row, grid: _GridLayout) -> None:
        if grid.position == 0 and self._is_unit_row(row, grid):
            grid.columns = {i: replace(m, unit=row.cell(i)) for i, m in grid.columns.items()}
            return
        first = min(grid.columns)
        heading = next(filter(None, row.cells[:first]), "")
        if is_summary(heading):
            self.recorder.pass_over(row, heading)
            return
        position, grid.position = grid.position, grid.position + 1
        refuse_split_numbers(self.table, row, len(grid.header.cells))
        for index in (index for index, cell in enumerate(row.cells) if cell and index >= first):
            if (match := grid.columns.get(index)) is None:
                self._stray_column(grid.header, index)
            elif self.recorder.is_asked(match):
                target = self._target_in_row(self.recorder.target(match), heading, position)
                self.recorder.take(target, Source(row, index, match.unit))

    def _stray_column(self, header: Row, index: int) -> None:
        if name := header.cell(index):
            if guesses := self.names.suggestions(name):
                self.recorder.fault(header, unknown_name(name[:100], guesses))
            else:
                self.recorder.pass_over(header, name)

    def _target_in_row(self, target: Target, heading: str, position: int | None = None) -> Target:
        rows = self.names.problem.quantities[target.key].rows
        if rows is None or target.row is not None:
            return target
        return Target(target.key, cells.row_named(rows, heading, position))

    def _list_row(self, row: Row) -> None:
        places = self._name_columns(row)
        match = self.names.best(row.cells[index] for index in places)
        if match is None:
            self._stray_row(row, [row.cells[index] for index in places])
            return
        self.started = self.recorder.recognised = True
        if not self.recorder.is_asked(match):
            return
        target = self.recorder.target(match)
        part = self.names.problem.quantities[target.key]
        values, unit = self._value_columns(part, row, places)
        if self.list and self.list.row is not None and (heading := row.cell(self.list.row)):
            target = self._target_in_row(target, heading)
        if len(values) > 1 and (part.rows is None or target.row is not None):
            message = phrase(
                "There are several values here. Head the column of answers “{heading}”."
            )
            raise InputError(message.format(heading=ANSWER))
        for index in values:
            self.recorder.take(target, Source(row, index, unit or match.unit))

    def _name_columns(self, row: Row) -> list[int]:
        words = [i for i, cell in enumerate(row.cells) if cell and not looks_numeric(cell)]
        if (header := self.list) is not None:
            return [i for i in words if i not in (header.value, header.unit, header.row)]
        return words[:1] + [i for i in words[1:] if not is_unit(row.cells[i])]  # K may be a symbol.

    def _value_columns(self, part: Quantity, row: Row, places: list[int]) -> tuple[list[int], str]:
        if (header := self.list) is None:
            named = [index for index in places if self.names.find(row.cells[index])]
            after = [index for index in range(named[0] + 1, len(row.cells)) if index not in named]
            return cells.unheaded_values(part, row, after)
        refuse_split_numbers(self.table, row, header.width)
        value, following = row.cell(header.value), row.cell(header.value + 1)
        may_be_split = self.table.separator == "," and header.row != header.value + 1
        if (
            may_be_split
            and following != part.unit
            and _DECIMAL_COMMA.fullmatch(f"{value},{following}")
        ):
            raise InputError(split_number(value, following))
        unit = "" if header.unit is None else row.cell(header.unit)
        return [header.value] if value else [], unit

    def _stray_row(self, row: Row, names: list[str]) -> None:
        """A row that names nothing of ours is a title or a remark, unless it holds an answer."""
        if not (row.cell(self.list.value) if self.list else names and cells.has_numbers(row)):
            return
        for name in names[:3]:
            if guesses := self.names.suggestions(name):
                self.recorder.recognised = True
                raise InputError(unknown_name(name[:100], guesses))
        if self.started:
            self.recorder.pass_over(row, names[0] if names else "")
