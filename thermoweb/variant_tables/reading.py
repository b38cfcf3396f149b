"""Variants from a table."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from calc.errors import InputError
from calc.quantities import Datum, Quantity
from calc.text import Text, phrase
from thermoweb.tabular import Row, Table, TableError
from thermoweb.tabular.table import in_row
from thermoweb.variant_tables.cells import read_datum, read_name, refuse_twin
from thermoweb.variant_tables.columns import Column, find_columns, name_column, settable

MAX_VARIANTS = 500


class TableFaults(InputError):
    """Everything that is wrong with a table. ``text`` is the first of its ``faults``."""

    def __init__(self, faults: Sequence[Text]) -> None:
        super().__init__(faults[0])
        self.faults = list(faults)


def read_variants(
    quantities: Iterable[Quantity], table: Table, language: str
) -> dict[str, dict[str, Datum]]:
    """A variant for each row, or for each column if the headings run down the side.

    A heading is a quantity's key, label or symbol, with a unit after a comma if it isn't the
    quantity's own. Without a column of names, the variants are numbered from 1. Raises
    ``TableError`` for the table as a whole and ``TableFaults`` for its cells.
    """
    parts = settable(quantities)
    turned, header, columns, rows = find_columns(parts, table, language)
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
        faults += [_with_row_or_column(row.number, cause, turned) for cause in causes]
    if faults:
        raise TableFaults(faults)
    return variants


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


def _with_row_or_column(number: int, cause: Text, turned: bool) -> Text:
    if turned:
        return phrase("Column {column}: {cause}").format(column=number, cause=cause)
    return in_row(number, cause)
