"""Warnings about units. They never stop a task, since empirical formulas ignore units.

A number written in a formula may carry any unit. So a product that has one is judged only if the
number is a familiar one, such as 4.19 or 3600, and passes if any of its meanings fits.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import product

from calc.authoring.known_numbers import Meaning, meanings
from calc.authoring.sorts import quoted
from calc.expr import ByRow, Call, Const, Expr, If, Item, Lookup, Over, Ref, Root, children, keys_in
from calc.quantities import Quantity, Role
from calc.task import Task
from calc.text import Text, _
from calc.units.atoms import Atom, Terms
from calc.units.conversion import conversion, dimension_of
from calc.units.labels import unit_text
from calc.units.parsing import parse

_ALIKE = ("+", "-", "max", "min", "<", "<=", ">", ">=", "==", "!=")
_KEEPING = ("neg", "abs", "ceil", "floor", "round", "sum", "mean")
_HIGHEST_POWER = 8
_MOST_NUMBERS = 4  # in one product


def unit_warnings(parts: Iterable[Quantity], task: Task) -> dict[int, list[Text]]:
    """By each quantity's place in ``parts``. A wrong unit is blamed once, where it is written."""
    place = {part.key: at for at, part in enumerate(task.quantities)}
    doubted: set[str] = set()
    unchecked: set[str] = set()
    found = {}
    for at, part in sorted(enumerate(parts), key=lambda pair: place.get(pair[1].key, 0)):
        if part.formula is None:
            continue
        checker = _Checker(task, doubted)
        fault = checker.judge(part, part.formula)
        warnings = [fault] if fault else list(dict.fromkeys(checker.warnings))[:3]
        if suspects := [key for key in keys_in(part.formula) if key in unchecked]:
            message = _("{warning} If this formula is right, look at the unit of {names}.")
            warnings = [message.format(warning=one, names=", ".join(suspects)) for one in warnings]
        if fault:
            doubted.add(part.key)
        elif part.role is not Role.CHOICE and not checker.has_judged:
            unchecked.add(part.key)
        found[at] = warnings
    return found


@dataclass
class _Checker:
    task: Task
    doubted: set[str]  # quantities whose unit has a warning already
    warnings: list[Text] = field(default_factory=list)
    has_judged: bool = False

    def judge(self, part: Quantity, formula: Expr) -> Text | None:
        """The complaint, if the formula doesn't give the quantity's unit."""
        found = self.unit_of(formula)
        if self.warnings or not part.is_number:
            return None
        options = [Meaning(found)] if found is not None else self._with_numbers(formula)
        self.has_judged = bool(options)
        needed = [(_factor(one.unit, parse(part.unit)), one.converts) for one in options]
        factors = [factor / written for factor, written in needed if factor is not None]
        if not options or any(math.isclose(factor, 1) for factor in factors):
            return None
        unit = _("a pure number") if part.unit == "1" else unit_text(part.unit)
        if not factors:
            return _("The units in this formula don't give {unit}.").format(unit=unit)
        message = _("To give {unit}, this formula seems to need a factor of {factor}.")
        return message.format(unit=unit, factor=factors[0])

    def _with_numbers(self, formula: Expr) -> list[Meaning]:
        """Each unit that a product of quantities and familiar numbers may have."""
        factors = list(_factors(formula, 1))
        values = [(_number_in(node), node) for node, _power in factors]
        if not 0 < sum(value is not None for value, _node in values) <= _MOST_NUMBERS:
            return []
        if not keys_in(formula):
            return []
        has_pi = any(node == Call("pi") or value == 3.14 for value, node in values)
        each = [
            self._meaning(node) if value is None else meanings(value, beside_pi=has_pi)
            for value, node in values
        ]
        options = []
        for picked in product(*each):
            pairs = [(one, power) for one, (_node, power) in zip(picked, factors, strict=True)]
            if (unit := _product(*((one.unit, power) for one, power in pairs))) is not None:
                options.append(Meaning(unit, math.prod(one.converts**n for one, n in pairs)))
        return options

    def _meaning(self, node: Expr) -> list[Meaning]:
        unit = self.unit_of(node)
        return [] if unit is None else [Meaning(unit)]

    def unit_of(self, node: Expr) -> Terms | None:
        """None where it can't be known."""
        args = children(node)
        units = [self.unit_of(arg) for arg in args]
        match node:
            case Ref(key) | Item(key):
                own = {part.unit for part in self.task.quantities if part.key == key}
                return parse(own.pop()) if len(own) == 1 and key not in self.doubted else None
            case Lookup(table):
                self._check_axes(node, units)
                return parse(table.unit)
            case If():
                return units[1] if units[1] == units[2] else None
            case ByRow():
                return units[0] if len(set(units)) == 1 else None
            case Root():
                self._shared(args[:2], units[:2])
            case Call(name) | Over(name) if name in _ALIKE or name in _KEEPING:
                return self._shared(args, units)
            case Call("*" | "/" as name):
                return _product((units[0], 1), (units[1], 1 if name == "*" else -1))
            case Call("^", (_base, Const(float(power)))):
                return _product((units[0], power))
            case Call("sqrt"):
                return _product((units[0], 0.5))
            case Call("pi"):
                return ()
        return None

    def _shared(self, args: Sequence[Expr], units: Sequence[Terms | None]) -> Terms | None:
        known = [(arg, unit) for arg, unit in zip(args, units, strict=True) if unit is not None]
        for arg, unit in known[1:]:
            if not _are_alike(known[0][1], unit):
                message = _("“{first}” and “{second}” are in unlike units.")
                self.warnings.append(message.format(first=quoted(known[0][0]), second=quoted(arg)))
                return None
        return known[0][1] if known else None

    def _check_axes(self, node: Lookup, units: Sequence[Terms | None]) -> None:
        for axis, arg, unit in zip(node.table.axes, node.args, units, strict=True):
            if unit and axis.unit != "1" and not _are_alike(unit, parse(axis.unit)):
                message = _("The table is read by {unit}, and “{formula}” is in another unit.")
                self.warnings.append(message.format(unit=unit_text(axis.unit), formula=quoted(arg)))


def _factors(node: Expr, power: int) -> Iterator[tuple[Expr, int]]:
    match node:
        case Call("*" | "/" as name, (left, right)):
            yield from _factors(left, power)
            yield from _factors(right, power if name == "*" else -power)
        case _:
            yield node, power


def _number_in(node: Expr) -> float | None:
    match node:
        case Const(float(value)):
            return value
        case Call("neg", (inner,)) if (number := _number_in(inner)) is not None:
            return number
        case Call("^", (Const(10.0), Const(float(power)))) if abs(power) < 100:
            return float(10**power)
        case Call("^", (Const(10.0), Call("neg", (Const(float(power)),)))) if abs(power) < 100:
            return float(10**-power)
    return None


def _product(*factors: tuple[Terms | None, float]) -> Terms | None:
    powers: dict[Atom, float] = {}
    for terms, exponent in factors:
        if terms is None:
            return None
        for atom, power in terms:
            powers[atom] = powers.get(atom, 0) + power * exponent
    if any(power % 1 or abs(power) > _HIGHEST_POWER for power in powers.values()):
        return None
    return tuple((atom, int(power)) for atom, power in powers.items() if power)


def _factor(source: Terms, target: Terms) -> float | None:
    if dimension_of(source) != dimension_of(target):
        return None
    try:
        times, over, _plus = conversion(source, target)
    except OverflowError:
        return None
    return times / over


def _are_alike(first: Terms, second: Terms) -> bool:
    return first == second or math.isclose(_factor(first, second) or 0, 1)
