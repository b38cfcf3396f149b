"""What a number written in a formula may stand for, as far as units go."""

import math
from typing import NamedTuple

from calc.units.atoms import Terms
from calc.units.parsing import parse

_COEFFICIENTS = (0.5, 2)
_CONVERSIONS = (100, 1e3, 1e4, 1e5, 1e6, 1e9, 60, 3600, 3.6)
# From, to, unit.
_CONSTANTS = (
    (4.18, 4.2, "kJ/(kg·K)"),
    (4.18, 4.2, "kJ/kcal"),
    (4180, 4200, "J/(kg·K)"),
    (4180, 4200, "J/kcal"),
    (9.8, 9.81, "m/s²"),
    (9.8, 9.81, "kPa/m"),
    (9.8, 9.81, "N/kgf"),
    (1000, 1000, "kg/m³"),
    (3600, 3600, "s"),
)


class Meaning(NamedTuple):
    """``converts`` is the factor that the number brings to a change of unit."""

    unit: Terms
    converts: float = 1


def meanings(number: float, *, beside_pi: bool) -> list[Meaning]:
    """Empty for a number that we don't know, which may carry any unit.

    A 4 is known only as in πd²/4: elsewhere it may be a speed or a length.
    """
    found = [Meaning(parse(unit)) for low, high, unit in _CONSTANTS if low <= number <= high]
    if (
        number in _COEFFICIENTS
        or (number == 4 and beside_pi)
        or math.isclose(number, math.pi, rel_tol=1e-3)
    ):
        found.append(Meaning(()))
    if any(math.isclose(number, one) or math.isclose(number * one, 1) for one in _CONVERSIONS):
        found.append(Meaning((), number))
    return found
