"""Reads the unit typed after an answer in the light of the unit that the step asks for."""

from functools import lru_cache
from itertools import product

from calc.errors import InputError
from calc.text import Text, _
from calc.units.atoms import ATOMS, MULTIPLIERS, Atom, Terms
from calc.units.conversion import Conversion, conversion, dimension_of, temperature_scale
from calc.units.labels import unit_text
from calc.units.parsing import interpretations, parse

_KELVIN, _ABSOLUTE = ((ATOMS["K"], 1),), ((ATOMS["K abs"], 1),)
_IMPLIED = (ATOMS["people"], ATOMS["person"], ATOMS["year"])
_COUNTS = (ATOMS["pcs"], ATOMS["head"], ATOMS["rev"])
_SHARES = (ATOMS["%"], ATOMS["‰"], ATOMS["ppm"])
_MILLI_OR_MEGA = {ATOMS["m" + sign]: ATOMS["M" + sign] for sign in ("W", "J", "Pa")}


@lru_cache(maxsize=4096)
def typed_conversion(typed: str, unit: str) -> Conversion:
    """How to bring a number followed by ``typed`` into ``unit``."""
    target = parse(unit)
    options = interpretations(typed)
    if target in options:
        return Conversion()
    if temperature_scale(target) and _KELVIN in options:
        return conversion(_ABSOLUTE, target)
    for spelt_out, complete in product((_as_typed, _with_implied), (_as_typed, _as_coal, _as_head)):
        for option in options:
            source = spelt_out(complete(option, target), target)
            if _same_kind(source, target):
                found = conversion(source, target)
                _refuse_milli_for_mega(source, found)
                return found
    raise InputError(_wrong_kind(typed, unit))


def _as_typed(source: Terms, _target: Terms) -> Terms:
    return source


def _as_coal(source: Terms, _target: Terms) -> Terms:
    """Fuel is often written "kg/GJ", leaving "of coal equivalent" understood."""
    return tuple((ATOMS.get(f"{atom.symbol} ce", atom), power) for atom, power in source)


def _as_head(source: Terms, _target: Terms) -> Terms:
    """A head that is asked for in metres is often written in metres of water."""
    return ((ATOMS["m"], 1),) if source == ((ATOMS["m H₂O"], 1),) else source


def _with_implied(source: Terms, target: Terms) -> Terms:
    """Also understood are "per person" in "l/day", and "per year" in a yearly total."""
    return source + tuple(term for term in target if term[0] in _IMPLIED)


def _same_kind(source: Terms, target: Terms) -> bool:
    """The dimensions agree, and a count isn't offered for a share or the other way round."""
    if all(atom in MULTIPLIERS for atom, _power in source) and target:
        return False
    for one, other in ((source, target), (target, source)):
        if _has(one, _COUNTS) and _has(other, _SHARES):
            return False
    if _has(source, _SHARES) and dimension_of(target) and not _has(target, _SHARES):
        return False
    return dimension_of(source) == dimension_of(target)


def _has(terms: Terms, atoms: tuple[Atom, ...]) -> bool:
    return any(atom in atoms for atom, _power in terms)


def _refuse_milli_for_mega(source: Terms, found: Conversion) -> None:
    """Nobody answers in milliwatts where kilowatts are asked for: the Shift key was missed."""
    for atom, _power in source:
        if atom in _MILLI_OR_MEGA and found.over >= 1e6 * found.times:
            message = _("{milli} is a billion times less than {mega}. Did you mean {mega}?")
            mega = _MILLI_OR_MEGA[atom]
            raise InputError(
                message.format(milli=unit_text(atom.symbol), mega=unit_text(mega.symbol))
            )


def _wrong_kind(typed: str, unit: str) -> Text:
    typed = typed.replace("*", "·").replace("^2", "²").replace("^3", "³")
    if not parse(unit):
        return _("This is a pure number: leave out “{typed}”.").format(typed=typed)
    message = _("“{typed}” measures another kind of quantity. Answer in {unit}.")
    return message.format(typed=typed, unit=unit_text(unit))
