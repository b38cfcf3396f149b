"""The grammar of one written number, for students' answers and teachers' formulas alike.

``NUMBER`` is what both read. In a formula a comma may also part a function's values, and ``e`` is a
name. An answer has neither, so its ``LITERAL`` allows three spellings more: ``,45``, ``1,234.5``
and ``4 e3``.
"""

import re

from calc.errors import InputError
from calc.text import _

LARGEST = 1e100

EXPONENT_LETTER = "[eEеЕ]"
_EXPONENT = f"{EXPONENT_LETTER}[-+]?[0-9]+"
_WHOLE = "(?:[1-9][0-9]{0,2}(?:(?: [0-9]{3})+|(?:'[0-9]{3})+)(?![0-9])|[0-9]+)"
_FRACTION = "(?:[0-9]{3}(?:[ '][0-9]{3})+(?![0-9])|[0-9]+)"
NUMBER = re.compile(
    rf"(?:{_WHOLE}(?:[.,]{_FRACTION}|\.(?={_EXPONENT}))?|\.{_FRACTION})(?:{_EXPONENT})?"
)
# It takes a badly grouped number whole, so that the refusal can quote it.
LITERAL = re.compile(
    r"(?P<digits>[.,]?[0-9]+(?:[.,'][0-9]+| [0-9]{3}(?![0-9]))*)"
    rf"(?:(?:\.| )?(?P<exponent>{_EXPONENT}))?"
)
# To a reader of English, this comma may as well group thousands.
DOUBTFUL_COMMA = re.compile("[1-9][0-9]{0,2},[0-9]{3}")
_GROUPED_BY_MARKS = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}(?:\1[0-9]{3})*")
_AS_PYTHON = str.maketrans(",еЕ", ".ee", " '")


def number_value(number: str) -> float:
    """The value of a match of ``NUMBER``."""
    return float(number.translate(_AS_PYTHON))


def literal_value(literal: re.Match[str], language: str) -> float:
    """The value of a match of ``LITERAL``."""
    digits = literal["digits"]
    if language == "en" and DOUBTFUL_COMMA.fullmatch(digits):
        message = _("“{typed}” is ambiguous. Write {decimal} or {whole}.")
        decimal, whole = digits.replace(",", "."), digits.replace(",", "")
        raise InputError(message.format(typed=digits, decimal=decimal, whole=whole))
    mantissa = _with_one_mark(digits)
    if not NUMBER.fullmatch(mantissa):
        message = _(
            "“{typed}” needs one decimal mark at most, and its thousands grouped in threes."
        )
        raise InputError(message.format(typed=digits))
    value = bounded(number_value(mantissa + (literal["exponent"] or "")))
    if value == 0 and number_value(mantissa):
        raise out_of_range()
    return value


def _with_one_mark(digits: str) -> str:
    """The last point or comma is the decimal mark, unless it is repeated to group thousands."""
    last = max(digits.rfind("."), digits.rfind(","))
    whole, fraction = digits, ""
    if last >= 0 and digits.count(digits[last]) == 1:
        whole, fraction = digits[:last], "." + digits[last + 1 :]
    if grouped := _GROUPED_BY_MARKS.fullmatch(whole):
        whole = whole.replace(grouped[1], "")
    return whole + fraction


def bounded(value: float) -> float:
    """``value``, unless its size is beyond anything that engineering needs."""
    if value and not 1 / LARGEST <= abs(value) <= LARGEST:
        raise out_of_range()
    return value


def out_of_range() -> InputError:
    return InputError(_("The number is too large or too small."))
