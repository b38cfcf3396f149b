"""Slips with units: powers of ten, conversion factors, kelvins, and radius for diameter."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from calc.diagnosis import hints
from calc.diagnosis.codes import Code
from calc.diagnosis.slips import Slip, is_power_of_ten, times
from calc.expr import Call, Const, Expr
from calc.quantities import Quantity
from calc.text import LANGUAGES, Text


class Factor(NamedTuple):
    """A conversion factor, and a pattern for the units in which it is at stake."""

    size: float
    units: str
    hint: Text


_HEAT, _TIME = r"J\b|cal\b", r"\b(s|min|h|day|rpm)\b"
FACTORS = (
    Factor(4.1868, rf"{_HEAT}|W\b", hints.CALORIES),
    Factor(3600, rf"{_TIME}|{_HEAT}|W\b", hints.TIME),
    Factor(60, rf"{_TIME}|{_HEAT}", hints.TIME),
    Factor(24, r"\b(h|day)\b", hints.TIME),
    Factor(86400, r"\b(s|day)\b", hints.TIME),
    Factor(3.6, rf"W\b|({_HEAT}).*\bh\b|GJ", hints.WATTS),
    Factor(1.163, r"W\b|cal\b.*\bh\b", hints.WATTS),
    Factor(9.81, r"N\b|kgf|Pa\b", hints.FORCE),
    Factor(10.197, r"MPa", hints.FORCE),
)
ZERO_CELSIUS = (273.0, 273.15)
_POWER_LIKELIHOODS = {1: 0.7, 2: 0.8, 3: 1.0, 4: 0.2, 5: 0.1, 6: 0.7, 9: 0.3, 12: 0.1}
_DIAMETER_OR_RADIUS = re.compile(r"diam|radius|д[іи]аметр|рад[іи]ус", re.IGNORECASE)
_LENGTHS = ("m", "cm", "mm")


def constant_slip(value: float) -> tuple[Code, Text] | None:
    """What it means to leave out or invert this constant, if it is there to convert a unit."""
    if is_power_of_ten(value):
        return Code.SCALE, hints.SCALE
    for factor in FACTORS:
        if abs(value / factor.size - 1) < 0.003 or abs(value * factor.size - 1) < 0.01:
            return Code.UNIT, factor.hint
    return None


def of_result(formula: Expr, step: Quantity) -> Iterator[Slip]:
    """The right result in another unit, or with the other sign."""
    yield Slip(Code.SIGN, Call("neg", (formula,)), hints.RESULT_SIGN, 1.0)
    for power, likelihood in _POWER_LIKELIHOODS.items():
        for factor in (10.0**power, 10.0**-power):
            yield Slip(Code.SCALE, times(formula, factor), hints.SCALE, likelihood)
    for each in FACTORS:
        if re.search(each.units, step.unit):
            for size in (each.size, 1 / each.size):
                yield Slip(Code.UNIT, times(formula, float(size)), each.hint, 0.8)
    yield from _kelvins(formula, step.unit, 0.6)


def of_operand(node: Expr, part: Quantity) -> Iterator[Slip]:
    """An operand put in as a number of some other unit."""
    powers = {"%": (2,), "1": (2,), "°C": (), "K": (), "K abs": ()}.get(part.unit, (1, 3, 6))
    hint = hints.SCALE_OF.format(name=part.label)
    for power in powers:
        for factor in (10.0**power, 10.0**-power):
            yield Slip(Code.SCALE, times(node, factor), hint, 0.4 if power in (2, 3) else 0.1)
    for each in FACTORS:
        if re.search(each.units, part.unit):
            is_plain = re.fullmatch(r"\w+", part.unit) is not None
            for size in (each.size, 1 / each.size):
                yield Slip(
                    Code.UNIT, times(node, float(size)), each.hint, 0.4 if is_plain else 0.25
                )
    yield from _kelvins(node, part.unit, 0.15)
    if part.unit in _LENGTHS and _is_diameter_or_radius(part):
        for factor in (0.5, 2.0):
            yield Slip(
                Code.FUNCTION, times(node, factor), hints.RADIUS.format(name=part.label), 0.5
            )


def _kelvins(node: Expr, unit: str, likelihood: float) -> Iterator[Slip]:
    if unit in ("°C", "K"):
        yield Slip(Code.FUNCTION, Call("+", (node, Const(273.0))), hints.KELVINS, likelihood)
    elif unit == "K abs":
        yield Slip(Code.FUNCTION, Call("-", (node, Const(273.0))), hints.KELVINS, 0.8)


def _is_diameter_or_radius(part: Quantity) -> bool:
    names = (part.key, *(part.label.render(language) for language in LANGUAGES))
    letter = part.symbol.render("en").partition("_")[0]
    return letter in ("d", "D", "r", "R") or any(map(_DIAMETER_OR_RADIUS.search, names))
