"""More time or more attempts."""

from datetime import datetime

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from thermoweb.accounts.models import User
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Assignment, AuditEntry, Cause, Enrolment, Extension, Group
from thermoweb.courses.models.assignments import MAX_ATTEMPTS
from thermoweb.courses.rules.grades import AuditNote, grading
from thermoweb.courses.rules.regrading import recount
from thermoweb.courses.rules.terms import extended_terms, terms_for
from thermoweb.courses.rules.work import limited_text
from thermoweb.language import time_text


def extend(
    assignment: Assignment,
    actor: User | None,
    *,
    enrolment: Enrolment | None = None,
    group: Group | None = None,
    due_at: datetime | None = None,
    extra_attempts: int = 0,
    reason: str = "",
) -> Extension:
    """Grant or replace a student's or a group's extension. Late penalties follow at once."""
    _check_holder(assignment, enrolment, group)
    _check_not_empty(due_at, extra_attempts)
    _check_limits(assignment, due_at, extra_attempts)
    with grading(assignment.course_id):
        extension = _held(assignment, enrolment, group)
        given = due_at, extra_attempts, limited_text(reason, "reason")[:500]
        if given != (extension.due_at, extension.extra_attempts, extension.reason):
            extension.due_at, extension.extra_attempts, extension.reason = given
            _save(extension, actor)
    return extension


def amend(
    assignment: Assignment,
    actor: User | None,
    *,
    enrolment: Enrolment | None = None,
    group: Group | None = None,
    due_at: datetime | None = None,
    extra_attempts: int | None = None,
    reason: str = "",
) -> bool:
    """Like ``extend``, but what is left out stays as it is. False if nothing changed.

    Attempts that could not be used are refused.
    """
    _check_holder(assignment, enrolment, group)
    _check_limits(assignment, due_at, extra_attempts or 0)
    with grading(assignment.course_id):
        extension = _held(assignment, enrolment, group)
        before = extension.due_at, extension.extra_attempts, extension.reason
        extension.due_at = due_at or extension.due_at
        if extra_attempts is not None:
            extension.extra_attempts = extra_attempts
        extension.reason = limited_text(reason, "reason")[:500] or extension.reason
        _check_not_empty(extension.due_at, extension.extra_attempts)
        if before == (extension.due_at, extension.extra_attempts, extension.reason):
            return False
        _save(extension, actor)
        if extension.extra_attempts > before[1]:
            _check_attempts_can_be_used(extension)
    return True


def students_of(extension: Extension) -> QuerySet[Enrolment]:
    whose = {"group": extension.group_id} if extension.group_id else {"pk": extension.enrolment_id}
    return extension.assignment.course.enrolments.filter(**whose)


def withdraw(extension: Extension, actor: User | None) -> None:
    with grading(extension.assignment.course_id):
        extension.delete()
        _record(extension, actor, withdrawn=True)


def _held(assignment: Assignment, enrolment: Enrolment | None, group: Group | None) -> Extension:
    whose = {"assignment": assignment, "enrolment": enrolment, "group": group}
    return Extension.objects.filter(**whose).first() or Extension(**whose)


def _save(extension: Extension, actor: User | None) -> None:
    extension.granted_by = actor
    extension.save()
    _record(extension, actor, withdrawn=False)


def _check_holder(assignment: Assignment, enrolment: Enrolment | None, group: Group | None) -> None:
    holder = enrolment or group
    if holder is None or (enrolment and group) or holder.course_id != assignment.course_id:
        raise Refused("holder", _("Choose one student or one group of this course."), "enrolment")


def _check_not_empty(due_at: datetime | None, extra_attempts: int) -> None:
    if not due_at and not extra_attempts:
        raise Refused("empty", _("Give a new deadline, extra attempts, or both."), "due_at")


def _check_attempts_can_be_used(extension: Extension) -> None:
    assignment, student = extension.assignment, extension.enrolment
    terms = terms_for(student, assignment) if student else extended_terms(assignment, [extension])
    if terms.attempts is None:
        message = _("This assignment has no limit on attempts.")
        raise Refused("unlimited", message, "extra_attempts")
    if terms.closes_at and terms.closes_at < timezone.now():
        message = _(
            "The assignment closed for them on {time}, so extra attempts could not be used. "
            "Give a new deadline too."
        )
        closed = terms.closes_at.astimezone(assignment.course.zone)
        raise Refused("closed", message.format(time=time_text(closed)), "due_at")


def _check_limits(assignment: Assignment, due_at: datetime | None, extra_attempts: int) -> None:
    if not 0 <= extra_attempts <= MAX_ATTEMPTS:
        message = _("Extra attempts must be from 0 to %(limit)s.") % {"limit": MAX_ATTEMPTS}
        raise Refused("range", message, "extra_attempts")
    if due_at and assignment.due_at and due_at <= assignment.due_at:
        raise Refused("earlier", _("The new deadline must be later than the usual one."), "due_at")


def _record(extension: Extension, actor: User | None, withdrawn: bool) -> None:
    assignment, group = extension.assignment, extension.group
    AuditEntry.objects.create(
        course_id=assignment.course_id,
        assignment=assignment,
        enrolment=extension.enrolment,
        actor=actor,
        cause=Cause.EXTENSION,
        reason=extension.reason,
        details={
            "group": group.name if group else None,
            "due_at": extension.due_at.isoformat() if extension.due_at else None,
            "extra_attempts": extension.extra_attempts,
            "removed": withdrawn,
        },
    )
    why = AuditNote(Cause.EXTENSION, actor.pk if actor else None, extension.reason)
    recount(assignment, why, students_of(extension))
