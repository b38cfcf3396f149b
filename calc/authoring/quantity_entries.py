"""Reading a document's givens, measurements, choices and steps, all but their formulas."""

from collections.abc import Mapping
from dataclasses import replace
from decimal import Decimal
from typing import Any

from calc.authoring import entries, limits
from calc.authoring.entries import Entry, flag, label, list_of, number, one_of
from calc.errors import InputError
from calc.givens import checked_value
from calc.quantities import MAX_ROWS, Datum, Kind, Quantity, Role, Rows
from calc.task import unknown_name
from calc.text import Text, _
from calc.tolerance import EXACT, Tolerance, usual_tolerance

ROLES = {
    "givens": Role.GIVEN,
    "measurements": Role.MEASURED,
    "choices": Role.CHOICE,
    "steps": Role.STEP,
}
_COMMON = (
    *("label", "symbol", "unit", "yearly", "type", "rows", "when"),
    *("note", "assumed", "require"),
)
_KEYS = {
    Role.GIVEN: ("value", "options", "min", "max", "vary"),
    Role.MEASURED: ("min", "max"),
    Role.CHOICE: ("default", "options", "among", "min", "max"),
    Role.STEP: ("formula", "options", "tolerance", "weight", "asked", "accept"),
}
_TYPES = (Kind.NUMBER, Kind.WHOLE, Kind.YES_NO)
_QUOTES = set('"«»“”„')


def read_quantity(key: str, role: Role, entry: Entry, rows: Mapping[str, Rows]) -> Quantity:
    entry.allow(*_COMMON, *_KEYS[role])
    options: dict[Any, Text] = entry.get("options", _options, {})
    kind = Kind.OPTION if options else entry.get("type", one_of(_TYPES), Kind.NUMBER)
    is_number = kind in (Kind.NUMBER, Kind.WHOLE)
    for unfit in ("type", "among", "min", "max", "tolerance"):
        if unfit in entry and (options if unfit == "type" else not is_number):
            entry.fault(_("This applies only to numbers."), unfit)
    part = Quantity(
        key=key,
        role=role if entry.get("asked", flag, True) else Role.DEFINITION,
        label=entry.get("label", label, Text.literal(key)),
        symbol=entry.get("symbol", label, Text.literal(key if is_number else "")),
        unit=entry.get("unit", entries.unit, "1"),
        kind=kind,
        rows=entry.get("rows", lambda name: _rows(name, rows), None),
        options=options or entry.get("among", _among, {}),
        weight=entry.get("weight", entries.between(0, 1000), 1.0),
        note=entry.get("note", entries.prose, None),
        assumed=entry.get("assumed", flag, False),
        vary=entry.get("vary", flag, True),
        yearly=entry.get("yearly", flag, False),
    )
    value = entry.get("value", lambda value: read_datum(part, value), None)
    return replace(part, value=value, tolerance=_tolerance(part, entry))


def default_tolerance(part: Quantity) -> Tolerance:
    is_judged = part.role is Role.STEP and part.kind is Kind.NUMBER
    return usual_tolerance(part.unit) if is_judged else EXACT


def read_datum(part: Quantity, value: Any) -> Datum:
    """The value as it was written, once it is known to be of the quantity's kind."""
    is_list = isinstance(value, list) and part.rows is not None
    for each in list_of(lambda each: each, MAX_ROWS)(value) if is_list else [value]:
        checked_value(part, each)
        if part.is_number:
            number(each)
    datum: Datum = value
    return datum


def _rows(name: Any, rows: Mapping[str, Rows]) -> Rows:
    if entries.string(name) not in rows:
        raise InputError(unknown_name(name, rows))
    return rows[name]


def _pairs(value: Any) -> list[tuple[Any, Text | None]]:
    """A list of values, or a table from each value to its label."""
    values = list(value) if isinstance(value, dict) else value
    listed = list_of(lambda each: each, limits.OPTIONS)(values)
    return [(each, label(value[each]) if isinstance(value, dict) else None) for each in listed]


def _options(value: Any) -> dict[Any, Text]:
    options = {entries.string(word): text or Text.literal(word) for word, text in _pairs(value)}
    if not options or any(not word.strip() or _QUOTES & set(word) for word in options):
        raise InputError(_("An option is a word or a few words, with no quotation marks."))
    return options


def _among(value: Any) -> dict[Any, Text]:
    sizes = {}
    for written, text in _pairs(value):
        try:
            size = number(written if text is None else float(written))
        except ValueError:
            raise InputError(_("Only numbers can be listed here.")) from None
        sizes[size] = text or size_label(size)
    return sizes


def size_label(size: float) -> Text:
    return Text("{size}").format(size=size)


def _tolerance(part: Quantity, entry: Entry) -> Tolerance:
    if "tolerance" not in entry:
        return default_tolerance(part)
    if not isinstance(entry.values["tolerance"], dict) or not entry.values["tolerance"]:
        example = "tolerance = { percent = 1, absolute = 0.5 }"
        entry.fault(_("Write it like this: {example}").format(example=example), "tolerance")
        return EXACT
    limit = entry.table("tolerance")
    limit.allow("percent", "absolute")
    percent = limit.get("percent", entries.between(0, 50), 0.0)
    absolute = limit.get("absolute", entries.between(0, limits.LARGEST_NUMBER), 0.0)
    return Tolerance(float(Decimal(repr(percent)) / 100), absolute)
