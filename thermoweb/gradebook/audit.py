"""The audit log in words."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from decimal import Decimal

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from thermoweb.courses.effects import words
from thermoweb.courses.effects.snapshot import Kind
from thermoweb.courses.models import AuditEntry, Enrolment
from thermoweb.courses.scales import format_points
from thermoweb.gradebook.words import cell_name, step_names


def loaded(entries: QuerySet[AuditEntry]) -> QuerySet[AuditEntry]:
    return entries.select_related(
        "actor", "enrolment", "assignment", "item__task", "item__revision"
    )


def described(entries: Iterable[AuditEntry]) -> list[tuple[AuditEntry, str]]:
    return [(entry, "; ".join(_particulars(entry))) for entry in entries]


def _particulars(entry: AuditEntry) -> Iterator[str]:
    details = entry.details
    if "effect" in details:
        kind = Kind(details["effect"])
        change = words.change_in_words(kind, details["before"], details["after"])
        yield ": ".join(filter(None, [words.title_of(kind), details.get("who"), change]))
    if "cell" in details and entry.item:
        name = cell_name(step_names(entry.item), details["cell"])
        yield f"{name}: {_number(details['points'])} %" if "points" in details else name
    if "written" in details:
        yield _("Written answers: %(points)s of 100") % {"points": _number(details["written"])}
    if details.get("group"):
        yield details["group"]
    if details.get("due_at"):
        due = timezone.localtime(datetime.fromisoformat(details["due_at"]))
        yield _("New deadline: %(time)s") % {"time": f"{due:%d.%m.%Y %H:%M}"}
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


def _number(value: float) -> str:
    return format_points(Decimal(str(value)))
