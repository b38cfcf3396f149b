"""Checking a variant's data against its task."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from calc.errors import InputError
from calc.evaluate import Values, attempt, evaluate
from calc.expr import Value
from calc.layout import Cell, Switches
from calc.quantities import Datum, Givens, Kind, Quantity, Role, Rows
from calc.task import Task
from calc.text import Text, _
from calc.units.labels import unit_text

_ONE_EACH = _("“{key}” needs {count} values, one for each row.")


def switches_of(task: Task, givens: Givens) -> Switches:
    """The variant's options, which decide the quantities and branches that it has."""
    values: dict[str, Value] = {}
    for part in task.quantities:
        if part.is_switch and (part.when is None or evaluate(part.when, values)):
            values[part.key] = checked_value(part, datum_of(part, givens))
    return tuple(values.items())


def datum_of(part: Quantity, givens: Givens) -> Datum:
    datum = givens.get(part.key, part.value)
    if datum is None:
        raise InputError(_("The variant has no value for “{key}”.").format(key=part.key))
    return datum


def row_counts(quantities: Mapping[str, Quantity], givens: Givens) -> dict[Rows, int]:
    """How many rows each table has: as many as its labels, or else as its first list of data."""
    counts: dict[Rows, int] = {}
    for part in quantities.values():
        if part.rows is None or part.rows in counts:
            continue
        datum = givens.get(part.key, part.value)
        if part.rows.labels or isinstance(datum, list | tuple):
            counts[part.rows] = len(part.rows.labels or datum)  # type: ignore[arg-type]
    for part in quantities.values():
        rows = part.rows
        if rows is not None and not rows.least <= counts.get(rows, 0) <= rows.most:
            message = _("“{key}” needs a list of {least} to {most} values.")
            if rows.least == rows.most:
                raise InputError(_ONE_EACH.format(key=part.key, count=rows.most))
            raise InputError(message.format(key=part.key, least=rows.least, most=rows.most))
    return counts


def cell_values(cells: Sequence[Cell], datum: Datum) -> dict[str, Value]:
    """A quantity's datum, cell by cell. A single value serves for every row."""
    part = cells[0].quantity
    if not isinstance(datum, list | tuple) or part.rows is None:
        return dict.fromkeys((cell.key for cell in cells), checked_value(part, datum))
    if len(datum) != len(cells):
        raise InputError(_ONE_EACH.format(key=part.key, count=len(cells)))
    return {cell.key: checked_value(part, value) for cell, value in zip(cells, datum, strict=True)}


def checked_value(part: Quantity, value: Any) -> Value:
    """The value, if it is of the quantity's kind."""
    if part.kind is Kind.YES_NO:
        if isinstance(value, bool):
            return value
        raise InputError(_("“{key}” must be yes or no.").format(key=part.key))
    if part.kind is Kind.OPTION:
        if isinstance(value, str) and value in part.options:
            return value
        message = _("“{key}” must be one of: {options}.")
        raise InputError(message.format(key=part.key, options=", ".join(part.options)))
    if type(value) is bool or not isinstance(value, int | float) or not abs(value) < 1e300:
        raise InputError(_("“{key}” must be a number.").format(key=part.key))
    if part.kind is Kind.WHOLE and value != math.floor(value):
        raise InputError(_("“{key}” must be a whole number.").format(key=part.key))
    return float(value)


def out_of_range(cell: Cell, value: Value, values: Values) -> Text | None:
    """Why the value isn't allowed for this cell, or None if it is."""
    part = cell.quantity
    if isinstance(value, str | bool):
        return None
    if part.options and not any(math.isclose(value, size) for size in part.options):
        return _("{label}: {value} isn't in the list.").format(label=cell.label, value=value)
    low, high = attempt(cell.bounds[0], values), attempt(cell.bounds[1], values)
    if isinstance(low, float) and value < low - _margin(cell, low):
        message, bound = _("{label} can't be less than {bound}."), low
    elif isinstance(high, float) and value > high + _margin(cell, high):
        message, bound = _("{label} can't be more than {bound}."), high
    else:
        return None
    amount = Text("{bound}" if part.unit == "1" else "{bound} {unit}")
    return message.format(
        label=cell.label, bound=amount.format(bound=bound, unit=unit_text(part.unit))
    )


def _margin(cell: Cell, bound: float) -> float:
    """A student may choose a computed bound itself, rounded to three figures."""
    rounded = float(f"{bound:.3g}")
    allowed = abs(rounded - bound) if cell.quantity.role is Role.CHOICE else 0.0
    return allowed + abs(bound) * 1e-9
