"""Telling the student how each field was read. Nothing here depends on the right answers."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from django.utils.translation import gettext as _

from calc.expr import Value
from calc.marking import Entries
from calc.numbers import format_number
from calc.quantities import Quantity, Role
from calc.units import unit_label
from thermoweb.courses.errors import Refused
from thermoweb.courses.rules.work import Work, limited_text
from thermoweb.language import page_language
from thermoweb.web.answer_form.names import ANSWER, CONCLUSION, RESPONSE

_FIGURES = 8


@dataclass(frozen=True)
class Feedback:
    text: str = ""
    state: Literal["", "read", "warning", "error"] = ""


def _amount(part: Quantity, value: Value) -> str:
    language = page_language()
    number = format_number(float(value), language, _FIGURES)
    return f"{number} {unit_label(part.unit, language)}".strip()


def feedback_on(entries: Entries, work: Work, *, final: bool) -> dict[str, Feedback]:
    """By field name. Until the form is ``final``, a field left blank is not yet at fault."""
    language = page_language()
    found = {}
    for key, value in entries.values.items():
        part = entries.problem.cells[key].quantity
        if part.is_number and not part.options:
            text = "= {value}" if part.rows else _("Read as {value}")
            found[key] = Feedback(text.format(value=_amount(part, value)), "read")
    for key, warning in entries.warnings.items():
        found[key] = Feedback(warning.render(language), "warning")
    for key, error in entries.errors.items():
        if final or key in work.answers:
            found[key] = Feedback(error.render(language), "error")
    return {ANSWER + key: said for key, said in found.items()} | _overlong(work)


def _overlong(work: Work) -> dict[str, Feedback]:
    texts = {RESPONSE + key: text for key, text in work.responses.items()}
    found = {}
    for name, text in (*texts.items(), (CONCLUSION, work.conclusion)):
        try:
            limited_text(text, name)
        except Refused as refusal:
            found[name] = Feedback(refusal.message, "error")
    return found


def journal_state(entries: Entries) -> Mapping[str, str | int] | None:
    """Which journal the work will be marked on, and its number of runs. None outside a lab."""
    problem = entries.problem
    readings = problem.layout.by_role[Role.MEASURED]
    if not readings:
        return None
    if entries.runs is None:
        state = _("You have entered no readings, so you will be marked on the simulated journal.")
    elif any(cell.key in entries.errors for cell in readings):
        state = _("Your journal is not ready: fill in every reading of each run, and check them.")
    else:
        state = _("You will be marked on your own readings.")
    return {
        "state": state,
        "runs": problem.layout.counts[problem.journal] if problem.journal else 0,
    }
