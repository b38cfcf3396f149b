"""Formulas as a textbook sets them, in HTML and as plain text.

The HTML is escaped, and is laid out by ``static/sheets/task.css``.
"""

from calc.typeset.formula import Formula
from calc.typeset.typesetter import Typesetter, typeset_symbol
from calc.typeset.values import number_text, value_text

__all__ = ["Formula", "Typesetter", "number_text", "typeset_symbol", "value_text"]
