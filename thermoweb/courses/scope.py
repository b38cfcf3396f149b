"""What one person may see of one course."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Generic, TypeVar

from django.db.models import Model, QuerySet
from django.http import Http404

from thermoweb.accounts.models import User
from thermoweb.courses import models
from thermoweb.courses.prepared import Prepared

M = TypeVar("M", bound=Model)
_member = Prepared(lambda course, user: models.Staff.objects.filter(course=course, user=user))
_student = Prepared(lambda course, user: models.Enrolment.objects.filter(course=course, user=user))


class _Loaded(Generic[M]):
    """An object that the URL named, or that owns one it named."""

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    def __get__(self, scope: "Scope", owner: type) -> M:
        try:
            found: M = scope.objects[self.name]
        except KeyError:
            raise AttributeError(f"The URL names no {self.name}") from None
        return found


@dataclass
class Scope:
    """``member`` is the user's place on the staff. A student's ``enrolment`` is their own."""

    user: User
    course: models.Course
    member: models.Staff | None = None
    objects: dict[str, Any] = field(default_factory=dict)

    assignment = _Loaded[models.Assignment]()
    attachment = _Loaded[models.Attachment]()
    contest = _Loaded[models.Contest]()
    enrolment = _Loaded[models.Enrolment]()
    extension = _Loaded[models.Extension]()
    group = _Loaded[models.Group]()
    item = _Loaded[models.AssignmentTask]()
    regrade = _Loaded[models.Regrade]()
    staff = _Loaded[models.Staff]()
    submission = _Loaded[models.Submission]()
    task = _Loaded[models.Task]()
    team = _Loaded[models.Team]()

    @property
    def is_staff(self) -> bool:
        return self.member is not None

    @property
    def is_teacher(self) -> bool:
        return self.member is not None and self.member.role == models.Staff.Role.TEACHER

    @cached_property
    def group_ids(self) -> list[int]:
        """An assistant's groups."""
        return list(self.member.groups.values_list("pk", flat=True)) if self.member else []

    def groups(self) -> QuerySet[models.Group]:
        groups = self.course.groups.all()
        return groups if self.is_teacher else groups.filter(pk__in=self.group_ids)

    def students(self) -> QuerySet[models.Enrolment]:
        """The enrolments that the user may see, active or not."""
        return self.limit(self.course.enrolments.all(), "")

    def limit(self, rows: QuerySet[M], path: str = "enrolment") -> QuerySet[M]:
        """Of this course's ``rows``, those whose student, found at ``path``, the user may see."""
        prefix = f"{path}__" if path else ""
        if self.is_teacher:
            return rows
        if self.is_staff:
            return rows.filter(**{f"{prefix}group__in": self.group_ids})
        return rows.filter(**{f"{prefix}user": self.user})

    def sees(self, enrolment: models.Enrolment) -> bool:
        if enrolment.course_id != self.course.pk:
            return False
        if self.is_staff:
            return self.is_teacher or enrolment.group_id in self.group_ids
        return enrolment.user_id == self.user.pk


def scope_for(user: User, course: models.Course, *, student_first: bool = False) -> Scope:
    """The user's scope, or 404 for an outsider. One who both teaches and studies is staff."""
    finders = (_as_student, _as_staff) if student_first else (_as_staff, _as_student)
    for find in finders:
        if scope := find(user, course):
            return scope
    raise Http404


def _as_staff(user: User, course: models.Course) -> Scope | None:
    member = _member.first(course.pk, user.pk)
    return Scope(user, course, member) if member else None


def _as_student(user: User, course: models.Course) -> Scope | None:
    enrolment = _student.first(course.pk, user.pk)
    if enrolment is None or not enrolment.active:
        return None
    enrolment.course = course
    return Scope(user, course, objects={"enrolment": enrolment})
