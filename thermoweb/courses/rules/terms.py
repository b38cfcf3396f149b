"""A student's deadline and attempts; whether they may submit, are late, and see the solution."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Assignment, AssignmentTask, Enrolment, Extension, Submission
from thermoweb.courses.models.assignments import MAX_ATTEMPTS
from thermoweb.courses.prepared import Ids, Prepared
from thermoweb.language import time_text

_ALWAYS = datetime.min.replace(tzinfo=UTC)


@dataclass(frozen=True, slots=True)
class Terms:
    """An assignment's limits for one student. None means no limit."""

    opens_at: datetime | None
    due_at: datetime | None
    closes_at: datetime | None
    attempts: int | None


@dataclass(frozen=True, slots=True)
class Standing:
    """Where a student stands with one task now. They may submit when ``refusal`` is None."""

    terms: Terms
    used: int
    refusal: Refused | None
    revealed: bool
    reveals_at: datetime | None  # if only time stands between the student and the solution
    days_late: int

    @property
    def left(self) -> int | None:
        return None if self.terms.attempts is None else max(0, self.terms.attempts - self.used)


def extended_terms(assignment: Assignment, extensions: Iterable[Extension] = ()) -> Terms:
    """The latest deadline applies, and extra attempts add up."""
    due, attempts = assignment.due_at, assignment.attempts
    for extension in extensions:
        if due and extension.due_at:
            due = max(due, extension.due_at)
        if attempts is not None:
            attempts += extension.extra_attempts
    closes = due
    if due and assignment.accept_late:
        closes = max(due, assignment.closes_at) if assignment.closes_at else None
    return Terms(assignment.opens_at, due, closes, attempts)


def terms_for(enrolment: Enrolment, assignment: Assignment) -> Terms:
    return extended_terms(assignment, _extensions(enrolment, {assignment.pk}))


def days_late(arrived_at: datetime, due_at: datetime | None, zone: ZoneInfo) -> int:
    """Days begun since the deadline, by the course's wall clock: a day may have 25 hours."""
    if due_at is None or arrived_at.astimezone(UTC) <= due_at.astimezone(UTC):
        return 0
    arrived, due = (moment.astimezone(zone).replace(tzinfo=None) for moment in (arrived_at, due_at))
    return max(1, -((due - arrived) // timedelta(days=1)))


def late_penalty(assignment: Assignment, days: int) -> int:
    """The percentage of the score that is lost."""
    return min(days * assignment.late_penalty, assignment.max_late_penalty, 100)


def refusal(
    enrolment: Enrolment, assignment: Assignment, terms: Terms, used: int, now: datetime
) -> Refused | None:
    """Why this student may not submit now, or None if they may."""
    if not enrolment.active:
        return Refused("inactive", _("You are no longer enrolled in this course."))
    if not assignment.published:
        return Refused("not_open", _("This assignment is not open."))
    if terms.opens_at and now < terms.opens_at:
        message = _("This assignment opens on %(time)s.")
        return Refused("not_open", message % {"time": _local(terms.opens_at, assignment)})
    if terms.closes_at and now > terms.closes_at:
        message = _("This assignment closed on %(time)s. Ask your teacher for an extension.")
        return Refused("closed", message % {"time": _local(terms.closes_at, assignment)})
    if used >= (terms.attempts or MAX_ATTEMPTS):
        return Refused("no_attempts", _("You have used all your attempts at this task."))
    return None


def reveal_state(
    assignment: Assignment, terms: Terms, marked: int, now: datetime
) -> tuple[bool, datetime | None]:
    """Whether one with ``marked`` attempts sees the solution, and if not, when they will.

    An attempt still being marked doesn't count: should marking fail, it would be given back.
    """
    spent = terms.attempts is not None and marked >= terms.attempts
    after = {
        Assignment.Reveal.AFTER_DUE.value: terms.due_at if spent else terms.closes_at,
        Assignment.Reveal.AFTER_ATTEMPTS.value: _ALWAYS if spent else terms.closes_at,
        Assignment.Reveal.AFTER_SUBMISSION.value: _ALWAYS if marked else terms.closes_at,
    }.get(assignment.reveal)
    return (True, None) if after and now > after else (False, after)


def standings(
    enrolment: Enrolment, items: Iterable[AssignmentTask], now: datetime | None = None
) -> dict[int, Standing]:
    """By item id, in two queries. Load the items with ``assignment__course``."""
    items, now = list(items), now or timezone.now()
    extensions = _extensions(enrolment, {item.assignment_id for item in items})
    counts = Counter(_statuses(enrolment.pk, [item.pk for item in items]))
    found = {}
    for item in items:
        assignment = item.assignment
        terms = extended_terms(
            assignment, (one for one in extensions if one.assignment_id == assignment.pk)
        )
        marked = counts[item.pk, Submission.Status.MARKED]
        used = marked + counts[item.pk, Submission.Status.PENDING]
        found[item.pk] = Standing(
            terms,
            used,
            refusal(enrolment, assignment, terms, used, now),
            *reveal_state(assignment, terms, marked, now),
            days_late(now, terms.due_at, assignment.course.zone),
        )
    return found


def standing(enrolment: Enrolment, item: AssignmentTask, now: datetime | None = None) -> Standing:
    return standings(enrolment, [item], now)[item.pk]


def is_revealed(submission: Submission) -> bool:
    """Whether its author may see the reference values now."""
    return standing(submission.enrolment, submission.item).revealed


@Prepared
def _statuses(enrolment_id: int, item_ids: Ids) -> QuerySet[Submission, tuple[int, str]]:
    work = Submission.objects.filter(enrolment=enrolment_id, item__in=item_ids)
    return work.order_by().values_list("item_id", "status")


def _extensions(enrolment: Enrolment, assignment_ids: Ids) -> list[Extension]:
    return _granted(enrolment.pk, enrolment.group_id or 0, assignment_ids)


@Prepared
def _granted(enrolment_id: int, group_id: int, assignment_ids: Ids) -> QuerySet[Extension]:
    theirs = Q(enrolment=enrolment_id) | Q(group=group_id)
    return Extension.objects.filter(theirs, assignment__in=assignment_ids)


def _local(moment: datetime, assignment: Assignment) -> str:
    course = assignment.course
    return f"{time_text(moment.astimezone(course.zone))} ({course.time_zone})"
