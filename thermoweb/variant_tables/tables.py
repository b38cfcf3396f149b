"""Variant tables as spreadsheets: reading, checking and writing them. No database is needed."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from calc.ciphers import in_order
from calc.errors import CalcError, InputError
from calc.expr import Value
from calc.marking.entries import read_given
from calc.problem import Problem
from calc.quantities import Datum, Givens, Quantity, Role
from calc.task import Task
from calc.text import LANGUAGES, Text, phrase
from calc.units import unit_label
from thermoweb.tabular import Row, Sheet, Table, TableError
from thermoweb.tabular.table import in_row
from thermoweb.variant_tables.headings import Column, find_columns, name_column

MAX_VARIANTS = 500
_NAME = re.compile(r"\w[\w.-]{0,31}")


class TableFaults(InputError):
    """Everything that is wrong with a table. ``text`` is the first of its ``faults``."""

    def __init__(self, faults: Sequence[Text]) -> None:
        super().__init__(faults[0])
        self.faults = list(faults)


def settable(quantities: Iterable[Quantity]) -> list[Quantity]:
    """What a variant may set: givens, simulated readings, and choices. Each key once."""
    parts: dict[str, Quantity] = {}
    for part in quantities:
        if part.role in (Role.GIVEN, Role.MEASURED, Role.CHOICE):
            parts.setdefault(part.key, part)
    return list(parts.values())


def columns_for(quantities: Iterable[Quantity], variants: Mapping[str, Givens]) -> list[Quantity]:
    """The quantities that these variants set, and the givens that have no value without them."""
    used = {key for givens in variants.values() for key in givens}
    return [
        part
        for part in settable(quantities)
        if part.key in used or (part.role is Role.GIVEN and part.value is None)
    ]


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
    if datum is None:
        return ""
    values = [datum] if isinstance(datum, str | int | float) else datum
    return "; ".join(_write_value(part, value, language) for value in values)


def read_variants(
    quantities: Iterable[Quantity], table: Table, language: str
) -> dict[str, dict[str, Datum]]:
    """A variant for each row, or for each column if the headings run down the side.

    A heading is a quantity's key, label or symbol, with a unit after a comma if it isn't the
    quantity's own. Without a column of names, the variants are numbered from 1. Raises
    ``TableError`` for the table as a whole and ``TableFaults`` for its cells.
    """
    parts = settable(quantities)
    turned, header, columns, rows = find_columns(parts, table)
    names = name_column(header, columns)
    if not 0 < len(rows) <= MAX_VARIANTS:
        raise TableError(
            phrase("A table needs from 1 to {limit} variants.").format(limit=MAX_VARIANTS)
        )
    variants: dict[str, dict[str, Datum]] = {}
    faults: list[Text] = []
    for count, row in enumerate(rows, 1):
        givens, causes = _read_row(row, columns, language)
        try:
            name = str(count) if names is None else read_name(row.cell(names))
            refuse_twin(name, variants)
            variants[name] = givens
        except InputError as error:
            causes.insert(0, error.text)
        faults += [_located(row.number, cause, turned) for cause in causes]
    if faults:
        raise TableFaults(faults)
    return variants


def refuse_twin(name: str, others: Iterable[str]) -> None:
    if same_name(name) in map(same_name, others):
        raise InputError(phrase("There are two variants named “{name}”.").format(name=name))


def unsolvable(task: Task, variants: Mapping[str, Givens]) -> dict[str, Text]:
    """By name, why each variant that has no solution has none."""
    faults = {}
    for name, givens in variants.items():
        try:
            Problem(task, givens).solve()
        except CalcError as error:
            faults[name] = phrase("Variant {name}: {cause}").format(name=name, cause=error.text)
    return faults


def variant_sheet(
    quantities: Iterable[Quantity], variants: Mapping[str, Givens], language: str
) -> Sheet:
    """The table, for ``tabular.download``, in a form that ``read_variants`` reads back."""
    parts = columns_for(quantities, variants)
    title = phrase("Variant").render(language)
    rows: list[list[str | float]] = [[title, *(_heading(part, language) for part in parts)]]
    for name in in_order(variants):
        rows.append(
            [name, *(_cell(part, variants[name].get(part.key), language) for part in parts)]
        )
    return Sheet(title, rows, widths=(10, *[24] * len(parts)))


def _write_value(part: Quantity, value: Value, language: str) -> str:
    if isinstance(value, bool):
        return (phrase("yes") if value else phrase("no")).render(language)
    if isinstance(value, str):
        return part.options[value].render(language) if value in part.options else value
    text = repr(float(value)).removesuffix(".0")
    return text if language == "en" else text.replace(".", ",")


def _cell(part: Quantity, datum: Datum | None, language: str) -> str | float:
    if isinstance(datum, int | float) and not isinstance(datum, bool):
        return datum
    return write_datum(part, datum, language)


def _heading(part: Quantity, language: str) -> str:
    heading = f"{part.label.render(language)} [{part.key}]"
    return ", ".join(filter(None, [heading, unit_label(part.unit, language)]))


def _read_row(
    row: Row, columns: Mapping[int, Column], language: str
) -> tuple[dict[str, Datum], list[Text]]:
    givens: dict[str, Datum] = {}
    causes = []
    for column, text, fault in _cells(row, columns):
        try:
            if fault:
                raise InputError(fault)
            givens[column.part.key] = read_datum(column.part, text, language, column.unit)
        except InputError as error:
            causes.append(Text("{label}: {why}").format(label=column.part.label, why=error.text))
    return givens, causes


def _cells(row: Row, columns: Mapping[int, Column]) -> Iterator[tuple[Column, str, Text | None]]:
    """The text for each quantity, with the columns of one list joined."""
    by_key: dict[str, list[int]] = {}
    for at in sorted(columns, key=lambda at: columns[at].row or 0):
        by_key.setdefault(columns[at].part.key, []).append(at)
    for indexes in by_key.values():
        text = ";".join(row.cell(at) for at in indexes).rstrip(";")
        if text.strip("-–— "):
            fault = next((row.faults[at] for at in indexes if at in row.faults), None)
            yield columns[indexes[0]], text, fault


def _located(number: int, cause: Text, turned: bool) -> Text:
    if turned:
        return phrase("Column {column}: {cause}").format(column=number, cause=cause)
    return in_row(number, cause)
