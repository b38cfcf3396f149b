"""Telling a form filled with one or two numbers from a calculation."""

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
    """The number in more than half of the answered steps, or the commoner of two that fill the
    form between them, unless most of those steps are right."""
    typed = {
        cell: value
        for cell in problem.layout.by_role[Role.STEP]
        if type(value := answers.get(cell.key)) is float
    }
    numeric = sum(cell.quantity.is_number for cell in problem.layout.by_role[Role.STEP])
    if len(typed) * 2 > max(numeric, 6) and _are_alike(list(typed.values())):
        typed = dict.fromkeys(typed, next(iter(typed.values())))
    counts = Counter(typed.values())
    if len(counts) > (len(typed) + 1) // 2 or not typed:
        return None
    value, count = counts.most_common(1)[0]
    by_turns = len(counts) == 2 and min(counts.values()) >= 3 and len(typed) * 2 > numeric
    if not by_turns and (count * 2 <= len(typed) or count < max(min(3, numeric), 2)):
        return None
    filled = {cell: answer for cell, answer in typed.items() if by_turns or answer == value}
    entered = {k: v for k, v in answers.items() if problem.cells[k].quantity.role is Role.MEASURED}
    reference = problem.compute(entered).values
    right = sum(
        isinstance(expected := reference.get(cell.key), float)
        and policy.tolerance(cell.quantity).accepts(answer, expected)
        for cell, answer in filled.items()
    )
    is_honest = right * 2 >= len(filled) if by_turns else right * 2 > len(filled)
    return None if is_honest else Filler(value, everywhere=len(filled) == len(typed))


def _are_alike(values: list[float]) -> bool:
    """100, 100.1, 100.2 and so on are one number in disguise."""
    return max(values) - min(values) <= 0.01 * max(map(abs, values))
