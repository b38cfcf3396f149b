"""The points that are a student's own, and so may be shown before the solution is."""

from dataclasses import replace
from typing import TypeAlias

from calc.evaluate import Values, attempt, prune
from calc.expr import ByRow, Call, Const, Expr, Item, Over, Ref, keys_in, walk
from calc.problem import Problem
from calc.quantities import Role, Series

Point: TypeAlias = tuple[float, float]


def own_points(problem: Problem, series: Series, typed: Values) -> list[Point]:
    """The series by the givens and the ``typed`` values alone. No step is worked out for it.

    A curve that follows from the data with no answer of the student's is the solution's, and so is
    a coordinate that repeats a step's formula.
    """
    values = {**problem.data, **typed}
    for cell in problem.layout.computed:
        is_open = cell.quantity.role is not Role.STEP and cell.key not in values
        if is_open and (value := attempt(cell.compute, values)) is not None:
            values[cell.key] = problem.presets.get(cell.key, value)
    pairs = tuple(pair for pair in series.points if _is_own(problem, pair))
    return problem.points(replace(series, points=pairs), values)


def _is_own(problem: Problem, pair: tuple[Expr, Expr]) -> bool:
    formulas = _with_definitions(problem, [prune(node, problem.layout.switches) for node in pair])
    steps = problem.having(Role.STEP)
    asked = [step.formula for step in steps if not isinstance(step.formula, Const | Ref | Item)]
    if any(formula in asked for formula in formulas):
        return False
    answered = {step.key for step in steps}.intersection(keys_in(*formulas))
    return bool(answered) or all(_only_adds(node) for part in formulas for node in walk(part))


def _with_definitions(problem: Problem, formulas: list[Expr]) -> list[Expr]:
    """The formulas, and those of the definitions that they rest on."""
    needed = set(keys_in(*formulas))
    for part in reversed(problem.having(Role.DEFINITION)):
        if part.key in needed and part.formula is not None:
            formulas = [*formulas, part.formula]
            needed.update(keys_in(part.formula))
    return formulas


def _only_adds(node: Expr) -> bool:
    """Distances along a route and heights above the ground are still just the data."""
    if isinstance(node, Call | Over):
        return node.name in ("+", "-", "neg", "sum")
    return isinstance(node, Const | Ref | Item | ByRow)
