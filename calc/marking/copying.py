"""Catching a skipped step: a copied operand, or 1 for a factor, that falls within tolerance."""

from calc.evaluate import Values, attempt
from calc.layout import Cell
from calc.policy import USUAL, Policy
from calc.problem import Problem
from calc.quantities import Kind, Role
from calc.tolerance import (
    MOST_FIGURES,
    Tolerance,
    figures_within,
    last_figure,
    rounding_error,
)

_UNITY = "1"  # Stands among the keys of operands for the number one; no cell can have this key.


def _shortcuts(cell: Cell, values: Values) -> dict[str, float]:
    found = {key: value for key in cell.operands if type(value := values.get(key)) is float}
    return {**found, _UNITY: 1.0} if cell.quantity.unit == "1" else found


def passes_through(cell: Cell, key: str, values: Values) -> bool:
    """Whether the result is this operand with a small correction. One that is merely near the
    result, such as a voltage near a power, or one of four readings near their mean, is not."""
    operand, result = values.get(key), attempt(cell.compute, values)
    if not (isinstance(operand, float) and isinstance(result, float)):
        return key == _UNITY
    step = 1e-3 * operand
    nudged = attempt(cell.compute, {**values, key: operand + step})
    return isinstance(nudged, float) and abs(nudged - result - step) <= 0.05 * abs(step)


def _gaps(cell: Cell, reference: Values, tolerance: Tolerance) -> dict[str, float]:
    """The shortcuts that tolerance alone could let through, and how far each is from right."""
    right = reference.get(cell.key)
    if not isinstance(right, float) or cell.quantity.kind is not Kind.NUMBER:
        return {}
    least, most = 4 * rounding_error(right, MOST_FIGURES), 2 * tolerance.around(right)
    gaps = {key: abs(value - right) for key, value in _shortcuts(cell, reference).items()}
    return {key: gap for key, gap in gaps.items() if least < gap <= most}


def is_copied(
    cell: Cell,
    answer: float,
    expected: float,
    slack: float,
    operands: Values,
    reference: Values,
    tolerance: Tolerance,
) -> bool:
    """Whether the answer is an operand written down again, rather than the result rounded."""
    miss = abs(answer - expected)
    for key, value in _shortcuts(cell, operands).items():
        distance = abs(answer - value)
        if distance < miss and distance <= last_figure(answer):
            gap = _gaps(cell, reference, tolerance).get(key)
            is_rounded = miss <= (last_figure(answer) + slack) * (1 + 1e-9)
            by_chance = is_rounded and not passes_through(cell, key, reference)
            right = reference.get(cell.key)
            # A slip that inflates the result leaves fewer of its figures to show the gap.
            scale = max(abs(expected / right), 1.0) if isinstance(right, float) and right else 1.0
            if gap is not None and abs(expected - value) > scale * gap / 2 and not by_chance:
                return True
    return False


def figures_for(cell: Cell, reference: Values, tolerance: Tolerance) -> int:
    """The significant figures that one cell needs."""
    value = reference.get(cell.key)
    right = value if isinstance(value, float) else 1.0
    near = _gaps(cell, reference, tolerance)
    gaps = [gap for key, gap in near.items() if passes_through(cell, key, reference)]
    return max([tolerance.figures(right), *(figures_within(right, gap / 4) for gap in gaps)])


def figures_needed(
    problem: Problem, policy: Policy = USUAL, entered: Values | None = None
) -> dict[str, int]:
    """By step key, the significant figures to ask for: three, or more where the tolerance is tight
    or the result lies close to an operand. ``entered`` are the student's readings and choices."""
    reference = problem.compute(entered).values
    needed: dict[str, int] = {}
    for cell in problem.layout.by_role[Role.STEP]:
        if cell.quantity.kind is Kind.NUMBER:
            figures = figures_for(cell, reference, policy.tolerance(cell.quantity))
            needed[cell.quantity.key] = max(needed.get(cell.quantity.key, 0), figures)
    return needed
