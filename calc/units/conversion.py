"""Converts between units. Pint sees only our own definitions, never what a person typed."""

from fractions import Fraction
from functools import cache, lru_cache
from typing import Any, NamedTuple

from calc.errors import InputError
from calc.text import _
from calc.units.atoms import DEFINITIONS, TEMPERATURE_SCALES, Atom, Terms
from calc.units.dimensions import DIMENSIONLESS, Dimension
from calc.units.labels import unit_text
from calc.units.parsing import parse


class Conversion(NamedTuple):
    """``value · times / over + plus``. Dividing by 1000 rounds better than times 0.001."""

    times: float = 1.0
    over: float = 1.0
    plus: float = 0.0

    def __call__(self, value: float) -> float:
        scaled = value * self.times / self.over
        return round(scaled + self.plus, 11) if self.plus else scaled


@cache
def _registry() -> Any:
    import pint  # Slow to import, and most answers need no conversion

    return pint.UnitRegistry(DEFINITIONS.splitlines(), non_int_type=Fraction)


@cache
def _measure(atom: Atom) -> tuple[Fraction, Dimension]:
    registry = _registry()
    quantity = registry.Quantity(registry.parse_expression(atom.size)).to_root_units()
    powers = ((base.strip("[]"), Fraction(n)) for base, n in quantity.dimensionality.items())
    return Fraction(quantity.magnitude), Dimension.of(powers)


def dimension_of(terms: Terms) -> Dimension:
    result = DIMENSIONLESS
    for atom, power in terms:
        result *= _measure(atom)[1] ** power
    return result


def _size(terms: Terms) -> Fraction:
    result = Fraction(1)
    for atom, power in terms:
        result *= _measure(atom)[0] ** power
    return result


def temperature_scale(terms: Terms) -> str | None:
    """The scale's name, if the unit is that of a temperature and not of a difference."""
    if len(terms) == 1 and terms[0][1] == 1:
        return TEMPERATURE_SCALES.get(terms[0][0].symbol)
    return None


def conversion(source: Terms, target: Terms) -> Conversion:
    """How to go from one unit to another that the caller knows to be of the same kind."""
    if source == target:
        return Conversion()
    ratio = _size(source) / _size(target)
    scales = temperature_scale(source), temperature_scale(target)
    zero = _registry().convert(Fraction(0), *scales) if all(scales) else 0
    return Conversion(float(ratio.numerator), float(ratio.denominator), float(zero))


@lru_cache(maxsize=1024)
def dimension(unit: str) -> Dimension:
    """What ``unit`` measures. Temperatures and their differences have the same dimension."""
    return dimension_of(parse(unit))


@lru_cache(maxsize=1024)
def _between(from_unit: str, to_unit: str) -> Conversion:
    source, target = parse(from_unit), parse(to_unit)
    if source != target and dimension(from_unit) != dimension(to_unit):
        message = _("“{source}” can't be converted to “{target}”.")
        raise InputError(message.format(source=unit_text(from_unit), target=unit_text(to_unit)))
    return conversion(source, target)


def convert(value: float, from_unit: str, to_unit: str) -> float:
    """``value`` in ``to_unit``. When either unit is "K", it is a temperature difference."""
    return _between(from_unit, to_unit)(value)
