"""The kinds of mistake, as they are stored and as teachers read them."""

from enum import StrEnum

from calc.text import Text, _


class Code(StrEnum):
    SCALE = "scale"
    UNIT = "unit"
    SIGN = "sign"
    OMITTED = "omitted"
    INVERTED = "inverted"
    OPERAND = "operand"
    TABLE = "table"
    FUNCTION = "function"
    VARIANT = "variant"
    ROUNDING = "rounding"


CODE_NAMES: dict[str, Text] = {
    Code.SCALE: _("A power of ten"),
    Code.UNIT: _("Units not converted"),
    Code.SIGN: _("A wrong sign"),
    Code.OMITTED: _("A term or factor left out"),
    Code.INVERTED: _("Multiplying and dividing mixed up"),
    Code.OPERAND: _("Another quantity used"),
    Code.TABLE: _("A table misread"),
    Code.FUNCTION: _("A wrong function, power or scale of temperature"),
    Code.VARIANT: _("Another variant's givens"),
    Code.ROUNDING: _("Rounding too coarse"),
}
