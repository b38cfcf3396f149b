"""More time or more attempts."""

from datetime import datetime

from django.utils.translation import gettext as _

from thermoweb.accounts.models import User
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Assignment, AuditEntry, Cause, Enrolment, Extension, Group
from thermoweb.courses.models.assignments import MAX_ATTEMPTS
from thermoweb.courses.rules.grades import Why, grading
from thermoweb.courses.rules.regrading import recount
from thermoweb.courses.rules.work import limited_text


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
    holder = enrolment or group
    if holder is None or (enrolment and group) or holder.course_id != assignment.course_id:
        raise Refused("holder", _("Choose one student or one group of this course."), "enrolment")
    _check(assignment, due_at, extra_attempts)
    terms = {
        "due_at": due_at,
        "extra_attempts": extra_attempts,
        "reason": limited_text(reason, "reason")[:500],
        "granted_by": actor,
    }
    with grading(assignment.course_id):
        extension, _created = Extension.objects.update_or_create(
            assignment=assignment, enrolment=enrolment, group=group, defaults=terms
        )
        _record(extension, actor, withdrawn=False)
    return extension


def withdraw(extension: Extension, actor: User | None) -> None:
    with grading(extension.assignment.course_id):
        extension.delete()
        _record(extension, actor, withdrawn=True)


def _check(assignment: Assignment, due_at: datetime | None, extra_attempts: int) -> None:
    if not due_at and not extra_attempts:
        raise Refused("empty", _("Give a new deadline, extra attempts, or both."), "due_at")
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
    students = assignment.course.enrolments.filter(
        **({"group": group} if group else {"pk": extension.enrolment_id})
    )
    why = Why(Cause.EXTENSION, actor.pk if actor else None, extension.reason)
    recount(assignment, why, students)
