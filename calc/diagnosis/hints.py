"""What the student is told. A hint points at the place and gives no number of the solution."""

from calc.diagnosis.codes import Code
from calc.text import Text, _

SCALE = _(
    "Your answer seems to be off by a power of ten: check prefixes such as kilo and milli, "
    "percentages, and any multiplier in a table's heading."
)
SCALE_OF = _("“{name}” seems to have gone in with the wrong power of ten: check its unit.")
TABLE_SCALE = _("The multiplier in the heading of the table “{table}” seems to have been ignored.")

CALORIES = _("Calories and joules seem to be mixed up here: check the units.")
TIME = _("Hours, minutes, seconds or days seem to be mixed up here: check the units of time.")
WATTS = _("Watts seem to be mixed up with heat per hour here: check the units.")
FORCE = _("Kilograms-force and newtons seem to be mixed up here: check the units.")

RESULT_SIGN = _("Your answer seems to have the wrong sign.")
MINUS_DROPPED = _("The minus sign of “{name}” seems to have been lost.")
TERM_SIGN = _("The sign before {part} seems to be wrong.")
MINUSES_DROPPED = _("The minus signs of the temperatures seem to have been lost.")
BACKWARDS = _("A difference seems to be taken the wrong way round.")

OMITTED = _("You seem to have left out {part}.")
OMITTED_ROW = _("The row “{row}” seems to be missing from the sum.")
OWN_ROW = _("This row's own value seems to be missing from the sum.")

UPSIDE_DOWN = _("A fraction seems to be upside down.")
MULTIPLIED = _("You seem to have multiplied by {part} where the formula divides.")
DIVIDED = _("You seem to have divided by {part} where the formula multiplies.")

OPERAND = _("You seem to have used “{other}” in place of “{name}”.")
OTHER_ROW = _("You seem to have taken “{name}” from another row.")
OTHER_CASE = _("You seem to have used the formula for another case: check which one is yours.")

NEIGHBOUR = _("You seem to have read the table “{table}” at a neighbouring value of “{axis}”.")
NOT_INTERPOLATED = _("You seem to have read the table “{table}” without interpolating.")
OTHER_TABLE = _("You seem to have read the table “{other}” in place of “{table}”.")

LG_FOR_LN = _("You seem to have taken the decimal logarithm, lg, in place of the natural one, ln.")
LN_FOR_LG = _("You seem to have taken the natural logarithm, ln, in place of the decimal one, lg.")
KELVINS = _("Degrees Celsius and kelvins seem to be mixed up here.")
RADIUS = _("A radius and a diameter seem to be mixed up in “{name}”.")
EXPONENT = _("The power of {part} seems to have been lost.")
EXPONENTS = _("The powers in the formula seem to have been lost.")
OTHER_POWER = _("You seem to have raised {part} to the wrong power.")
BASE = _("A power of e and a power of ten seem to be mixed up here.")
FUNCTION_LOST = _("A root, logarithm or exponential in the formula seems to have been skipped.")

VARIANT = _("This value seems to be worked from another variant's givens.")

ROUNDED_RESULT = _("Your answer is close, and seems to be rounded too coarsely: keep more figures.")
ROUNDED_OPERAND = _(
    "Your answer is close: a value that you put in seems to be rounded too coarsely."
)
ROUNDED_DOWN = _("You seem to have rounded the wrong way.")

# For when the kind of mistake is clear, but it fits two places equally well.
WITHOUT_PLACE: dict[Code, Text] = {
    Code.SCALE: SCALE,
    Code.UNIT: _("A unit seems not to have been converted here."),
    Code.SIGN: _("A sign in this calculation seems to be wrong."),
    Code.OMITTED: _("A term or a factor seems to have been left out."),
    Code.INVERTED: _("Multiplying and dividing seem to be mixed up here."),
    Code.OPERAND: _("Another quantity seems to have been used in place of one in the formula."),
    Code.TABLE: _("You seem to have read a neighbouring row or column of the table."),
    Code.FUNCTION: _("A power, a function or a diameter seems to have gone in wrongly."),
    Code.VARIANT: VARIANT,
    Code.ROUNDING: ROUNDED_OPERAND,
}

# What fills {part}. In Ukrainian and Russian these are in the accusative.
A_QUANTITY = _("“{name}”")
A_NUMBER = _("the number {number}")
A_PART_WITH = _("the expression with “{name}”")
A_CONSTANT = _("a constant")
A_TABLE_VALUE = _("the value from the table “{table}”")
