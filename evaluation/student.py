"""A simulated student, who goes wrong at one step and works rightly before and after it."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeAlias

from calc.errors import DomainError
from calc.evaluate import attempt, run
from calc.expr import Value
from calc.layout import Cell, cell_key
from calc.marking import figures_needed
from calc.problem import Problem
from calc.quantities import Kind, Role
from calc.tables import Table


def to_figures(value: float, figures: int) -> float:
    return float(f"{value:.{figures}g}")


@dataclass(frozen=True)
class Page:
    """What the student has before them at a step. ``page.length`` is that value, in this row."""

    problem: Problem
    cell: Cell
    values: Mapping[str, Value]

    def __getattr__(self, key: str) -> float:
        return float(self.value(key))

    def value(self, key: str) -> Value:
        return self.values[self._key(key)]

    def column(self, key: str) -> list[float]:
        return [float(self.values[cell.key]) for cell in self.problem.cells_of(key)]

    def table(self, key: str) -> Table:
        return {table.key: table for table in self.problem.tables}[key]

    @property
    def right(self) -> float:
        """The step done rightly from the student's own earlier values."""
        return self.redone()

    def redone(self, **changed: Value) -> float:
        """The step's own formula, with other numbers put in for some of its quantities."""
        values = {**self.values, **{self._key(key): value for key, value in changed.items()}}
        return float(run(self.cell.compute, values))

    def _key(self, key: str) -> str:
        return key if key in self.values else cell_key(key, self.cell.row)


Working: TypeAlias = Callable[[Page], float]


def solution(
    problem: Problem, rounds_as_they_go: bool, at: Cell | None, working: Working | None
) -> dict[str, str]:
    """The typed answers of one who does the step ``at`` by ``working`` and carries it through.

    Choices keep their defaults. A step that can't be computed is left blank.
    """
    figures = figures_needed(problem)
    values = {**problem.data, **problem.presets}
    answers = {}
    for cell in problem.layout.computed:
        if cell.key in values:
            continue
        if working is not None and cell is at:
            value: Value | None = _tried(working, Page(problem, cell, values))
        else:
            value = attempt(cell.compute, values)
        if value is None:
            continue
        values[cell.key] = value
        if cell.quantity.role is Role.STEP:
            written = _rounded(value, cell, figures)
            answers[cell.key] = _typed(written)
            if rounds_as_they_go:
                values[cell.key] = written
    return answers


def _tried(working: Working, page: Page) -> float | None:
    try:
        value = working(page)
    except (DomainError, ArithmeticError, ValueError, LookupError):
        return None
    return None if isinstance(value, complex) or not math.isfinite(value) else float(value)


def _rounded(value: Value, cell: Cell, figures: Mapping[str, int]) -> Value:
    if not isinstance(value, float):
        return value
    if cell.quantity.kind is Kind.WHOLE:
        return float(round(value))
    return to_figures(value, figures[cell.quantity.key])


def _typed(value: Value) -> str:
    if isinstance(value, bool):
        return "так" if value else "ні"
    return value if isinstance(value, str) else f"{value:.12g}".replace(".", ",")
