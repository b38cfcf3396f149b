"""One wrong answer, with the values that the student worked from."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from calc.evaluate import Compiled, Values, attempt, compile_formula, prune
from calc.expr import Call, Const, Expr, Value, map_children
from calc.layout import Cell
from calc.quantities import Kind
from calc.tolerance import Tolerance, last_figure

# A student's π, g or 273 may differ from ours by about this share.
_CONSTANTS_DIFFER_BY = 5e-4


def match_window(answer: float, right: object, tolerance: Tolerance) -> float:
    """How near a slip's result must come to the answer: to the last figure typed (0.005 for 4.39),
    and always nearer than the tolerance, scaled from the right value up to the answer."""
    size = abs(answer / right) if isinstance(right, float) and right else 1.0
    allowed = max(tolerance.relative * abs(answer), tolerance.absolute * max(size, 1.0))
    return min(max(last_figure(answer), _CONSTANTS_DIFFER_BY * abs(answer)), 0.9 * allowed)


@dataclass
class WrongAnswer:
    """``typed`` are the earlier values as written, and ``unrounded`` the same with all their
    figures where those are known. They are not known for the ``wrong_operands``."""

    cell: Cell
    answer: float
    tolerance: Tolerance
    typed: Values
    unrounded: Values
    wrong_operands: tuple[str, ...]
    givens: Values

    @cached_property
    def window(self) -> float:
        return (
            1e-9
            if self.cell.quantity.kind is Kind.WHOLE
            else match_window(self.answer, self.right, self.tolerance)
        )

    @cached_property
    def right(self) -> Value | None:
        return attempt(self.cell.compute, self.typed)

    def results(self, formula: Compiled) -> Iterator[tuple[float, Values]]:
        """The formula's value from the typed values, then from the others if that comes near."""
        value = attempt(formula, self.typed)
        if not isinstance(value, float):
            return
        yield value, self.typed
        if abs(value - self.answer) < 0.2 * abs(self.answer) and self.unrounded != self.typed:
            value = attempt(formula, self.unrounded)
            if isinstance(value, float):
                yield value, self.unrounded

    def matches(self, formula: Compiled, value: float, values: Values) -> bool:
        miss = abs(value - self.answer) - self.window * (1 + 1e-9)
        if miss <= 0 or not self.wrong_operands or miss > 0.02 * abs(self.answer):
            return miss <= 0
        return miss <= sum(
            self._effect_of_rounding(formula, value, values, key) for key in self.wrong_operands
        )

    @staticmethod
    def _effect_of_rounding(formula: Compiled, value: float, values: Values, key: str) -> float:
        operand = float(values[key])
        nudged = attempt(formula, {**values, key: operand + last_figure(operand)})
        return abs(nudged - value) if isinstance(nudged, float) else 0.0


def with_numbers(formula: Expr, values: Values) -> Expr:
    """The formula as plain arithmetic on numbers."""

    def fill(node: Expr) -> Expr:
        is_arithmetic = isinstance(node, Call) and node.name not in ("slope", "intercept", "abs")
        if is_arithmetic or isinstance(node, Const):
            return map_children(node, fill)
        value = attempt(compile_formula(node), values)
        return Const(0.0 if value is None else value)

    return fill(prune(formula, values))
