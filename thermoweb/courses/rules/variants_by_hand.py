"""Whether a variant that a teacher typed is the one that the student gets."""

from collections.abc import Collection, Iterator, Sequence

from django.utils.translation import gettext as _

from calc.ciphers import in_order, named_variant, pick_variant
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import AssignmentTask, Enrolment
from thermoweb.courses.rules.drafts import shares_journal
from thermoweb.courses.rules.givens import variants_of

_MOST_LISTED = 3


def require_usable(student: Enrolment, items: Sequence[AssignmentTask]) -> None:
    """Refuse a variant that no task would give as typed. One task that has it is enough."""
    tables = [variants_of(item).rows for item in items if not shares_journal(student, item)]
    name = student.variant
    if not name or not items or any(named_variant(rows, name) for rows in tables):
        return
    if tables:
        message = _("No task has a variant “{name}”. The variants are: {variants}.").format(
            name=name, variants=_listed([_span(rows) for rows in tables])
        )
    else:
        message = _("This student's team shares a journal, and so has one variant for all.")
    raise Refused("invalid", message, "variant")


def notes_on(student: Enrolment, items: Sequence[AssignmentTask]) -> Iterator[str]:
    """In words, where the student's variant set by hand is not given as typed."""
    if not (name := student.variant):
        return
    titles: dict[str, list[str]] = {}
    for item in items:
        rows = variants_of(item).rows
        if len(rows) == 1:
            continue
        if shares_journal(student, item):
            note = _("{tasks}: the team's variant is given, not “{name}”.")
        elif named_variant(rows, name):
            continue
        elif pick_variant(rows, by_cipher=False, by_hand=name):
            note = _("{tasks}: there is no variant “{name}”, so the count goes round the table.")
        else:
            note = _("{tasks}: there is no variant “{name}”, so the student has none.")
        titles.setdefault(note, []).append(item.title)
    for note, tasks in titles.items():
        yield note.format(tasks=_listed(tasks), name=name)


def _span(names: Collection[str]) -> str:
    ordered = in_order(names)
    return ", ".join(ordered) if len(ordered) <= _MOST_LISTED else f"{ordered[0]} … {ordered[-1]}"


def _listed(texts: list[str]) -> str:
    different = list(dict.fromkeys(texts))
    return "; ".join(different[:_MOST_LISTED] + ["…"] * (len(different) > _MOST_LISTED))
