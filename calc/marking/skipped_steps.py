"""Catching a skipped step whose answer is within tolerance all the same.

Say N = k · Q, with k = 1.005 and Q = 419. Writing 1 for k, or 419 for N = 421.1, is within 1 %, but
shows no work. We call such a number a *shortcut*. The field asks for enough figures to tell the
result from its shortcuts, and an answer that is a shortcut is wrong.
"""

from calc.evaluate import Values, attempt
from calc.layout import Cell
from calc.policy import USUAL, Policy
from calc.problem import Problem
from calc.quantities import Kind, Role
from calc.tolerance import MOST_FIGURES, Tolerance, figures_within, last_figure, rounding_error

_ONE = "1"  # Stands among the keys of operands for the number one; no cell can have this key.


def is_skipped(
    cell: Cell,
    answer: float,
    expected: float,
    slack: float,
    operands: Values,
    reference: Values,
    tolerance: Tolerance,
) -> bool:
    """Whether the answer is a shortcut, rather than ``expected`` rounded."""
    error = abs(answer - expected)
    for key, shortcut in _shortcuts(cell, operands).items():
        distance = abs(answer - shortcut)
        if distance >= error or distance > last_figure(answer):
            continue
        gap = _gaps_to_shortcuts(cell, reference, tolerance).get(key)
        is_rounded = error <= (last_figure(answer) + slack) * (1 + 1e-9)
        if gap is None or (is_rounded and not is_small_correction(cell, key, reference)):
            continue
        # The field's figures were chosen to show the reference's gap. After a slip they may not:
        # 53 100 + 11.8 is 53 100 to three figures. So the gap must have grown with the result.
        right = reference.get(cell.key)
        growth = max(abs(expected / right), 1.0) if isinstance(right, float) and right else 1.0
        if abs(expected - shortcut) > growth * gap / 2:
            return True
    return False


def figures_needed(
    problem: Problem, policy: Policy = USUAL, entered: Values | None = None
) -> dict[str, int]:
    """By step key, the significant figures to ask for: three, or more where the tolerance is tight
    or the result lies close to an operand. ``entered`` are the student's measurements and choices.
    """
    reference = problem.compute(entered).values
    needed: dict[str, int] = {}
    for cell in problem.layout.by_role[Role.STEP]:
        if cell.quantity.kind is Kind.NUMBER:
            figures = figures_for(cell, reference, policy.tolerance(cell.quantity))
            needed[cell.quantity.key] = max(needed.get(cell.quantity.key, 0), figures)
    return needed


def figures_for(cell: Cell, reference: Values, tolerance: Tolerance) -> int:
    """The significant figures that one cell needs: rounding may cross a quarter of any gap."""
    value = reference.get(cell.key)
    right = value if isinstance(value, float) else 1.0
    near = _gaps_to_shortcuts(cell, reference, tolerance)
    gaps = [gap for key, gap in near.items() if is_small_correction(cell, key, reference)]
    return max([tolerance.figures(right), *(figures_within(right, gap / 4) for gap in gaps)])


def is_small_correction(cell: Cell, key: str, values: Values) -> bool:
    """Whether the result is this operand slightly corrected, and so moves as far as it does.

    That holds for Q in 1.005 · Q. It doesn't for a voltage that happens to be near a power, or for
    one of four measurements near their mean.
    """
    operand, result = values.get(key), attempt(cell.compute, values)
    if not (isinstance(operand, float) and isinstance(result, float)):
        return key == _ONE
    change = 1e-3 * operand
    moved = attempt(cell.compute, {**values, key: operand + change})
    return isinstance(moved, float) and abs(moved - result - change) <= 0.05 * abs(change)


def _shortcuts(cell: Cell, values: Values) -> dict[str, float]:
    """Each operand, and 1 if the result is a pure number."""
    found = {key: value for key in cell.operands if type(value := values.get(key)) is float}
    return {**found, _ONE: 1.0} if cell.quantity.unit == "1" else found


def _gaps_to_shortcuts(cell: Cell, reference: Values, tolerance: Tolerance) -> dict[str, float]:
    """How far the reference is from each shortcut that tolerance alone could let through.

    A shortcut too near for six figures to tell from the reference is left out.
    """
    right = reference.get(cell.key)
    if not isinstance(right, float) or cell.quantity.kind is not Kind.NUMBER:
        return {}
    least, most = 4 * rounding_error(right, MOST_FIGURES), 2 * tolerance.around(right)
    gaps = {key: abs(value - right) for key, value in _shortcuts(cell, reference).items()}
    return {key: gap for key, gap in gaps.items() if least < gap <= most}
