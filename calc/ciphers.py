"""Which variant a student gets. Nothing here needs a database."""

import re
import unicodedata
from collections.abc import Collection

_DIGITS = re.compile("[0-9]+")
_NUMBER = re.compile("[0-9]{1,9}")


def cipher_variant(cipher: str) -> str | None:
    """The cipher's last two digits: ``21-ТЕ-0407`` gives ``07``, and so does ``7``."""
    digits = "".join(_DIGITS.findall(unicodedata.normalize("NFKC", cipher)))
    return digits[-2:].zfill(2) if digits else None


def pick_variant(
    names: Collection[str],
    *,
    by_cipher: bool,
    rule: str = "auto",
    cipher: str = "",
    list_number: int | None = None,
    by_hand: str = "",
) -> str | None:
    """One of ``names``, or None when too little is known about the student.

    A variant set by hand comes first. ``auto`` follows the table: one that goes by cipher needs
    the cipher, and any other takes the list number, or the cipher for want of one. A number past
    the end of the table starts it again.
    """
    if len(names) == 1:
        return next(iter(names))
    kind, text = variant_basis(
        by_cipher=by_cipher, rule=rule, cipher=cipher, list_number=list_number, by_hand=by_hand
    )
    if not text:
        return None
    return numbered_variant(names, int(text)) if kind == "number" else _by_text(names, text)


def variant_basis(
    *, by_cipher: bool, rule: str, cipher: str, list_number: int | None, by_hand: str
) -> tuple[str, str]:
    """The detail that ``pick_variant`` goes by, and its text, which is empty if it is unknown."""
    if by_hand or rule == "hand":
        return "hand", by_hand
    if rule == "number" or (rule == "auto" and not by_cipher and list_number is not None):
        return "number", "" if list_number is None else str(list_number)
    return "cipher", cipher_variant(cipher) or ""


def numbered_variant(names: Collection[str], number: int) -> str | None:
    """The variant with this number, or else the one reached by counting round the table."""
    for spelling in (str(number), f"{number:02}"):
        if spelling in names:
            return spelling
    ordered = in_order([name for name in names if _NUMBER.fullmatch(name)] or names)
    if not ordered:
        return None
    first = 0 if ordered[0].strip("0") == "" else 1
    return ordered[(number - first) % len(ordered)]


def named_variant(names: Collection[str], text: str) -> str | None:
    """The variant of this name, where ``7`` and ``07`` are one name. It never counts round."""
    if text in names:
        return text
    return next((name for name in names if name.lstrip("0") == text.lstrip("0")), None)


def in_order(names: Collection[str]) -> list[str]:
    """Numbered variants by number, then the others by name."""
    return sorted(
        names, key=lambda name: (0, int(name), name) if _NUMBER.fullmatch(name) else (1, 0, name)
    )


def _by_text(names: Collection[str], text: str) -> str | None:
    if text in names:
        return text
    return numbered_variant(names, int(text)) if _NUMBER.fullmatch(text) else None
