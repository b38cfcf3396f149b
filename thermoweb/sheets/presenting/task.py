"""A task as it is set to one student. Nothing here is computed from a step."""

import re
from dataclasses import dataclass
from functools import cached_property

from calc.problem import Problem
from calc.quantities import Role
from calc.text import Text
from thermoweb.sheets.presenting.grids import Data, Grid, present_data
from thermoweb.sheets.presenting.handbook import present_tables
from thermoweb.sheets.presenting.quantities import QuantityView, present_quantity
from thermoweb.sheets.presenting.words import said

_AFTER_NUMBER = re.compile(r"(?<=\d) ")  # What follows is its unit, or more of its figures.


@dataclass(frozen=True)
class TaskView:
    """Its parts are made when first asked for, in the language that is active then."""

    problem: Problem

    @property
    def title(self) -> str:
        return said(self.problem.task.title)

    @property
    def paragraphs(self) -> list[str]:
        return paragraphs_of(self.problem.task.statement)

    @property
    def questions(self) -> list[tuple[str, str]]:
        return [(key, said(text)) for key, text in self.problem.task.questions.items()]

    @cached_property
    def quantities(self) -> dict[str, QuantityView]:
        parts = self.problem.quantities.items()
        return {key: present_quantity(self.problem, part) for key, part in parts}

    @property
    def fields(self) -> list[QuantityView]:
        """All but the givens: readings, choices, steps and definitions, in order."""
        return [view for view in self.quantities.values() if view.role is not Role.GIVEN]

    @property
    def steps(self) -> list[QuantityView]:
        return [view for view in self.fields if view.role is not Role.MEASURED]

    @cached_property
    def givens(self) -> Data:
        return self._data(Role.GIVEN)

    @cached_property
    def journal(self) -> Data:
        """The simulated journal. It is empty unless the task is a lab."""
        return self._data(Role.MEASURED)

    @cached_property
    def tables(self) -> list[Grid]:
        return present_tables(self.problem.tables)

    def _data(self, role: Role) -> Data:
        problem = self.problem
        return present_data(problem, problem.having(role), self.quantities, problem.data)


def present_task(problem: Problem) -> TaskView:
    return TaskView(problem)


def paragraphs_of(text: Text) -> list[str]:
    parts = _AFTER_NUMBER.sub("\N{NO-BREAK SPACE}", said(text)).replace("\r\n", "\n").split("\n\n")
    return [part.strip() for part in parts if part.strip()]
