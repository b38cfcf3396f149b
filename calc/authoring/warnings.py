"""What is worth a second look in a task that loads. Its units are checked in ``unit_checks``."""

import re
from collections.abc import Iterator

from calc.authoring.entries import Entry
from calc.authoring.faults import Ambiguity, Fault, Path
from calc.authoring.graph import Declared
from calc.authoring.tokens import Tokens
from calc.expr import Call, Ref
from calc.quantities import Role
from calc.reading.ambiguity import lost_powers, range_doubt, run_together_powers
from calc.reading.literals import DOUBTFUL_COMMA
from calc.text import LANGUAGES, _

_THOUSANDS = re.compile(rf"(?<![\w.]){DOUBTFUL_COMMA.pattern}(?![0-9])")


def number_warnings(path: Path, formula: str, language: str | None) -> Iterator[Fault]:
    """The doubts about the numbers in a formula that parses."""
    tokens = Tokens(formula)
    text = tokens.without_words()
    lost = list(lost_powers(text, has_names=True))
    for start, end, message in lost:
        yield Ambiguity(path, message, tokens.excerpt(start, end))
    for start, end, message in run_together_powers(text):
        yield Fault(path, message, tokens.excerpt(start, end))
    if not lost and (doubt := range_doubt(formula, has_names=True)):
        yield Fault(path, doubt)
    if language == "en" and (found := _THOUSANDS.search(text)):
        message = _("In a formula a comma is a decimal mark, so {typed} means {read}.")
        yield Fault(path, message.format(typed=found[0], read=found[0].replace(",", ".")))


def celsius_differences(declared: list[Declared]) -> Iterator[Fault]:
    """Manuals give Δt in °C, but a field in °C takes a student's ``65 K`` for −208 °C."""
    celsius = {each.part.key for each in declared if each.part.unit == "°C"}
    for each in declared:
        part = each.part
        symbols = (part.symbol.render(language) for language in LANGUAGES)
        is_difference = any(symbol.startswith(("Δ", "∆")) for symbol in symbols)
        match part.formula:
            case Call("-", (Ref(first), Ref(second))) if {first, second} <= celsius:
                is_difference = True
        if is_difference and part.unit == "°C" and part.role is not Role.GIVEN:
            message = _(
                "If this is a difference of temperatures, give it the unit K. "
                "With °C, an answer typed in kelvins is read as an absolute temperature."
            )
            yield Fault((*each.entry.path, "unit"), message)


def unnamed_axes(tables: Entry) -> Iterator[Fault]:
    """A table's sides are headed x and y until they are named."""
    message = _("Say what the table's rows and columns are, or students will see only x and y.")
    for key, table in tables.values.items():
        for side in ("rows", "columns") if isinstance(table, dict) else ():
            axis = table.get(side)
            if isinstance(axis, dict) and not {"label", "symbol"} & axis.keys():
                yield Fault((*tables.path, key, side, "label"), message)
                break
