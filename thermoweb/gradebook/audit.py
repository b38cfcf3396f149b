"""The audit log in words."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.text import Truncator, capfirst
from django.utils.translation import gettext as _

from thermoweb.courses.effects import words
from thermoweb.courses.effects.snapshot import Kind
from thermoweb.courses.models import AuditEntry, Enrolment
from thermoweb.courses.rules.review import CONCLUSION
from thermoweb.courses.rules.tasks import calc_task, revision_of
from thermoweb.courses.scales import format_points
from thermoweb.gradebook.words import cell_name, said, step_names
from thermoweb.language import time_text


def loaded(entries: QuerySet[AuditEntry]) -> QuerySet[AuditEntry]:
    return entries.select_related(
        "actor", "enrolment", "assignment", "item__task", "item__revision"
    )


class Line(NamedTuple):
    """``whose`` names those of a row that is about no one student."""

    entry: AuditEntry
    whose: str
    what: str
    particulars: list[str]


def described(entries: Iterable[AuditEntry]) -> list[Line]:
    return [Line(one, _whose(one), _what(one), list(_particulars(one))) for one in entries]


def _whose(entry: AuditEntry) -> str:
    if entry.details.get("everyone"):
        return _("All students")
    return str(entry.details.get("who", ""))


def _what(entry: AuditEntry) -> str:
    answers = {"accepted": _("Contest accepted"), "refused": _("Contest refused")}
    return answers.get(entry.details.get("contest")) or entry.get_cause_display()


def _particulars(entry: AuditEntry) -> Iterator[str]:
    details = entry.details
    if "effect" in details:
        kind = Kind(details["effect"])
        change = words.change_in_words(kind, details["before"], details["after"])
        yield f"{words.title_of(kind)}: {change}"
    if "cell" in details and entry.item:
        name = cell_name(step_names(entry.item), details["cell"])
        yield f"{name}: {_number(details['points'])} %" if "points" in details else name
    if "marks" in details:
        yield from _written_marks(entry)
    elif "written" in details:
        yield _("All the texts together: %(points)s of 100") % {
            "points": _number(details["written"])
        }
    if details.get("group"):
        yield details["group"]
    if details.get("due_at"):
        due = timezone.localtime(datetime.fromisoformat(details["due_at"]))
        yield _("New deadline: %(time)s") % {"time": time_text(due)}
    if details.get("extra_attempts"):
        yield _("Extra attempts: %(number)s") % {"number": details["extra_attempts"]}
    for name, values in details.get("changed", {}).items():
        label = capfirst(getattr(Enrolment._meta.get_field(name), "verbose_name", name))
        yield f"{label}: " + " → ".join(str(value or "–") for value in values)
    if "replaced" in details:
        yield _("The givens were replaced")
    if "restated" in details:
        yield _("Moved to another version, on the numbers that the student saw")
    if details.get("removed"):
        yield _("Withdrawn")
    if details.get("contest") == "reversed":
        yield _("The contest no longer counts as accepted")


def _written_marks(entry: AuditEntry) -> Iterator[str]:
    questions = calc_task(revision_of(entry.item)).questions if entry.item else {}
    names = {key: Truncator(said(text)).chars(60) for key, text in questions.items()}
    names[CONCLUSION] = _("Conclusion")
    for mark in entry.details["marks"]:
        text, points = names.get(mark["key"], mark["key"]), _number(mark["points"])
        line = _("%(text)s: %(points)s of 100") % {"text": text, "points": points}
        yield f"{line}. {mark['comment']}" if mark["comment"] else line


def _number(value: float) -> str:
    return format_points(Decimal(str(value)))
