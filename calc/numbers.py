"""Numbers written the way each language writes them."""

import math
from decimal import Decimal

MINUS = "\N{MINUS SIGN}"
GROUP_SPACE = "\N{NO-BREAK SPACE}"
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_PLAIN_POWERS = range(-4, 9)
_UNGROUPED_DIGITS = 4


def superscript(power: int) -> str:
    """``-3`` as ``⁻³``."""
    return str(power).translate(_SUPERSCRIPTS)


def format_number(value: float, language: str, figures: int = 6) -> str:
    """``value`` to at most ``figures`` significant figures: ``−12 480,5``, ``2,4·10⁻⁵``.

    Whole parts of five digits or more are grouped. A power of ten is used below 0.0001 and
    from 10⁹. A finite result reads back as itself in the same language.
    """
    sign = MINUS if value < 0 else ""
    if not math.isfinite(value):
        return "—" if math.isnan(value) else sign + "∞"
    rounded = f"{abs(value):.{max(figures, 1) - 1}e}"
    mantissa, _, exponent = rounded.partition("e")
    if int(exponent) in _PLAIN_POWERS:
        return sign + _decimal(f"{Decimal(rounded):f}", language)
    return f"{sign}{_decimal(mantissa, language)}·10{superscript(int(exponent))}"


def _decimal(digits: str, language: str) -> str:
    whole, _, fraction = digits.partition(".")
    if len(whole) > _UNGROUPED_DIGITS:
        whole = f"{int(whole):,}".replace(",", GROUP_SPACE)
    fraction = fraction.rstrip("0")
    mark = "." if language == "en" else ","
    return whole + mark + fraction if fraction else whole
