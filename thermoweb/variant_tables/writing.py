"""Variants as a sheet."""

from collections.abc import Iterable, Mapping

from calc.ciphers import in_order
from calc.quantities import Datum, Givens, Quantity, Role
from calc.text import phrase
from calc.units import unit_label
from thermoweb.tabular import Sheet
from thermoweb.variant_tables.cells import write_datum
from thermoweb.variant_tables.columns import settable


def columns_for(quantities: Iterable[Quantity], variants: Mapping[str, Givens]) -> list[Quantity]:
    """The quantities that these variants set, and the givens that have no value without them."""
    used = {key for givens in variants.values() for key in givens}
    return [
        part
        for part in settable(quantities)
        if part.key in used or (part.role is Role.GIVEN and part.value is None)
    ]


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


def _cell(part: Quantity, datum: Datum | None, language: str) -> str | float:
    if isinstance(datum, int | float) and not isinstance(datum, bool):
        return datum
    return write_datum(part, datum, language)


def _heading(part: Quantity, language: str) -> str:
    heading = f"{part.label.render(language)} [{part.key}]"
    return ", ".join(filter(None, [heading, unit_label(part.unit, language)]))
