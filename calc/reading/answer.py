"""Reads a whole answer: an optional name and working, the result, and its unit."""

import re

from calc.characters import plain
from calc.errors import InputError
from calc.reading.ambiguity import lost_powers
from calc.reading.arithmetic import evaluate
from calc.reading.literals import LITERAL, bounded
from calc.text import _
from calc.units.matching import typed_conversion

MAX_LENGTH = 300

# Nearly every answer is a plain number, alone or followed by a space and a unit.
_PLAIN_ANSWER = re.compile(r"(-?[0-9]{1,15}(?:[.,][0-9]{1,15})?)(?: ((?:[^\W\d_]|[%°]).*))?")
_CAPTION = re.compile(r"^(?:[^\W\d][\w .]*(?<![\d ]) ?:)?[ ~']*")
_SEVERAL_VALUES = re.compile(r"[;\t\n\r]|=.*[0-9][^=]*(?:, | (?:or|and|або|чи|или|[іи]) )[^=]*=")
_BRACKETED = re.compile(r"\([^()=]*\)")
_RANGE_OR_BOUND = re.compile(r"[<>≤≥≠±]|\+/-|!=")
_CROSS = re.compile("[xXхХ](?= *10)")
_DATE = re.compile(r"(?:19|20)\d\d-\d\d-\d\d|\d\d?([-/])\d\d?\1(?:19|20)\d\d|0?\d:\d\d:\d\d")
_RAISED_ZERO = re.compile("(?<![⁰¹²³⁴⁵⁶⁷⁸⁹])⁰ ?[CС]")  # Word's stand-in for a degree sign
# A pure number with its unit, as `solve` gives it. "5 1" may be a mistyped 5,1, and stays refused.
_UNIT_ONE = re.compile(r"([.,eE][-+]?[0-9]+) 1$")
_UNIT_FROM_DIGIT = re.compile(r"1 ?/ ?[^\d ]|0 ?[CС]")


def read_number(text: str, unit: str, language: str) -> float:
    """The number that ``text`` gives, in ``unit``. A bare number is already in that unit.

    Raises ``InputError`` for what is unreadable, ambiguous or in the wrong kind of unit.
    """
    if len(text) > MAX_LENGTH:
        message = _("The answer is too long: {limit} characters at most.")
        raise InputError(message.format(limit=MAX_LENGTH))
    if unit == "1":
        text = _UNIT_ONE.sub(r"\1", text)
    value = _read_plain(text, unit, language)
    if value is None:
        value = _read_fully(text, unit, language)
    return value + 0.0  # turns −0 into 0


def _read_plain(text: str, unit: str, language: str) -> float | None:
    """The short way. It leaves every doubt, and the wording of every refusal, to the long one."""
    found = _PLAIN_ANSWER.fullmatch(text)
    if found is None:
        return None
    number, typed = found.groups()
    if language == "en" and "," in number:
        return None
    value = float(number.replace(",", "."))
    if typed is None:
        return value
    try:
        return typed_conversion(typed, unit)(value)
    except InputError:
        return None


def _read_fully(text: str, unit: str, language: str) -> float:
    result = _after_working(plain(_RAISED_ZERO.sub("°C", text)))
    if _DATE.fullmatch(result):
        raise InputError(_("This looks like a date or a time, not a number."))
    for doubt in lost_powers(_CROSS.sub("*", result)):
        raise InputError(doubt.text)
    value, rest = evaluate(result, language)
    typed = _typed_unit(rest)
    if not typed:
        return value
    if typed == "%" and unit != "%" and not LITERAL.fullmatch(_number_before(rest, result)):
        raise InputError(_("It isn't clear what the % applies to. Write the result alone."))
    return bounded(typed_conversion(typed, unit)(value))


def _number_before(rest: str, result: str) -> str:
    """The number that precedes ``rest``, without its sign or power of ten."""
    return re.sub(r"\*10\^-?[0-9]+$", "", result.removesuffix(rest).strip("+- "))


def _after_working(text: str) -> str:
    """What stands after the last "=": in "b = 34,1/0,923 = 36,9." that is "36,9"."""
    text = text.rstrip(" .,;=")
    if not text:
        raise InputError(_("Enter a number."))
    if _SEVERAL_VALUES.search(_BRACKETED.sub("", text)):
        raise InputError(_("Enter one number only."))
    if _RANGE_OR_BOUND.search(text):
        raise InputError(_("Enter the value itself, not a range or a bound."))
    return _CAPTION.sub("", text.rpartition("=")[2].strip())


def _typed_unit(rest: str) -> str:
    """The unit in what follows the number, as in "43,9, кг" or "5·kW"."""
    typed = rest.lstrip(" ,.*")
    if rest and not typed:
        raise InputError(_("The calculation is unfinished."))
    if re.match(r"[(\[ -]*[0-9]", typed) and not _UNIT_FROM_DIGIT.match(typed.lstrip("([")):
        raise InputError(_("Enter one number, with no space after its decimal mark."))
    if typed.startswith((")", "]")):
        raise InputError(_("A bracket is closed but was never opened."))
    if re.fullmatch(r"[-+/:^xх]", typed):
        raise InputError(_("The calculation is unfinished."))
    return typed
