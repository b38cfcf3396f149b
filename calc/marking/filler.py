"""Telling a form filled with one or two numbers from a calculation."""

from collections import Counter
from typing import NamedTuple

from calc.evaluate import Values
from calc.layout import Cell
from calc.policy import Policy
from calc.problem import Problem
from calc.quantities import Role


class Filler(NamedTuple):
    """A number typed into field after field. ``everywhere`` if no number was worked out."""

    value: float
    everywhere: bool


def find_filler(problem: Problem, answers: Values, policy: Policy) -> Filler | None:
    """The number in more than half of the answered steps (7, 7, 7, 12), or the commoner of two that
    fill the form between them (1, 2, 1, 2, 1, 2). None if enough of those steps are right."""
    steps = problem.layout.by_role[Role.STEP]
    typed = {cell: value for cell in steps if type(value := answers.get(cell.key)) is float}
    fields = sum(cell.quantity.is_number for cell in steps)
    if len(typed) * 2 > max(fields, 6) and _are_alike(list(typed.values())):
        typed = dict.fromkeys(typed, next(iter(typed.values())))
    if not typed:
        return None
    counts = Counter(typed.values())
    value, count = counts.most_common(1)[0]
    if len(counts) == 2 and min(counts.values()) >= 3 and len(typed) * 2 > fields:
        is_honest = _count_right(problem, answers, policy, typed) * 2 >= len(typed)
        return None if is_honest else Filler(value, everywhere=True)
    least = 3 if fields >= 3 else 2  # Two equal answers may well be chance.
    if count * 2 > len(typed) and count >= least:
        filled = {cell: answer for cell, answer in typed.items() if answer == value}
        is_honest = _count_right(problem, answers, policy, filled) * 2 > count
        return None if is_honest else Filler(value, everywhere=count == len(typed))
    return None


def _count_right(
    problem: Problem, answers: Values, policy: Policy, filled: dict[Cell, float]
) -> int:
    measured = {k: v for k, v in answers.items() if problem.cells[k].quantity.role is Role.MEASURED}
    reference = problem.compute(measured).values
    return sum(
        isinstance(expected := reference.get(cell.key), float)
        and policy.tolerance(cell.quantity).accepts(answer, expected)
        for cell, answer in filled.items()
    )


def _are_alike(values: list[float]) -> bool:
    """100, 100.1, 100.2 and so on are one number in disguise."""
    return max(values) - min(values) <= 0.01 * max(map(abs, values))
