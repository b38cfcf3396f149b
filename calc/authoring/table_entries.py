"""Reading a document's look-up tables and sets of rows."""

from typing import Any, get_args

from calc.authoring import entries, limits
from calc.authoring.entries import Entry, label, list_of, number, one_of
from calc.authoring.names import function_named
from calc.errors import InputError
from calc.expr import Value
from calc.quantities import MAX_ROWS, Rows
from calc.tables import Axis, Between, Table
from calc.text import Text, _

GAP = "-"


def read_rows(key: str, entry: Entry) -> Rows:
    entry.allow("label", "names", "min", "max")
    count = entries.between(1, MAX_ROWS, whole=True)
    least = entry.get("min", count, 1)
    most = entry.get("max", entries.between(least, MAX_ROWS, whole=True), MAX_ROWS)
    names: list[Text] = entry.get("names", list_of(label, MAX_ROWS), [])
    return Rows(key, entry.get("label", label, Text.literal(key)), names, int(least), int(most))


def read_table(key: str, entry: Entry) -> Table | None:
    entry.allow("title", "symbol", "unit", "scale", "note", "rows", "columns", "values")
    known = len(entry.faults)
    if function_named(key):
        entry.fault(_("“{name}” has a meaning of its own in formulas.").format(name=key))
    entry.require("rows", "values")
    title = entry.get("title", label, Text.literal(key))
    heading = key, title, entry.get("symbol", _notation, key), entry.get("unit", entries.unit, "1")
    scale, note = entry.get("scale", _scale, 1.0), entry.get("note", entries.prose, None)
    sides = [side for side in ("rows", "columns") if side in entry]
    axes = [_axis(entry.table(side), "xy"[at]) for at, side in enumerate(sides)]
    read = list_of(_value, limits.TABLE_POINTS) if len(sides) == 2 else _value
    values: list[Any] = entry.get("values", list_of(read, limits.TABLE_POINTS), [])
    if len(sides) == 2 and sum(map(len, values)) > limits.TABLE_VALUES:
        entry.fault(entries.too_many(limits.TABLE_VALUES), "values")
    if len(entry.faults) == known:
        with entry.blaming("values"):
            return Table(*heading, [axis for axis in axes if axis], values, scale, note=note)
    return None


def _axis(entry: Entry, letter: str) -> Axis | None:
    entry.allow("label", "symbol", "unit", "points", "names", "between")
    entry.require("points")
    notation = entry.get("symbol", _notation, "" if "label" in entry else letter)
    heading = entry.get("label", label, Text.literal(letter))
    unit = entry.get("unit", entries.unit, "1")
    points: list[Value] = entry.get("points", _points, [])
    names: list[Text] = entry.get("names", list_of(label, limits.TABLE_POINTS), [])
    if not points:
        return None
    ways: tuple[Between, ...] = get_args(Between) if type(points[0]) is float else ("exact",)
    between = entry.get("between", one_of(ways), ways[0])
    if not names and isinstance(points[0], str):
        names = [Text.literal(str(point)) for point in points]
    if names and len(names) != len(points):
        entry.fault(_("There must be one name for each point."), "names")
        return None
    with entry.blaming("points"):
        return Axis(
            heading, points, notation, unit, between, dict(zip(points, names, strict=False))
        )
    return None


def _points(values: Any) -> list[Value]:
    points = list_of(_point, limits.TABLE_POINTS)(values)
    if len({type(point) for point in points}) != 1 or len(set(points)) != len(points):
        raise InputError(_("A table's headings must all be numbers or all words, and all differ."))
    return points


def _point(value: Any) -> Value:
    if isinstance(value, str):
        return entries.string(value)
    return value if isinstance(value, bool) else number(value)


def _value(value: Any) -> float | None:
    return None if value == GAP else number(value)


def _scale(value: Any) -> float:
    return entries.between(1 / limits.LARGEST_NUMBER, limits.LARGEST_NUMBER)(value)


def _notation(value: Any) -> str:
    """A symbol in the form that ``calc.symbols`` reads."""
    symbol = label(value)
    forms = [symbol.render(language).replace("|", "∣") for language in ("en", "uk", "ru")]
    return "|".join(forms) if len(set(forms)) > 1 else forms[0]
