"""A draft's variants, which are kept as the text of one table, or of one for each cipher digit."""

from collections.abc import Mapping, Sequence

from calc.authoring.variant_entries import DIGITS
from calc.quantities import Datum, Givens, Quantity
from calc.text import phrase
from thermoweb.authoring.codecs import typed
from thermoweb.authoring.drafts import Card
from thermoweb.authoring.grids import tabbed
from thermoweb.tabular import Table
from thermoweb.variant_tables.reading import read_variants


def sections_of(card: Card) -> Sequence[str]:
    return DIGITS if card.text("mode") == "cipher" else ("variants",)


def variants_in(
    table: Table, section: str, quantities: Sequence[Quantity], language: str
) -> dict[str, dict[str, Datum]]:
    variants = read_variants(quantities, table, language)
    if section in DIGITS and "0" not in variants and "10" in variants:
        variants["0"] = variants.pop("10")  # Manuals list the digits as 1 … 9, 0.
    rows = {part.key: part.rows for part in quantities}
    for givens in variants.values():
        lists = {key: datum for key, datum in givens.items() if isinstance(datum, list)}
        for key, values in lists.items():
            # One value beside longer lists serves for every row.
            if not values[1:] and any(rows[k] is rows[key] and lists[k][1:] for k in lists):
                givens[key] = values[0]
    return variants


def variants_text(variants: Mapping[str, Givens], section: str, language: str) -> str:
    keys = list(dict.fromkeys(key for givens in variants.values() for key in givens))
    heading = (phrase("Digit") if section in DIGITS else phrase("Variant")).render(language)
    rows = (
        [name, *(typed(givens.get(key, ""), language) for key in keys)]
        for name, givens in variants.items()
    )
    return tabbed([[heading, *keys], *rows]) if keys else ""
