"""Whether a submission was worked from another variant's givens."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache

from calc.diagnosis.wrong_answer import match_window
from calc.errors import CalcError
from calc.evaluate import Values, attempt
from calc.layout import Cell
from calc.policy import Policy
from calc.problem import Problem
from calc.quantities import Givens, Role
from calc.results import Mark, Verdict
from calc.task import Task

Solved = tuple[str, Problem, Values]


@dataclass
class VariantFit:
    """A variant, the wrong cells that it explains, and how like the student's own it looks."""

    name: str
    explains: list[str]
    likeness: int


@lru_cache(maxsize=64)
def _solved(task: Task, table: str | None) -> list[Solved]:
    variants: Mapping[str, Givens] = task.variants if table is None else json.loads(table)
    solved: list[Solved] = []
    for name, givens in variants.items():
        try:
            problem = Problem(task, givens)
            solved.append((name, problem, problem.solve()))
        except CalcError:
            continue
    return solved


def best_fit(problem: Problem, marks: Mapping[str, Mark], policy: Policy) -> VariantFit | None:
    """The variant that explains most wrong steps, of those that fit the rest of the work too."""
    typed = {key: mark.read for key, mark in marks.items() if mark.read is not None}
    steps = [c for c in problem.layout.by_role[Role.STEP] if type(typed.get(c.key)) is float]
    wrong = [cell for cell in steps if marks[cell.key].verdict is Verdict.WRONG]
    if all(key in typed for cell in wrong for key in cell.operands):
        return None
    is_usual = policy.variants is None or policy.variants is problem.task.variants
    others = _solved(problem.task, None if is_usual else json.dumps(policy.variants))
    own = {name for name, other, _values in others if other.givens == problem.givens}
    fits = []
    for name, other, values in others:
        compare = _Comparison(other, values, typed, policy)
        explains = [cell.key for cell in wrong if compare.agrees(cell, tightly=True)]
        if explains and name not in own:
            misfits = sum(not compare.agrees(cell, tightly=False) for cell in steps)
            if misfits <= len(wrong) - len(explains):
                fits.append(VariantFit(name, explains, _likeness(name, own)))
    return max(fits, key=lambda fit: (len(fit.explains), fit.likeness), default=None)


def _likeness(name: str, own: set[str]) -> int:
    """2 for the student's own number with its digits swapped, 1 for a number next to it."""
    if not name.isdecimal():
        return 0
    numbers = {int(each) for each in own if each.isdecimal()}
    if int(name.zfill(2)[::-1]) in numbers:
        return 2
    return int(bool(numbers & {int(name) - 1, int(name) + 1}))


@dataclass
class _Comparison:
    other: Problem
    solution: Values
    typed: Values
    policy: Policy

    def agrees(self, own: Cell, *, tightly: bool) -> bool:
        """Whether the answer follows from the other variant's givens."""
        cell, answer = self.other.cells.get(own.key), float(self.typed[own.key])
        if cell is None or cell.quantity.role is not Role.STEP:
            return not tightly
        tolerance = self.policy.tolerance(cell.quantity)
        value = self.solution[own.key]
        window = match_window(answer, value, tolerance) if tightly else tolerance.around(answer)
        if any(key in self.typed for key in cell.operands) and not _near(value, answer, window):
            operands = {key: self.typed.get(key, self.solution[key]) for key in cell.operands}
            return _near(attempt(cell.compute, operands), answer, window)
        return _near(value, answer, window)


def _near(value: object, answer: float, window: float) -> bool:
    return isinstance(value, float) and abs(value - answer) <= window * (1 + 1e-9)
