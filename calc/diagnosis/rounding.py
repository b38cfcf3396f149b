"""Near misses that come from rounding too coarsely."""

import math
from collections.abc import Iterator

from calc.diagnosis import hints
from calc.diagnosis.codes import Code
from calc.diagnosis.slips import Slip
from calc.diagnosis.work import Work
from calc.expr import Const, Expr, Ref, map_children
from calc.tolerance import figures_shown, rounding_error

_NEAR = 0.12


def of_rounding(work: Work) -> Iterator[Slip]:
    right, formula = work.right, work.cell.formula
    if not isinstance(right, float) or formula is None:
        return
    figures = figures_shown(work.answer)
    if abs(work.answer - right) > (0.35 if figures == 1 else _NEAR) * abs(right):
        return
    step = 2 * rounding_error(right, figures)
    yield Slip(Code.ROUNDING, Const(_rounded(right, figures)), hints.ROUNDED_RESULT, 1.2)
    yield Slip(Code.ROUNDING, Const(math.trunc(right / step) * step), hints.ROUNDED_RESULT, 0.3)
    operands = {k: v for k in work.cell.operands if type(v := work.unrounded.get(k)) is float}
    for kept, weight in ((2, 0.7), (1, 0.2), (3, 0.3)):
        coarse = {k: _rounded(v, kept) for k, v in operands.items() if _rounded(v, kept) != v}
        picks = [coarse, *({key: value} for key, value in coarse.items())][
            : 1 + 6 * (len(coarse) > 1)
        ]
        for pick in filter(None, picks):
            share = 1.0 if pick is coarse else 0.6
            yield Slip(Code.ROUNDING, _with(formula, pick), hints.ROUNDED_OPERAND, weight * share)


def _rounded(value: float, figures: int) -> float:
    return float(f"{value * (1 + 1e-12):.{figures}g}")


def _with(node: Expr, values: dict[str, float]) -> Expr:
    if isinstance(node, Ref) and node.key in values:
        return Const(values[node.key])
    return map_children(node, lambda child: _with(child, values))
