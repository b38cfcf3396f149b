"""Warnings about units. They never stop a task, since empirical formulas ignore units.

A number written in a formula may carry any unit, so a product that has one is not judged.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

from calc.authoring.sorts import quoted
from calc.expr import ByRow, Call, Const, Expr, If, Item, Lookup, Over, Ref, Root, children
from calc.quantities import Quantity
from calc.task import Task
from calc.text import Text, _
from calc.units.atoms import Atom, Terms
from calc.units.conversion import conversion, dimension_of
from calc.units.labels import unit_text
from calc.units.parsing import parse

_ALIKE = ("+", "-", "max", "min", "<", "<=", ">", ">=", "==", "!=")
_KEEPING = ("neg", "abs", "ceil", "floor", "round", "sum", "mean")
_HIGHEST_POWER = 8


def unit_warnings(part: Quantity, task: Task) -> list[Text]:
    if part.formula is None:
        return []
    checker = _Checker(task)
    found = checker.unit_of(part.formula)
    if found is not None and part.is_number and not checker.warnings:
        factor = _factor(found, parse(part.unit))
        unit = _("a pure number") if part.unit == "1" else unit_text(part.unit)
        if factor is None:
            return [_("The units in this formula don't give {unit}.").format(unit=unit)]
        if not math.isclose(factor, 1):
            message = _("To give {unit}, this formula seems to need a factor of {factor}.")
            return [message.format(unit=unit, factor=factor)]
    return list(dict.fromkeys(checker.warnings))[:3]


@dataclass
class _Checker:
    task: Task
    warnings: list[Text] = field(default_factory=list)

    def unit_of(self, node: Expr) -> Terms | None:
        """None where it can't be known."""
        args = children(node)
        units = [self.unit_of(arg) for arg in args]
        match node:
            case Ref(key) | Item(key):
                own = {part.unit for part in self.task.quantities if part.key == key}
                return parse(own.pop()) if len(own) == 1 else None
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
