"""Turns a spreadsheet's typed cells into the text that their author meant."""

import datetime
import re

from calc.errors import InputError
from calc.reading.arithmetic import evaluate
from calc.text import phrase
from thermoweb.tabular.table import Faulty

_LITERAL_PARTS = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]')
_ARITHMETIC = re.compile(r"=[-+*/^(). 0-9E]{1,300}")
_MAX_PADDING = 20


def number_text(value: float, number_format: str = "") -> str:
    """All the digits that a spreadsheet keeps, with the format's percent sign or leading zeros."""
    if "%" in _LITERAL_PARTS.sub("", number_format):
        return f"{value * 100:.15g}%"
    text = f"{value:.15g}"
    if text.isdigit() and not number_format.strip("0"):
        return text.zfill(min(len(number_format), _MAX_PADDING))
    return text


def truth_text(value: bool) -> str:
    return "true" if value else "false"


def date_cell(value: object) -> Faulty:
    """Typing 4.5 where the decimal mark is a comma gives the 4th of May."""
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        value = value.date()
    message = phrase("The spreadsheet took this for a date ({date}). Format the cell as a number.")
    return Faulty(str(value), message.format(date=str(value)))


def error_cell(code: str) -> Faulty:
    return Faulty(code, phrase("The cell's formula gives the error {code}.").format(code=code))


def unsaved_formula(formula: str, number_format: str = "") -> str | Faulty:
    """A formula with no result saved beside it. Plain arithmetic can still be worked out."""
    if _ARITHMETIC.fullmatch(formula):
        try:
            value, rest = evaluate(formula[1:], "en")
        except InputError as error:
            return Faulty(formula, error.text)
        if not rest:
            return number_text(value, number_format)
    message = phrase("The formula has no saved result. Open the file in a spreadsheet and save it.")
    return Faulty(formula, message)
