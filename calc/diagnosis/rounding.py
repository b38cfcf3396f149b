"""Near misses that come from rounding too coarsely."""

from collections.abc import Iterator

from calc.diagnosis import hints
from calc.diagnosis.codes import Code
from calc.diagnosis.slips import Slip
from calc.diagnosis.wrong_answer import WrongAnswer
from calc.evaluate import attempt, compile_formula
from calc.expr import Call, Const, Expr, Ref, map_children, walk
from calc.tolerance import figures_shown

_NEAR = 0.35
_LIKELIHOODS = {2: 0.5, 1: 0.25, 3: 0.3}  # by the figures kept
_MOST_PARTS = 8


def of_rounding(wrong: WrongAnswer) -> Iterator[Slip]:
    right, formula = wrong.right, wrong.cell.formula
    if not isinstance(right, float) or formula is None:
        return
    if abs(wrong.answer - right) > _NEAR * abs(right):
        return
    figures = figures_shown(wrong.answer)
    yield Slip(Code.ROUNDING, Const(_rounded(right, figures)), hints.ROUNDED_RESULT, 1.2)
    parts = _roundable(formula, wrong)
    for kept, likelihood in _LIKELIHOODS.items():
        coarse = {p: _rounded(value, kept) for p, value in parts.items()}
        coarse = {p: value for p, value in coarse.items() if value != parts[p]}
        worked = {p: value for p, value in coarse.items() if _is_worked_out(p, wrong)}
        if worked:
            yield Slip(
                Code.ROUNDING, _with_values(formula, worked), hints.ROUNDED_OPERAND, likelihood
            )
        for part in list(coarse)[:_MOST_PARTS]:
            share = 0.8 if part in worked else 0.4
            changed = _with_values(formula, {part: coarse[part]})
            yield Slip(Code.ROUNDING, changed, hints.ROUNDED_OPERAND, likelihood * share)


def _roundable(formula: Expr, wrong: WrongAnswer) -> dict[Expr, float]:
    """What a student jots down on the way: operands, π, and the value of a root or logarithm."""
    parts = (
        node
        for node in walk(formula)
        if isinstance(node, Ref) or (isinstance(node, Call) and node.name in ("pi", "ln", "sqrt"))
    )
    values = {node: attempt(compile_formula(node), wrong.unrounded) for node in parts}
    return {node: value for node, value in values.items() if type(value) is float}


def _is_worked_out(part: Expr, wrong: WrongAnswer) -> bool:
    """A value of the student's own is rounded more readily than a given."""
    return isinstance(part, Ref) and part.key not in wrong.givens


def _rounded(value: float, figures: int) -> float:
    return float(f"{value * (1 + 1e-12):.{figures}g}")


def _with_values(node: Expr, values: dict[Expr, float]) -> Expr:
    if isinstance(node, Ref | Call) and node in values:
        return Const(values[node])
    return map_children(node, lambda child: _with_values(child, values))
