"""The functions that a step may call. Each works on numbers, and is recorded when traced.

A quantity with rows is a ``Vector`` where a step needs more than the row at hand.
"""

import math
from collections.abc import Callable
from typing import Any, TypeAlias, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from calc.expr import ByRow, Call, Expr, Over, Root, Span, Unknown
from calc.operations import OPERATIONS, bisect_root, guarded
from calc.tracing import Named, Traced, is_tracing, node_of

Vector: TypeAlias = NDArray[np.float64]
Number = TypeVar("Number", float, Vector)

PI: float = Named(math.pi, Call("pi"))


def _traced(node: Expr) -> Any:
    return Traced(node)


def _call(name: str, *args: Any) -> Any:
    if is_tracing():
        return Traced(Call(name, tuple(map(node_of, args))))
    if any(isinstance(arg, np.ndarray) for arg in args):
        return guarded(np.vectorize(OPERATIONS[name]), *args)
    return guarded(OPERATIONS[name], *args)


def _over(name: str, *args: Vector, span: Span = "all") -> Any:
    return Traced(Over(name, tuple(map(node_of, args)), span))


def num(value: float) -> float:
    """A number that stays as written: Python would fold ``24 * 3.6`` before it is traced."""
    return cast(float, _traced(node_of(value))) if is_tracing() else value


def _function(name: str) -> Callable[[Number], Number]:
    return lambda x: _call(name, x)


sqrt, exp, ln, lg = _function("sqrt"), _function("exp"), _function("ln"), _function("lg")
ceil, floor = _function("ceil"), _function("floor")


def largest(*values: float) -> float:
    return cast(float, _call("max", *values))


def smallest(*values: float) -> float:
    return cast(float, _call("min", *values))


def total(rows: Vector) -> float:
    return cast(float, _over("sum", rows) if is_tracing() else float(np.sum(rows)))


def mean(rows: Vector) -> float:
    return cast(float, _over("mean", rows) if is_tracing() else float(np.mean(rows)))


def highest(rows: Vector) -> float:
    return cast(float, _over("max", rows) if is_tracing() else float(np.max(rows)))


def lowest(rows: Vector) -> float:
    return cast(float, _over("min", rows) if is_tracing() else float(np.min(rows)))


def total_so_far(rows: Vector) -> Vector:
    """For each row, the sum of it and the rows before."""
    return cast(Vector, _over("sum", rows, span="so_far") if is_tracing() else np.cumsum(rows))


def total_onwards(rows: Vector) -> Vector:
    """For each row, the sum of it and the rows after."""
    if is_tracing():
        return cast(Vector, _over("sum", rows, span="onwards"))
    return np.cumsum(rows[::-1])[::-1]


def slope(x: Vector, y: Vector) -> float:
    """The b of the least-squares line y = a + b x."""
    return cast(float, _over("slope", x, y) if is_tracing() else _call("slope", *x, *y))


def intercept(x: Vector, y: Vector) -> float:
    """The a of the least-squares line y = a + b x."""
    return cast(float, _over("intercept", x, y) if is_tracing() else _call("intercept", *x, *y))


def by_row(*values: float) -> Vector:
    """A value of its own for each row, in order."""
    if is_tracing():
        return cast(Vector, _traced(ByRow(tuple(map(node_of, values)))))
    return np.array(values, dtype=np.float64)


def root(
    sides: Callable[[float], tuple[float, float]],
    low: float,
    high: float,
    *,
    within: float | None = None,
) -> float:
    """The x between the bounds at which both ``sides(x)`` are equal.

    Where the method solves by trial, ``within`` is its stopping rule: any x that brings the sides
    within that share of each other is a right answer.
    """
    if is_tracing():
        parts = (*sides(_traced(Unknown())), low, high)
        return cast(float, _traced(Root(tuple(map(node_of, parts)), within)))

    def gap(x: float) -> float:
        left, right = sides(x)
        return float(left - right)

    return cast(float, guarded(bisect_root, gap, low, high))
