"""The editor's pages, their kinds of card, and each card's fields."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from thermoweb.authoring import codecs
from thermoweb.authoring.codecs import FORMULA, LABEL, LINES, NUMBER, PROSE, SELECT, TRUE, WORD
from thermoweb.authoring.fields import CardKind, Field, Group

if TYPE_CHECKING:
    from django_stubs_ext import StrOrPromise

_NAME = Field("name", _("Name in formulas"), WORD)
_LABEL = Field("label", _("What it is"), LABEL, size="wide")
_TITLE = Field("title", _("Title"), LABEL, size="wide")
_UNIT = Field("unit", _("Unit"), codecs.UNIT)
_SYMBOL = Field("symbol", _("Symbol"), LABEL, _("If it differs from the name: t_in^max."))
_NOTE = Field("note", _("Note for students"), PROSE, size="full")
_MIN, _MAX = Field("min", _("At least"), FORMULA), Field("max", _("At most"), FORMULA)
_FORMULA = Field("formula", _("Formula"), FORMULA, size="full")
_TYPES = (("", _("A number")), ("whole", _("A whole number")), ("yes_no", _("Yes or no")))
_TYPE = Field("type", _("Kind of value"), SELECT, choices=_TYPES)
_OPTIONS = Field(
    "options",
    _("Options, if it is a word"),
    codecs.OPTIONS,
    _("One to a line, perhaps with a label: gas = Natural gas."),
    "wide",
)
_COMMON = (
    Field("rows", _("Set of rows"), WORD, _("Its name, if there is a value for each row.")),
    Field("when", _("Only when"), FORMULA, _('A condition on options: fuel = "gas".'), "wide"),
    _NOTE,
    Field("yearly", _("A yearly total: also accept its unit per year"), TRUE, size="full"),
    Field("assumed", _("Mark it as our assumption, not the manual's"), TRUE, size="full"),
)
_REQUIRE = Group(
    "require",
    _("A check that the data must pass"),
    (
        Field("test", _("Condition"), FORMULA, size="wide"),
        Field("message", _("What to say if it fails"), LABEL, size="wide"),
    ),
)

TASK = CardKind(
    "task",
    _("Statement"),
    (
        replace(_TITLE, size="full"),
        Field("statement", _("Statement"), PROSE, _("A blank line starts a paragraph."), "full"),
        Field("multilingual", _("Write it in Ukrainian, Russian and English"), TRUE, size="full"),
    ),
    (
        Field("source", _("Source"), PROSE, _("For teachers, as are the notes below."), "full"),
        Field("assumptions", _("Assumptions"), LINES, _("One to a line."), "full"),
        Field("misprints", _("Misprints in the source"), LINES, _("One to a line."), "full"),
        Field("remarks", _("Remarks"), LINES, _("One to a line."), "full"),
        Field(
            "show_tables",
            _("Tables to show even if no formula uses them"),
            codecs.NAMES,
            size="full",
        ),
    ),
)
QUESTIONS = CardKind(
    "questions",
    _("Control questions"),
    (Field("text", _("Question"), PROSE, size="full"),),
    help=_("Students answer these in words, and you mark them."),
    add=_("Add a question"),
)
GIVENS = CardKind(
    "givens",
    _("Givens"),
    (_NAME, _LABEL, _UNIT, Field("value", _("Value, if constant"), codecs.VALUE)),
    (
        *(_SYMBOL, _TYPE, _MIN, _MAX, _OPTIONS, *_COMMON),
        Field("vary", _("Never vary it from student to student"), codecs.FALSE, size="full"),
    ),
    (_REQUIRE,),
    _(
        "Name each as the manual writes it, with _ before a subscript: G, t_1, Δp. "
        "A prime or a dot, as in t', goes in the symbol under “More”. "
        "Leave the value blank if it comes from the table of variants."
    ),
    _("Add a given"),
)
CHOICES = CardKind(
    "choices",
    _("Student's choices"),
    (_NAME, _LABEL, _UNIT, _MIN, _MAX, Field("default", _("If left blank"), FORMULA)),
    (
        *(_SYMBOL, _TYPE),
        Field("among", _("Standard sizes"), codecs.AMONG, _("For example: 50; 65; 80."), "wide"),
        *(_OPTIONS, *_COMMON),
    ),
    (_REQUIRE,),
    _("A value that the manual lets the student pick within a range. Later steps follow it."),
    _("Add a choice"),
)
MEASUREMENTS = CardKind(
    "measurements",
    _("Measurements"),
    (_NAME, _LABEL, _UNIT, _MIN, _MAX),
    (_SYMBOL, _TYPE, *_COMMON),
    (_REQUIRE,),
    _("For a lab. Students enter their own readings, or use those in the table of variants."),
    _("Add a measurement"),
)
ROWS = CardKind(
    "rows",
    _("Sets of rows"),
    (
        Field("name", _("Name of the set"), WORD),
        Field("label", _("What one row is"), LABEL),
        Field("names", _("Names of the rows, if fixed"), LINES, _("One to a line."), "wide"),
    ),
    (Field("min", _("Fewest rows"), NUMBER), Field("max", _("Most rows"), NUMBER)),
    help=_(
        "Layers of a wall, sections of a network, runs of a lab. Put the set's name under "
        "“More” in each given that has a value for every row, and type the values as 1; 2; 3."
    ),
    add=_("Add a set of rows"),
)
STEPS = CardKind(
    "steps",
    _("Steps"),
    (_NAME, _LABEL, _UNIT, Field("tolerance.percent", _("Tolerance, %"), codecs.PERCENT), _FORMULA),
    (
        _SYMBOL,
        Field(
            "tolerance.absolute",
            _("Tolerance in its unit"),
            codecs.AMOUNT,
            _("The wider of the two applies. To use this one alone, set the other to 0."),
        ),
        *(Field("weight", _("Weight"), NUMBER), _TYPE, _OPTIONS, *_COMMON),
        Field("asked", _("Show the formula, but don't ask for it"), codecs.FALSE, size="full"),
    ),
    (Group("accept", _("Another formula that earns full credit"), (_FORMULA, _NOTE)), _REQUIRE),
    _("Each step is a field that the student fills in. The tolerance is 1 % unless you set it."),
    _("Add a step"),
)
_BETWEEN = (
    ("", _("Interpolate")),
    ("extrapolate", _("Interpolate, and go on past the ends")),
    ("bands", _("Each heading starts a range")),
    ("exact", _("Only the listed values")),
)


def _under(key: str, of: "StrOrPromise", *fields: Field) -> list[Field]:
    """The same fields for one of a table's or a plot's two axes."""
    return [
        replace(each, name=f"{key}.{each.name}", label=format_lazy("{}: {}", of, each.label))
        for each in fields
    ]


_ROWS, _COLUMNS = _("Rows"), _("Columns")
_AXIS = (replace(_LABEL, label=_("what they are"), size="short"), replace(_UNIT, label=_("unit")))
_MORE_OF_AXIS = (
    Field("between", _("between the headings"), SELECT, size="wide", choices=_BETWEEN),
    Field("symbol", _("symbol"), LABEL),
    Field("names", _("labels, one to a line"), LINES),
)
TABLES = CardKind(
    "tables",
    _("Look-up tables"),
    (
        *(_NAME, _TITLE, _UNIT),
        Field("grid", _("The table"), codecs.GRID, size="full"),
        *_under("rows", _ROWS, *_AXIS),
        *_under("columns", _COLUMNS, *_AXIS),
    ),
    (
        *_under("rows", _ROWS, *_MORE_OF_AXIS),
        *_under("columns", _COLUMNS, *_MORE_OF_AXIS),
        *(_SYMBOL, Field("scale", _("Multiply the values by"), NUMBER), _NOTE),
    ),
    help=_(
        "Paste from a spreadsheet: two columns (the argument and the value), or a grid with "
        "headings along the top and down the side. A formula reads it as k(t) or k(row; column). "
        "Water, steam and air need no table."
    ),
    add=_("Add a table"),
)
_SCALE = (
    Field("label", _("caption"), LABEL, size="wide"),
    replace(_UNIT, label=_("unit")),
    Field("log", _("logarithmic"), TRUE),
)
_STYLES = (
    ("", pgettext_lazy("plot", "Line")),
    ("points", pgettext_lazy("plot", "Points")),
    ("bars", pgettext_lazy("plot", "Bars")),
    ("steps", pgettext_lazy("plot", "Steps")),
)
_SERIES = (
    Field("label", _("Title"), LABEL),
    Field("style", _("Drawn as"), SELECT, choices=_STYLES),
    Field("x", "x", codecs.FORMULAS, _("A formula; for several points, one to a line.")),
    Field("y", "y", codecs.FORMULAS),
)
PLOTS = CardKind(
    "plots",
    _("Plots"),
    (replace(_TITLE, size="full"), *_under("x", "x", *_SCALE), *_under("y", "y", *_SCALE)),
    groups=(Group("series", _("A series of points"), _SERIES),),
    help=_("A plot is drawn from the student's own answers. A step with rows gives a point a row."),
    add=_("Add a plot"),
)
_MODES = (("", _("By number")), ("cipher", _("By the cipher's last two digits")))
VARIANTS = CardKind(
    "variants",
    _("Variants"),
    (
        Field("mode", _("How a student's variant is picked"), SELECT, size="wide", choices=_MODES),
        Field("variants", _("Table of variants"), codecs.GRID, size="full"),
        Field("last_digit", _("Table for the last digit"), codecs.GRID, size="full"),
        Field("previous_digit", _("Table for the digit before it"), codecs.GRID, size="full"),
    ),
    help=_(
        "Paste from a spreadsheet, or type with ; between the cells. Head the columns with the "
        "givens' names, and the first with “Variant” or “Digit”."
    ),
)
# The fields to generate variants from. All but the count end in a given's name: ``from.flow``.
GENERATING = {
    "from": _("From"),
    "to": _("To"),
    "by": _("In steps of"),
    "digit": _("Cipher digit"),
    "count": _("How many variants"),
}
DIGIT_CHOICES = (("last_digit", _("The last")), ("previous_digit", _("The one before")))

PAGES: Mapping[str, Sequence[CardKind]] = {
    "statement": (TASK, QUESTIONS),
    "givens": (GIVENS, CHOICES, MEASUREMENTS, ROWS),
    "variants": (VARIANTS,),
    "tables": (TABLES,),
    "steps": (STEPS,),
    "plots": (PLOTS,),
}
KINDS = {kind.name: kind for kinds in PAGES.values() for kind in kinds}
PAGE_OF = {kind.name: page for page, kinds in PAGES.items() for kind in kinds}
