"""All that people have in a course at one moment."""

from collections import defaultdict
from collections.abc import Collection
from decimal import Decimal
from enum import StrEnum
from typing import Any, NamedTuple

from thermoweb.courses.models import (
    Assignment,
    AssignmentGrade,
    Course,
    Enrolment,
    Extension,
    Regrade,
    TaskGrade,
)
from thermoweb.courses.rules.givens import givens_stamps
from thermoweb.courses.rules.records import Records
from thermoweb.courses.rules.tally import tally
from thermoweb.courses.rules.terms import extended_terms
from thermoweb.courses.rules.totals import course_points
from thermoweb.courses.rules.variants import items_of
from thermoweb.courses.scales import ects_grade, national_code, weighted_points


class Kind(StrEnum):
    """The values are stored in the audit log."""

    TASK_GRADE = "task_grade"  # points
    ASSIGNMENT_GRADE = "assignment_grade"  # points
    TOTAL = "total"  # [points, ECTS grade, national grade]
    GIVENS = "givens"  # [variant, stamp of the numbers]
    DEADLINE = "deadline"  # a time in the course's zone
    CLOSING = "closing"  # the same, for late work; None where that has no end
    ATTEMPTS = "attempts"
    PLACE = "place"  # [active, login]
    ROLE = "role"  # [role, names of an assistant's groups]


class Subject(NamedTuple):
    """Something that each person has, such as a deadline for one assignment."""

    kind: Kind
    assignment: int | None = None
    item: int | None = None


class Snapshot:
    """``values`` are fit for JSON, and go by subject and then by enrolment's id, or for a role by
    user's id. ``students`` and ``assignment`` narrow what is read."""

    def __init__(
        self, course_id: int, students: Collection[int] | None, assignment: int | None
    ) -> None:
        self.course = course = Course.objects.get(pk=course_id)
        enrolled = course.enrolments.select_related("team", "user")
        self._enrolled = enrolled if students is None else enrolled.filter(pk__in=students)
        self.students = {one.pk: one for one in self._enrolled}
        self._all = list(course.assignments.all())
        self.assignments = {one.pk: one for one in self._all if assignment in (None, one.pk)}
        self.items = {
            one.pk: one for one in items_of(course).filter(assignment__in=self.assignments)
        }
        self.staff = {one.user_id: one for one in course.staff.select_related("user")}
        self.adding_up = (
            {one.pk: one.weight for one in self._all if one.published},
            course.scales,
        )
        self.values: dict[Subject, dict[int, Any]] = defaultdict(dict)
        self._read_rights()
        self._read_givens()
        self._read_terms()
        self._read_grades()

    def _read_rights(self) -> None:
        for one in self.students.values():
            self.values[Subject(Kind.PLACE)][one.pk] = [one.active, one.user and one.user.username]
        for user, member in self.staff.items():
            groups = [] if member.role == member.Role.TEACHER else member.groups.all()
            self.values[Subject(Kind.ROLE)][user] = [member.role, [group.name for group in groups]]

    def _active(self) -> list[Enrolment]:
        return [one for one in self.students.values() if one.active]

    def _read_givens(self) -> None:
        for item in self.items.values():
            subject = Subject(Kind.GIVENS, item.assignment_id, item.pk)
            self.values[subject] = givens_stamps(item, self._active())

    def _read_terms(self) -> None:
        granted = defaultdict(list)
        for one in Extension.objects.filter(assignment__in=self.assignments):
            granted[one.assignment_id, one.enrolment_id, one.group_id].append(one)
        for pk, assignment in self.assignments.items():
            usual = self._terms(assignment, [])
            columns = {kind: self.values[Subject(kind, pk)] for kind in usual}
            for student in self._active():
                own = granted[pk, student.pk, None] + granted[pk, None, student.group_id]
                for kind, value in (self._terms(assignment, own) if own else usual).items():
                    columns[kind][student.pk] = value

    def _terms(self, assignment: Assignment, extensions: list[Extension]) -> dict[Kind, Any]:
        terms = extended_terms(assignment, extensions)
        due, closes = (
            moment and moment.astimezone(self.course.zone).isoformat()
            for moment in (terms.due_at, terms.closes_at)
        )
        late = {Kind.CLOSING: closes} if assignment.accept_late else {}
        return {Kind.DEADLINE: due, Kind.ATTEMPTS: terms.attempts, **late}

    def _read_grades(self) -> None:
        points: dict[int, dict[int, Decimal]] = defaultdict(dict)
        sums = AssignmentGrade.objects.filter(enrolment__in=self._enrolled)
        for student, assignment, value in sums.values_list("enrolment", "assignment", "points"):
            points[student][assignment] = value
        grades = TaskGrade.objects.filter(enrolment__in=self._enrolled, item__in=self.items)
        tasks = {
            (row[0], row[1]): row[2] for row in grades.values_list("enrolment", "item", "points")
        }
        # For a large class a worker stores the grades, so those in the database may be behind.
        behind = Regrade.objects.filter(
            assignment__in=self.assignments, status=Regrade.Status.RUNNING
        )
        for assignment in set(behind.values_list("assignment", flat=True)):
            self._add_up(assignment, tasks, points)
        columns = {
            pk: self.values[Subject(Kind.TASK_GRADE, item.assignment_id, pk)]
            for pk, item in self.items.items()
        }
        for (student, item), value in tasks.items():
            columns[item][student] = str(value)
        for student, own in points.items():
            for assignment in own.keys() & self.assignments.keys():
                self.values[Subject(Kind.ASSIGNMENT_GRADE, assignment)][student] = str(
                    own[assignment]
                )
            if (total := course_points(self._all, own)) is not None:
                scales = self.course.scales
                on_scales = ects_grade(scales, total), national_code(scales, total)
                self.values[Subject(Kind.TOTAL)][student] = [str(total), *on_scales]

    def _add_up(
        self,
        assignment: int,
        tasks: dict[tuple[int, int], Decimal],
        points: dict[int, dict[int, Decimal]],
    ) -> None:
        records = Records(assignment, list(self.students))
        for student, terms in records.terms.items():
            for item in records.weights:
                key = student, item
                attempts, override = records.attempts.get(key, []), records.overrides.get(key)
                if grade := tally(records.assignment, terms, attempts, override)[0]:
                    tasks[key] = grade.points
            weights = records.weights.items()
            total = weighted_points((tasks.get((student, item)), part) for item, part in weights)
            if total is None:
                points[student].pop(assignment, None)
            else:
                points[student][assignment] = total
