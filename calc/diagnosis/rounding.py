"""Near misses that come from rounding too coarsely."""

from collections.abc import Iterator

from calc.diagnosis import hints
from calc.diagnosis.codes import Code
from calc.diagnosis.slips import Slip
from calc.diagnosis.work import Work
from calc.evaluate import attempt, compile_formula
from calc.expr import Call, Const, Expr, Ref, map_children, walk
from calc.tolerance import figures_shown

_NEAR = 0.35
_WEIGHTS = {2: 0.5, 1: 0.25, 3: 0.3}  # by the figures kept
_MOST_PARTS = 8


def of_rounding(work: Work) -> Iterator[Slip]:
    right, formula = work.right, work.cell.formula
    if not isinstance(right, float) or formula is None:
        return
    if abs(work.answer - right) > _NEAR * abs(right):
        return
    figures = figures_shown(work.answer)
    yield Slip(Code.ROUNDING, Const(_rounded(right, figures)), hints.ROUNDED_RESULT, 1.2)
    parts = _roundable(formula, work)
    for kept, weight in _WEIGHTS.items():
        coarse = {p: _rounded(value, kept) for p, value in parts.items()}
        coarse = {p: value for p, value in coarse.items() if value != parts[p]}
        worked = {p: value for p, value in coarse.items() if _is_worked_out(p, work)}
        if worked:
            yield Slip(Code.ROUNDING, _with(formula, worked), hints.ROUNDED_OPERAND, weight)
        for part in list(coarse)[:_MOST_PARTS]:
            share = 0.8 if part in worked else 0.4
            changed = _with(formula, {part: coarse[part]})
            yield Slip(Code.ROUNDING, changed, hints.ROUNDED_OPERAND, weight * share)


def _roundable(formula: Expr, work: Work) -> dict[Expr, float]:
    """What a student jots down on the way: operands, π, and the value of a root or logarithm."""
    parts = (
        node
        for node in walk(formula)
        if isinstance(node, Ref) or (isinstance(node, Call) and node.name in ("pi", "ln", "sqrt"))
    )
    values = {node: attempt(compile_formula(node), work.unrounded) for node in parts}
    return {node: value for node, value in values.items() if type(value) is float}


def _is_worked_out(part: Expr, work: Work) -> bool:
    """A value of the student's own is rounded more readily than a given."""
    return isinstance(part, Ref) and part.key not in work.givens


def _rounded(value: float, figures: int) -> float:
    return float(f"{value * (1 + 1e-12):.{figures}g}")


def _with(node: Expr, values: dict[Expr, float]) -> Expr:
    if isinstance(node, Ref | Call) and node in values:
        return Const(values[node])
    return map_children(node, lambda child: _with(child, values))
