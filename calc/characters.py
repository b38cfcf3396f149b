"""Evens out the characters that keyboards, word processors and web pages put into typed text."""

import re
import unicodedata

_SAME = {
    "-": "−–—‐‑‒―﹣",
    "'": "’‘ʼ`´′",
    "*": "·⋅∙•×✕✖∗",
    "/": "÷∕⁄",
    "=": "≈≅≃",
    "°": "º˚ᵒ",
    "μ": "\N{MICRO SIGN}",
    "K": "\N{KELVIN SIGN}",
    "Ω": "\N{OHM SIGN}",
    "°C": "℃",
    "°F": "℉",
    "": "\ufe0e\ufe0f\u034f",
}
_PLAIN = {ord(odd): plain for plain, odds in _SAME.items() for odd in odds} | {
    wide: chr(wide - 0xFEE0) for wide in range(0xFF01, 0xFF5F)
}
_RAISED = re.compile("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")
_LOWERED = str.maketrans("⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "+-0123456789")

_LATIN, _CYRILLIC = "aceiopxykABCEHIKMOPTX", "асеіорхукАВСЕНІКМОРТХ"
_TO_CYRILLIC = str.maketrans(_LATIN, _CYRILLIC)
_TO_LATIN = str.maketrans(_CYRILLIC, _LATIN)


def visible(text: str) -> str:
    """``text`` without invisible characters, and with plain spaces for those of other widths."""
    if text.isprintable():
        return text
    kinds = ((char, unicodedata.category(char)) for char in text)
    return "".join(" " if kind == "Zs" else char for char, kind in kinds if kind != "Cf")


def plain(text: str) -> str:
    """Visible text with one spelling for each sign, and ``^3`` for ``³``."""
    text = unicodedata.normalize("NFC", visible(text)).translate(_PLAIN)
    return _RAISED.sub(lambda raised: "^" + raised[0].translate(_LOWERED), text).strip()


def as_cyrillic(text: str) -> str:
    """Latin letters replaced by the Cyrillic ones that look the same."""
    return text.translate(_TO_CYRILLIC)


def as_latin(text: str) -> str:
    """Cyrillic letters replaced by the Latin ones that look the same."""
    return text.translate(_TO_LATIN)
