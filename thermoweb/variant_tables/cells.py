"""A variant's name and its values, as the text of a cell."""

import re
from collections.abc import Iterable

from calc.errors import InputError
from calc.expr import Value
from calc.marking.entries import read_given
from calc.quantities import Datum, Quantity, values_in
from calc.text import LANGUAGES, phrase
from calc.units import unit_label
from thermoweb.language import with_decimal_mark

_NAME = re.compile(r"\w[\w.-]{0,31}")


def read_name(text: str) -> str:
    name = re.sub(r"^(?:№\s*)?(\d+)(?:[.,]0*)?$", r"\1", text.strip())
    if not _NAME.fullmatch(name):
        raise InputError(
            phrase("A variant needs a name: a number, or one word of up to 32 letters.")
        )
    return name


def same_name(name: str) -> str:
    """``07`` and ``7`` name one variant."""
    return name.lstrip("0").casefold()


def read_datum(part: Quantity, text: str, language: str, unit: str = "") -> Datum:
    """A cell's value; for a quantity with rows, the values between its semicolons."""
    pieces = re.split(r"[;\n]", text.strip("; \n")) if part.rows else [text]
    if unit in (unit_label(part.unit, each) for each in LANGUAGES) or not part.is_number:
        unit = ""
    typed = (f"{piece} {unit}" if unit and piece[-1:].isdigit() else piece for piece in pieces)
    values = [read_given(part, piece, language) for piece in typed]
    return values if part.rows and (len(values) > 1 or not part.rows.labels) else values[0]


def write_datum(part: Quantity, datum: Datum | None, language: str) -> str:
    """Text that ``read_datum`` reads back as the same value."""
    return "; ".join(_write_value(part, value, language) for value in values_in(datum))


def refuse_twin(name: str, others: Iterable[str]) -> None:
    if same_name(name) in map(same_name, others):
        raise InputError(phrase("There are two variants named “{name}”.").format(name=name))


def _write_value(part: Quantity, value: Value, language: str) -> str:
    if isinstance(value, bool):
        return (phrase("yes") if value else phrase("no")).render(language)
    if isinstance(value, str):
        return part.options[value].render(language) if value in part.options else value
    return with_decimal_mark(repr(float(value)).removesuffix(".0"), language)
