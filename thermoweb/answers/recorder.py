"""Gathers the values found on a file's sheets into one set of answers."""

from collections.abc import Iterator
from typing import NamedTuple

from calc.errors import InputError
from calc.layout import cell_key
from calc.problem import Problem
from calc.task import unknown_name
from calc.text import Text, phrase
from thermoweb.answers.cells import DASHES, with_unit
from thermoweb.answers.found import AnswerFile, asked_keys, has_open_rows, passed_over
from thermoweb.tabular import Row
from thermoweb.tabular.quantity_names import Match, Target
from thermoweb.tabular.table import in_row


class Source(NamedTuple):
    """The cell that holds a value, and the unit written for it elsewhere."""

    row: Row
    column: int
    unit: str


class Recorder:
    def __init__(self, problem: Problem) -> None:
        self.problem, self.found = problem, AnswerFile()
        self.recognised = False
        self._asked = asked_keys(problem)
        self._unnumbered: dict[str, list[Source]] = {}
        self._faults: list[tuple[int, Text]] = []
        self._warnings: list[tuple[int, Text]] = []

    def is_asked(self, match: Match | None) -> bool:
        """False for a given, or a step that this variant lacks."""
        return match is not None and any(target.key in self._asked for target in match.targets)

    def target(self, match: Match) -> Target:
        """The one field that an asked-for name means."""
        active = [target for target in match.targets if target.key in self.problem.quantities]
        if len(active) > 1:
            keys = ", ".join(sorted(cell_key(*target) for target in active))
            message = phrase("This name fits several quantities. Use a key: {keys}.")
            raise InputError(message.format(keys=keys))
        return active[0]

    def take(self, target: Target, source: Source) -> None:
        if target.row is None and self.problem.quantities[target.key].rows is not None:
            self._unnumbered.setdefault(target.key, []).append(source)
        elif source.row.cells[source.column] not in DASHES:
            try:
                self._record_answer(cell_key(*target), source)
            except InputError as error:
                self.fault(source.row, error.text)

    def fault(self, row: Row, cause: Text) -> None:
        self._faults.append((row.number, cause))

    def pass_over(self, row: Row, name: str) -> None:
        """Say that a value was left out whose ``name`` is like nothing in the task."""
        self._warnings.append((row.number, passed_over(name)))

    def end_sheet(self, name: str) -> None:
        """``name`` goes into the sheet's faults, if it isn't empty."""
        for key, sources in self._unnumbered.items():
            self._number_in_order(key, sources)
        self.found.faults += _with_row_numbers(self._faults, name)
        self.found.warnings += _with_row_numbers(self._warnings, name)
        self._unnumbered, self._faults, self._warnings = {}, [], []

    def _number_in_order(self, key: str, sources: list[Source]) -> None:
        """Values under one name, across or down, are its rows if there is one for each."""
        count = len(self.problem.cells_of(key))
        if len(sources) == count or has_open_rows(self.problem, key):
            for number, source in enumerate(sources):
                self.take(Target(key, number), source)
        else:
            message = phrase("“{key}” needs {count} values, one for each row.")
            self.fault(sources[0].row, message.format(key=key, count=count))

    def _record_answer(self, key: str, source: Source) -> None:
        row, column, unit = source
        if key not in self.problem.fields:
            raise InputError(unknown_name(key, ()))
        if column in row.faults:
            raise InputError(row.faults[column])
        cell = self.problem.fields[key]
        text = with_unit(cell.quantity, row.cells[column], unit)
        if self.found.answers.setdefault(key, text) != text:
            message = phrase("“{label}” already has another answer in this file.")
            raise InputError(message.format(label=cell.label))


def _with_row_numbers(causes: list[tuple[int, Text]], sheet: str) -> Iterator[Text]:
    for number, cause in sorted(dict.fromkeys(causes), key=lambda each: each[0]):
        fault = in_row(number, cause)
        yield (
            phrase("Sheet “{sheet}”. {fault}").format(sheet=sheet, fault=fault) if sheet else fault
        )
