"""What each operator and function of a formula computes."""

import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from calc.errors import DomainError
from calc.expr import Value
from calc.text import _

_NOISE = 1e-13


def _add(a: float, b: float) -> float:
    """A sum in which float noise cancels, so that 0.3 − 0.1 − 0.2 is zero."""
    result = a + b
    return 0.0 if abs(result) < _NOISE * abs(a) else result


def _equal(a: Value, b: Value) -> bool:
    return a == b if isinstance(a, str) or isinstance(b, str) else _add(a, -b) == 0


def _line(*coordinates: float) -> tuple[float, float]:
    """Slope and intercept of the least-squares line; all the x come first, then all the y."""
    x, y = np.array(coordinates).reshape(2, -1)
    if np.ptp(x) <= 1e-9 * np.abs(x).max():
        raise DomainError(_("A line can't be fitted to points that all have the same abscissa."))
    with np.errstate(all="raise"):
        slope = float(np.dot(x - x.mean(), y - y.mean()) / np.square(x - x.mean()).sum())
        return slope, float(y.mean() - slope * x.mean())


OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": _add,
    "-": lambda a, b: _add(a, -b),
    "*": operator.mul,
    "/": operator.truediv,
    "^": math.pow,
    "neg": operator.neg,
    "<": lambda a, b: _add(a, -b) < 0,
    "<=": lambda a, b: _add(a, -b) <= 0,
    ">": lambda a, b: _add(a, -b) > 0,
    ">=": lambda a, b: _add(a, -b) >= 0,
    "==": _equal,
    "!=": lambda a, b: not _equal(a, b),
    "and": lambda *tests: all(tests),
    "or": lambda *tests: any(tests),
    "not": operator.not_,
    "pi": lambda: math.pi,
    "abs": abs,
    "sqrt": math.sqrt,
    "exp": math.exp,
    "ln": math.log,
    "lg": math.log10,
    "sin": math.sin,
    "cos": math.cos,
    "tan": math.tan,
    "asin": math.asin,
    "acos": math.acos,
    "atan": math.atan,
    "sinh": math.sinh,
    "cosh": math.cosh,
    "tanh": math.tanh,
    "ceil": lambda x: float(math.ceil(round(x, 9))),
    "floor": lambda x: float(math.floor(round(x, 9))),
    "round": lambda x: math.copysign(math.floor(round(abs(x), 9) + 0.5), x),
    "max": lambda *values: max(values),
    "min": lambda *values: min(values),
    "slope": lambda *coordinates: _line(*coordinates)[0],
    "intercept": lambda *coordinates: _line(*coordinates)[1],
}


def bisect_root(gap: Callable[[float], float], low: float, high: float) -> float:
    """Where ``gap`` changes sign between the bounds."""
    at_low, at_high = gap(low), gap(high)
    if at_low == 0 or at_high == 0:
        return low if at_low == 0 else high
    if (at_low > 0) == (at_high > 0):
        raise DomainError(_("The equation has no root in the range where one is expected."))
    for _halving in range(48):
        middle = (low + high) / 2
        if (gap(middle) > 0) == (at_low > 0):
            low = middle
        else:
            high = middle
    return (low + high) / 2


def guarded(compute: Callable[..., Any], *args: Any, **kwargs: Any) -> Any:
    """Call ``compute``, turning every way in which arithmetic fails into a ``DomainError``."""
    try:
        result = compute(*args, **kwargs)
        if type(result) is float and not math.isfinite(result):
            raise OverflowError
        if type(result) is complex:
            raise ValueError
    except DomainError:
        raise
    except ZeroDivisionError:
        raise DomainError(_("The formula divides by zero.")) from None
    except (OverflowError, FloatingPointError):
        raise DomainError(_("The result is too large to be a number.")) from None
    except ValueError:
        message = _("A root, power, logarithm or other function has no value for this number.")
        raise DomainError(message) from None
    return result
