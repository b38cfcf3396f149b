"""Making courses and enrolling students."""

from collections.abc import Mapping
from typing import Any, TypedDict, Unpack

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from thermoweb.accounts.models import User
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import AuditEntry, Cause, Course, Enrolment, Group, Staff, Team
from thermoweb.courses.rules import sheets
from thermoweb.courses.rules.grades import AuditNote, grading, update_grades
from thermoweb.courses.rules.work import storable

_DECIDE_VARIANT = ("cipher", "list_number", "variant")
_RELATIONS = ("course", "user", "group", "team")


class Details(TypedDict, total=False):
    name: str
    user: User | None
    email: str
    group: Group | str | None  # a name makes the group if need be
    team: Team | None
    cipher: str
    list_number: int | None
    variant: str
    external_id: str
    lms_ids: Mapping[str, str]
    active: bool
    added_by_hand: bool


@transaction.atomic
def create_course(teacher: User, **fields: Any) -> Course:
    course = Course.objects.create(**fields)
    Staff.objects.create(course=course, user=teacher, role=Staff.Role.TEACHER)
    return course


def enrol(
    course: Course,
    *,
    enrolment: Enrolment | None = None,
    actor: User | None = None,
    **details: Unpack[Details],
) -> tuple[Enrolment, bool]:
    """Add a student, or update the given one, or the one with this external id or account.

    Details that are left out stay as they are. Returns the enrolment and whether it is new.
    """
    with grading(course.pk):
        if enrolment:
            enrolment.refresh_from_db()
        student = enrolment or _with_same_id(course, details) or Enrolment(course=course)
        created, before = student.pk is None, _snapshot(student)
        _fill(student, details)
        changed = {name for name, value in _snapshot(student).items() if value != before[name]}
        if created or changed:
            _validate(student, changed)
            student.save()
        if changed and not created:
            _apply_effects(student, {name: before[name] for name in changed}, actor)
    return student, created


def _with_same_id(course: Course, details: Details) -> Enrolment | None:
    """Only by what is unique in a course. For names, ciphers and e-mails, see ``matching``."""
    for name in ("external_id", "user"):
        if (value := details.get(name)) and (
            found := course.enrolments.filter(**{name: value}).first()
        ):
            return found
    return None


def _snapshot(student: Enrolment) -> dict[str, Any]:
    return {
        name: getattr(student, f"{name}_id" if name in _RELATIONS else name)
        for name in Details.__annotations__
    }


def _fill(student: Enrolment, details: Details) -> None:
    for name, value in details.items():
        if isinstance(value, str):
            value = " ".join(storable(value).split())
        if name == "group" and isinstance(value, str):
            value = _group_named(student.course, value)
        elif name == "lms_ids":
            value = {**student.lms_ids, **details["lms_ids"]}
        if isinstance(value, Group | Team) and value.course_id != student.course_id:
            raise Refused("invalid", _("This belongs to another course."), name)
        setattr(student, name, value)
    if not student.name and student.user:
        student.name = student.user.full_name[:200]


def _group_named(course: Course, name: str) -> Group | None:
    if len(name) > 100:
        raise Refused("invalid", _("A group's name has at most 100 characters."), "group")
    return course.groups.get_or_create(name=name)[0] if name else None


def _validate(student: Enrolment, changed: set[str]) -> None:
    try:
        student.clean_fields(exclude=[*_RELATIONS, "sort_key", "search_text"])
    except ValidationError as error:
        field, messages = next(iter(error.message_dict.items()))
        raise Refused("invalid", messages[0], field) from error
    others = student.course.enrolments.filter(~Q(pk=student.pk or 0))
    for name in changed & {"user", "external_id"}:
        if (value := getattr(student, name)) and others.filter(**{name: value}).exists():
            raise Refused("taken", _("Another student of this course already has this."), name)


def _apply_effects(student: Enrolment, old: dict[str, Any], actor: User | None) -> None:
    """Log a new variant, apply a new group's extensions, and reprint sheets with a new name."""
    if moved := {
        name: [old[name], getattr(student, name)] for name in _DECIDE_VARIANT if name in old
    }:
        AuditEntry.objects.create(
            course_id=student.course_id,
            enrolment=student,
            actor=actor,
            cause=Cause.ENROLMENT,
            details={"changed": moved},
        )
    if "group" in old:
        graded = student.assignment_grades.values_list("assignment", flat=True)
        for assignment_id in list(graded):
            why = AuditNote(Cause.ENROLMENT, actor.pk if actor else None)
            update_grades(assignment_id, [student.pk], why)
    if "name" in old and student.user:
        _rename_account(student.user, student.name)
    if old.keys() & {"name", "group", "cipher"}:
        sheets.refresh(list(student.submissions.values_list("pk", flat=True)), urgent=False)


def _rename_account(user: User, name: str) -> None:
    """A student has no other way to correct it. A colleague's name is not a teacher's to change."""
    if not (user.may_teach or user.is_staff or user.staff_roles.exists()):
        user.set_name(name)
        user.save(update_fields=["surname", "given_name", "patronymic"])
