"""Telling a form filled with one number from a calculation."""

from collections import Counter
from typing import NamedTuple

from calc.evaluate import Values
from calc.policy import Policy
from calc.problem import Problem
from calc.quantities import Role


class Filler(NamedTuple):
    value: float
    everywhere: bool


def find_filler(problem: Problem, answers: Values, policy: Policy) -> Filler | None:
    """The number in more than half of the answered steps, unless it is right in most of those."""
    typed = {
        cell: value
        for cell in problem.layout.by_role[Role.STEP]
        if type(value := answers.get(cell.key)) is float
    }
    numeric = sum(cell.quantity.is_number for cell in problem.layout.by_role[Role.STEP])
    if len(typed) * 2 > max(numeric, 6) and _are_alike(list(typed.values())):
        typed = dict.fromkeys(typed, next(iter(typed.values())))
    if len(set(typed.values())) > (len(typed) + 1) // 2 or not typed:
        return None
    value, count = Counter(typed.values()).most_common(1)[0]
    if count * 2 <= len(typed) or count < max(min(3, numeric), 2):
        return None
    entered = {k: v for k, v in answers.items() if problem.cells[k].quantity.role is Role.MEASURED}
    reference = problem.compute(entered).values
    right = sum(
        isinstance(expected := reference.get(cell.key), float)
        and policy.tolerance(cell.quantity).accepts(value, expected)
        for cell, answer in typed.items()
        if answer == value
    )
    return None if right * 2 > count else Filler(value, everywhere=count == len(typed))


def _are_alike(values: list[float]) -> bool:
    """100, 100.1, 100.2 and so on are one number in disguise."""
    return max(values) - min(values) <= 0.01 * max(map(abs, values))
