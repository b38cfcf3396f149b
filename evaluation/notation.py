"""The shorthand in which the lists of mistakes are written."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import cast

from calc.expr import Value
from evaluation.student import Page, Working, to_figures

CODES = (
    *("scale", "unit", "sign", "omitted", "inverted"),
    *("operand", "table", "function", "variant", "rounding"),
)


@dataclass(frozen=True)
class Mistake:
    """What a student does at a step, and the code that a teacher would give it."""

    code: str
    step: str
    story: str
    working: Working


Label = Callable[[str, str, Working], Mistake]
scale: Label = partial(Mistake, "scale")
unit: Label = partial(Mistake, "unit")
sign: Label = partial(Mistake, "sign")
omitted: Label = partial(Mistake, "omitted")
inverted: Label = partial(Mistake, "inverted")
operand: Label = partial(Mistake, "operand")
table: Label = partial(Mistake, "table")
function: Label = partial(Mistake, "function")
rounding: Label = partial(Mistake, "rounding")


def times(factor: float) -> Working:
    return lambda v: v.right * factor


def upside_down(v: Page) -> float:
    return 1 / v.right


def put(**numbers: Value) -> Working:
    """The right formula with these numbers in it: 0 for a term left out, 1 for a factor."""
    return lambda v: v.redone(**numbers)


def take(other: str, instead_of: str) -> Working:
    return lambda v: v.redone(**{instead_of: v.value(other)})


def scaled(key: str, factor: float) -> Working:
    return lambda v: v.redone(**{key: getattr(v, key) * factor})


def no_minus(key: str) -> Working:
    return lambda v: v.redone(**{key: abs(getattr(v, key))})


def coarse(figures: int, *keys: str) -> Working:
    """These operands, or with none named the result, rounded to so many significant figures."""
    if not keys:
        return lambda v: to_figures(v.right, figures)
    return lambda v: v.redone(**{key: to_figures(getattr(v, key), figures) for key in keys})


def decimals(places: int) -> Working:
    return lambda v: round(v.right, places)


def misread(table_key: str, axis: int, key: str, way: int) -> Working:
    """The table read at the next printed entry after (``way`` 1) or before (-1) the right place.

    For a value between two entries, that is reading one of them without interpolating.
    """

    def working(v: Page) -> float:
        points, at = list(v.table(table_key).axes[axis].points), v.value(key)
        if at in points:
            index = points.index(at) + way
        else:
            index = sum(point < float(at) for point in cast(list[float], points)) - (way < 0)
        if index < 0:
            raise LookupError("The table has no entry before its first.")
        return v.redone(**{key: points[index]})

    return working
