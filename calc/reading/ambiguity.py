"""Numbers that are valid arithmetic, but were probably meant as something else.

Text copied from a manual loses its superscripts: 2,4·10⁻³ arrives as ``2,4·10-3``, which is 21.
Likewise the range ``33000-36000`` is −3000. Answers and formulas are both searched from here.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from calc.characters import plain
from calc.errors import InputError
from calc.reading.literals import EXPONENT_LETTER, NUMBER, number_value
from calc.text import Text, _

_START = r"(?<![\w.])(?<![0-9][,'])"  # Not within a name or a longer number.
_POWER = r"0*[0-9]{1,2}"
_SIGNED_POWER = rf"(?P<sign>\s*(?:--?|\+)\s*)(?P<power>(?>{NUMBER.pattern}))"
_TEN_AND_SIGN = re.compile(rf"{_START}(?:(?P<whole>[0-9]+)\.)?10(?={_SIGNED_POWER})")
_TEN_AND_BRACKET = re.compile(rf"{_START}10\s*[(\[{{]\s*([-+]?)\s*({_POWER})\s*[)\]}}]")
_LETTER_AND_SIGN = re.compile(
    rf"{_START}(?P<mantissa>(?>{NUMBER.pattern}))[\s*]*(?P<letter>{EXPONENT_LETTER}){_SIGNED_POWER}"
)
# 102 is left out: it is the kgf·m/s in a kilowatt.
_TEN_AND_DIGIT = re.compile(r"[*/]\s*(?=10[3-9])" + f"({NUMBER.pattern})")
_DECIMAL_FACTOR = re.compile(r"[.,][0-9][0-9 ']*\s*\*$")
_NEXT_FACTOR = re.compile(r"\s*(?:[*/:(\[{√π]|pi\b)")
_NEXT_NAME = re.compile(r"\s*[^\W\d]")
_RANGE = re.compile(
    rf"\(?(?P<first>[-+]?(?>{NUMBER.pattern}))(?P<dash> *- *)"
    rf"(?P<last>[-+]?(?>{NUMBER.pattern}))\)?(?: *[*xх] *10\^[-+]?[0-9]+)?"
    r"(?P<unit>,? *(?:[%°]|(?![xх] ?[0-9])[^\W\d]).*)?"
)


class Doubt(NamedTuple):
    """Where in a text it is, and how to write each of the two things that may be meant."""

    start: int
    end: int
    text: Text


def lost_powers(text: str, *, has_names: bool = False) -> Iterator[Doubt]:
    """Each power of ten that seems to have lost its superscript.

    ``text`` has one spelling for each sign. In a formula, which ``has_names``, a letter after a
    number is a factor; in an answer it begins the unit.
    """
    for found in _TEN_AND_SIGN.finditer(text):
        if _is_lost_power(found, has_names=has_names):
            ten = f"{found['whole']}*10" if found["whole"] else "10"
            is_scientific = _DECIMAL_FACTOR.search(text[: found.start()].rstrip())
            yield _signed_doubt(found, ten, "(10)" if is_scientific else found[0])
    for found in _TEN_AND_BRACKET.finditer(text):
        power = found[1] + found[2]
        yield _doubt(text, *found.span(), f"10^{power}", f"10*({power})")
    for found in _LETTER_AND_SIGN.finditer(text) if has_names else ():
        is_one_number = NUMBER.fullmatch(found[0])
        if re.fullmatch(_POWER, found["power"]) and not (is_one_number or _is_spaced(found)):
            mantissa = found["mantissa"]
            yield _signed_doubt(found, f"{mantissa}*10", f"{mantissa}*{found['letter']}")


def _is_lost_power(found: re.Match[str], *, has_names: bool) -> bool:
    before, after = found.string[: found.start()].rstrip(), found.string[found.end("power") :]
    if not re.fullmatch(_POWER, found["power"]) or before.endswith("^"):
        return False
    is_scientific = _DECIMAL_FACTOR.search(before) is not None and not found["whole"]
    if "+" in found["sign"]:  # 2·10+3 is a sum; 2,4·10+3 and 2·10+03 may not be.
        is_padded = found["power"].startswith("0")
        return (is_scientific or is_padded) and not _is_spaced(found)
    if _is_spaced(found):  # 2·10 - 3 is a subtraction; 2,4·10 - 3 may not be.
        return is_scientific
    if found["whole"] or before.endswith(("*", "/", ":")):  # 5.10-3 has a point for its dot.
        return True
    # Alone, 10-3 is a student's working. Nobody would write a formula's 7 so.
    is_alone = not before or before[-1] in ";,<>=≤≥≠"
    return bool(_NEXT_FACTOR.match(after) or (has_names and (is_alone or _NEXT_NAME.match(after))))


def _is_spaced(found: re.Match[str]) -> bool:
    return found["sign"][0].isspace() and found["sign"][-1].isspace()


def _signed_doubt(found: re.Match[str], ten: str, term: str) -> Doubt:
    sign, power = found["sign"].strip(), found["power"]
    span = found.start(), found.end("power")
    return _doubt(found.string, *span, f"{ten}^{sign[0]}{power}", f"{term} {sign} {power}")


def _doubt(text: str, start: int, end: int, power: str, arithmetic: str) -> Doubt:
    message = _("“{typed}” is ambiguous. Write {power} for a power of ten, or else {arithmetic}.")
    typed = " ".join(text[start:end].split())
    return Doubt(start, end, message.format(typed=typed, power=power, arithmetic=arithmetic))


def run_together_powers(text: str) -> Iterator[Doubt]:
    """Factors such as the 105 of ``2,1·105``. Nothing tells them from honest numbers."""
    message = _("If {typed} stands for a power of ten, write {power}.")
    for found in _TEN_AND_DIGIT.finditer(text):
        if len(typed := found[1]) == len("105"):
            yield Doubt(*found.span(1), message.format(typed=typed, power=f"10^{typed[-1]}"))


def range_doubt(text: str, *, has_names: bool = False) -> Text | None:
    """The complaint, if all of ``text`` is two numbers with a dash between, and perhaps a unit.

    ``273 - 20`` is a subtraction, since it is spaced and falls. Manuals also write ``5÷8``.
    """
    found = _RANGE.fullmatch(plain(text.replace("÷", "-")))
    if found is None or (has_names and found["unit"]):
        return None
    is_spaced = found["dash"][0] == found["dash"][-1] == " " and "÷" not in text
    if is_spaced and number_value(found["first"]) > number_value(found["last"]):
        return None
    return _("“{typed}” looks like a range. Enter one number.").format(typed=text.strip()[:60])


def refuse_range(text: str) -> None:
    """For a teacher's data. A student's ``20-32`` is working, and is read as such."""
    if doubt := range_doubt(text):
        raise InputError(doubt)
