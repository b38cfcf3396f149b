"""Variant tables: by name, or by the last two digits of a cipher."""

import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from calc.errors import DefinitionError
from calc.quantities import Givens
from calc.text import _

CIPHERS = tuple(f"{number:02}" for number in range(100))
_FOLDER = Path(__file__).parent / "catalog" / "variants"


def variants_from(document: Mapping[str, Any]) -> dict[str, Givens]:
    """The variants in a TOML document's ``[variants]``, or its ``[last_digit]`` and
    ``[previous_digit]``, which between them make the ciphers 00 to 99."""
    if "last_digit" not in document and "previous_digit" not in document:
        return dict(document.get("variants", {}))
    tens, units = (_by_digit(document, name) for name in ("previous_digit", "last_digit"))
    return {cipher: {**tens[cipher[0]], **units[cipher[1]]} for cipher in CIPHERS}


def _by_digit(document: Mapping[str, Any], name: str) -> Mapping[str, Givens]:
    table: Mapping[str, Givens] = document.get(name, {digit: {} for digit in "0123456789"})
    if sorted(table) != list("0123456789"):
        raise DefinitionError(_("“{name}” needs one row for each digit, 0 to 9.").format(name=name))
    return table


def built_in_variants(slug: str) -> dict[str, Givens]:
    return variants_from(tomllib.loads((_FOLDER / f"{slug}.toml").read_text(encoding="utf-8")))
