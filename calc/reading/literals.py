"""Reads one written number, whichever decimal mark and grouping it uses."""

import re

from calc.errors import InputError
from calc.text import _

LARGEST = 1e100

LITERAL = re.compile(
    r"(?P<digits>[.,]?[0-9]+(?:[.,'][0-9]+| [0-9]{3}(?![0-9]))*)(?:\.(?=[eEеЕ][-+0-9]))?"
    r"(?: ?[eEеЕ](?P<exponent>[-+]?[0-9]+))?"
)
_EITHER_WAY = re.compile("[1-9][0-9]{0,2},[0-9]{3}")
_WHOLE = re.compile(r"[0-9]*|[1-9][0-9]{0,2}([ ',.])[0-9]{3}(?:\1[0-9]{3})*")
_FRACTION = re.compile("[0-9]*|[0-9]{3}(?:[ '][0-9]{3})+")
_NOT_DIGITS = str.maketrans("", "", " ',.")


def literal_value(literal: re.Match[str], language: str) -> float:
    """The value of a match of ``LITERAL``."""
    digits = literal["digits"]
    if language == "en" and _EITHER_WAY.fullmatch(digits):
        message = _("“{typed}” is ambiguous. Write {decimal} or {whole}.")
        decimal, whole = digits.replace(",", "."), digits.replace(",", "")
        raise InputError(message.format(typed=digits, decimal=decimal, whole=whole))
    mantissa = _mantissa(digits)
    value = bounded(float(f"{mantissa}e{literal['exponent'] or 0}"))
    if value == 0 and float(mantissa):
        raise out_of_range()
    return value


def _mantissa(digits: str) -> str:
    """The last point or comma is the decimal mark, unless it is repeated to group thousands."""
    last = max(digits.rfind("."), digits.rfind(","))
    whole, fraction = digits, ""
    if last >= 0 and digits.count(digits[last]) == 1:
        whole, fraction = digits[:last], digits[last + 1 :]
    if not (_WHOLE.fullmatch(whole) and _FRACTION.fullmatch(fraction)):
        message = _(
            "“{typed}” needs one decimal mark at most, and its thousands grouped in threes."
        )
        raise InputError(message.format(typed=digits))
    return f"{whole.translate(_NOT_DIGITS)}.{fraction.translate(_NOT_DIGITS)}"


def bounded(value: float) -> float:
    """``value``, unless its size is beyond anything that engineering needs."""
    if value and not 1 / LARGEST <= abs(value) <= LARGEST:
        raise out_of_range()
    return value


def out_of_range() -> InputError:
    return InputError(_("The number is too large or too small."))
