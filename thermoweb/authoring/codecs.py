"""How the text of one field becomes a value in the task's document, and back."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from calc.authoring import limits
from calc.authoring.entries import Entry, too_many
from calc.authoring.formula_text import number_text
from calc.authoring.quantity_entries import read_quantity
from calc.errors import InputError
from calc.marking.entries import read_given
from calc.quantities import MAX_ROWS, Role
from calc.reading import read_number
from calc.reading.ambiguity import refuse_range
from calc.text import phrase
from calc.units import canonical_unit, unit_label
from thermoweb.language import with_decimal_mark

_PLAIN_NUMBER = re.compile(r"-?[0-9]{1,15}([.,][0-9]+)?(e-?[0-9]{1,2})?")


@dataclass(frozen=True)
class Context:
    language: str
    entry: Mapping[str, Any]  # what has been read of the same card


@dataclass(frozen=True)
class Codec:
    """``read`` gets text that isn't blank. A ``late`` field is read after the others."""

    read: Callable[[str, Context], Any]
    write: Callable[[Any, str], str]
    widget: Literal["line", "formula", "area", "grid", "check", "select"] = "line"
    translated: bool = False
    late: bool = False


def typed(value: Any, language: str) -> str:
    """A value, or a list of values, as a person would type it."""
    if isinstance(value, list | tuple):
        return "; ".join(typed(each, language) for each in value)
    if isinstance(value, bool):
        return (phrase("yes") if value else phrase("no")).render(language)
    if isinstance(value, str):
        return value
    return with_decimal_mark(number_text(value), language)


def _as_is(text: str, _context: Context) -> str:
    return text


def _pieces(text: str, separator: str, limit: int) -> list[str]:
    pieces = [piece.strip() for piece in text.split(separator) if piece.strip()]
    if len(pieces) > limit:
        raise InputError(too_many(limit))
    return pieces


def _lines(text: str, _context: Context) -> list[str]:
    return _pieces(text, "\n", limits.TABLE_POINTS)


def _write_lines(value: Any, language: str) -> str:
    listed = value if isinstance(value, list) else [value]
    return "\n".join(" ".join(typed(each, language).split("\n")) for each in listed)


def _number(text: str, context: Context) -> float:
    refuse_range(text)
    return read_number(text, "1", context.language)


def _percent(text: str, context: Context) -> float:
    return _number(text.removesuffix("%"), context)


def _amount(text: str, context: Context) -> float:
    refuse_range(text)
    unit = context.entry.get("unit", "1")
    return read_number(text, "K" if unit in ("°C", "K abs") else unit, context.language)


def _formula(text: str, context: Context) -> str | float:
    is_number = _PLAIN_NUMBER.fullmatch(text) and "options" not in context.entry
    return float(text.replace(",", ".")) if is_number else text


def _formulas(text: str, context: Context) -> Any:
    formulas = [_formula(line, context) for line in _pieces(text, "\n", MAX_ROWS)]
    return formulas if len(formulas) > 1 else formulas[0]


def _value(text: str, context: Context) -> Any:
    part = read_quantity("", Role.GIVEN, Entry(dict(context.entry), (), []), {})
    values = [read_given(part, piece, context.language) for piece in _pieces(text, ";", MAX_ROWS)]
    return values[0] if len(values) == 1 else values


def _options(text: str, _context: Context) -> dict[str, str]:
    pairs = (line.partition("=") for line in _pieces(text, "\n", limits.OPTIONS))
    return {word.strip(): label.strip() or word.strip() for word, _sign, label in pairs}


def _write_options(value: Any, _language: str) -> str:
    pairs = value.items() if isinstance(value, dict) else zip(value, value, strict=True)
    return "\n".join(word if word == label else f"{word} = {label}" for word, label in pairs)


def _among(text: str, context: Context) -> Any:
    if "=" not in text:
        sizes = _pieces(text.replace("\n", ";"), ";", limits.OPTIONS)
        return [_number(size, context) for size in sizes]
    labels = _options(text, context)
    return {number_text(_number(size, context)): label for size, label in labels.items()}


def _write_among(value: Any, language: str) -> str:
    return _write_options(value, language) if isinstance(value, dict) else typed(value, language)


def _write_unit(unit: str, language: str) -> str:
    """In the reader's letters, if those read back as the same unit."""
    unit = canonical_unit(unit, "en")
    label = unit_label(unit, language)
    return label if canonical_unit(label, language) == unit else unit


def _ticked(meaning: bool) -> Codec:
    return Codec(lambda *_: meaning, lambda value, _: "on" if value is meaning else "", "check")


WORD = Codec(_as_is, typed)
SELECT = Codec(_as_is, typed, "select")
LABEL = Codec(_as_is, typed, translated=True)
PROSE = Codec(_as_is, typed, "area", translated=True)
LINES = Codec(_lines, _write_lines, "area", translated=True)
NAMES = Codec(lambda text, _: re.findall(r"[^\s,;]+", text), typed)
OPTIONS = Codec(_options, _write_options, "area", translated=True)
AMONG = Codec(_among, _write_among, "area", translated=True)
NUMBER = Codec(_number, typed)
PERCENT = Codec(_percent, typed)
AMOUNT = Codec(_amount, typed, late=True)
VALUE = Codec(_value, typed, late=True)
UNIT = Codec(lambda text, context: canonical_unit(text, context.language), _write_unit)
FORMULA = Codec(_formula, typed, "formula", late=True)
FORMULAS = Codec(_formulas, _write_lines, "area")
TRUE, FALSE = _ticked(True), _ticked(False)
# A pasted table is read apart from its card: see ``grids`` and ``variants``.
GRID = Codec(_as_is, typed, "grid")
