"""Tells what the cells of a student's table hold."""

import re

from calc.errors import InputError
from calc.marking import read_value
from calc.quantities import Quantity, Rows
from calc.reading import read_number
from calc.text import LANGUAGES, phrase
from calc.units import unit_label
from thermoweb.tabular import Row
from thermoweb.tabular.quantity_names import is_unit, looks_numeric, loosely

DASHES = ("", "-", "–", "—")


def has_numbers(row: Row) -> bool:
    return any(map(looks_numeric, row.cells))


def is_readable(part: Quantity, text: str) -> bool:
    try:
        read_value(part, text, "uk")
    except InputError:
        return False
    return True


def unheaded_values(part: Quantity, row: Row, after: list[int]) -> tuple[list[int], str]:
    """With no header to go by: which of the cells ``after`` the name are values, and the unit."""
    filled = [index for index in after if row.cells[index] not in (*DASHES, "=")]
    units = [index for index in filled if part.is_number and is_unit(row.cells[index])]
    others = [index for index in filled if index not in units]
    values = [
        index
        for index in others
        if index in row.faults
        or (looks_numeric(row.cells[index]) and part.is_number)
        or is_readable(part, row.cells[index])
    ]
    return values or others[:1], row.cells[units[0]] if units else ""


def _is_among(unit: str, usual: tuple[str, ...]) -> bool:
    """A CSV file in a code page has "?" for each sign that the code page lacks: "м?" for "м²"."""
    pattern = re.escape(unit[:60]).replace(r"\?", r"[^\0-\x7fА-яІіЇїЄє]")
    return unit in usual or ("?" in unit and any(re.fullmatch(pattern, each) for each in usual))


def with_unit(part: Quantity, value: str, unit: str) -> str:
    """A bare number with the unit from its row or column, unless that is the usual one."""
    usual = (*DASHES, part.unit, *(unit_label(part.unit, language) for language in LANGUAGES))
    if not part.is_number or _is_among(unit, usual) or value.endswith("%"):
        return value
    try:
        read_number(value, "1", "uk")
    except InputError:
        return value
    if looks_numeric(unit):
        raise InputError(phrase("“{unit}” can't be read as a unit.").format(unit=unit[:60]))
    return f"{value} {unit}"


def row_named(rows: Rows, text: str, position: int | None = None) -> int:
    """The row, from 0, that ``text`` names by number or label. ``position`` is the one expected."""
    number = re.fullmatch(r"\D{0,12}?([0-9]{1,3})\.?", text)
    if position is not None and text in ("", str(position + 1)):
        return position
    labelled = [
        row
        for row, label in enumerate(rows.labels)
        if any(loosely(text) == loosely(label.render(language)) for language in LANGUAGES)
    ]
    if len(labelled) == 1:
        return labelled[0]
    numeric_labels = any(re.search("[0-9]", str(label)) for label in rows.labels)
    if number and int(number[1]) > 0 and not numeric_labels:
        return int(number[1]) - 1
    raise InputError(phrase("It isn't clear which row “{name}” is.").format(name=text[:60]))
