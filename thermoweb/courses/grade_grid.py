"""Students by tasks: the rows of the gradebook, and of every export."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from django.db.models import QuerySet

from thermoweb.courses.models import (
    Assignment,
    AssignmentGrade,
    AssignmentTask,
    Enrolment,
    TaskGrade,
)
from thermoweb.courses.models.people import BY_GROUP
from thermoweb.courses.rules.totals import course_points

_CHUNK = 250


class Block(NamedTuple):
    assignment: Assignment
    items: list[AssignmentTask]
    subtotal: bool  # whether the assignment's own points need a column


class Grade(NamedTuple):
    points: Decimal
    submission: int | None
    attempts: int
    days_late: int
    overridden: bool
    needs_review: bool


@dataclass
class Row:
    student: Enrolment
    tasks: dict[int, Grade]
    assignments: dict[int, Decimal]
    total: Decimal | None


class Grid:
    """All of a course's assignments decide the total, even when only one is ``shown``."""

    def __init__(self, items: QuerySet[AssignmentTask], shown: Assignment | None = None) -> None:
        grouped: dict[Assignment, list[AssignmentTask]] = defaultdict(list)
        for item in items:
            grouped[item.assignment].append(item)
        self.assignments = list(grouped)
        self.shown = shown
        several = shown is None and len(grouped) > 1
        self.blocks = [
            Block(assignment, tasks, several and len(tasks) > 1)
            for assignment, tasks in grouped.items()
            if shown in (None, assignment)
        ]
        self.items = [item for block in self.blocks for item in block.items]

    def rows(self, students: Sequence[Enrolment]) -> list[Row]:
        """In two queries. ``total`` is for the assignment shown, or else for the course."""
        ids = [student.pk for student in students]
        tasks: dict[int, dict[int, Grade]] = defaultdict(dict)
        grades = TaskGrade.objects.filter(enrolment__in=ids)
        for student, item, *columns in grades.values_list("enrolment", "item", *Grade._fields):
            tasks[student][item] = Grade(*columns)
        totals: dict[int, dict[int, Decimal]] = defaultdict(dict)
        sums = AssignmentGrade.objects.filter(enrolment__in=ids)
        for student, assignment, points in sums.values_list("enrolment", "assignment", "points"):
            totals[student][assignment] = points
        return [
            Row(one, tasks[one.pk], totals[one.pk], self._total(totals[one.pk])) for one in students
        ]

    def stream(self, students: QuerySet[Enrolment]) -> Iterator[Row]:
        """Group by group, a chunk at a time, with no cursor left open in between."""
        ids = list(students.order_by(*BY_GROUP).values_list("pk", flat=True))
        for start in range(0, len(ids), _CHUNK):
            chunk = ids[start : start + _CHUNK]
            found = Enrolment.objects.select_related("group").in_bulk(chunk)
            yield from self.rows([found[pk] for pk in chunk if pk in found])

    def _total(self, points: dict[int, Decimal]) -> Decimal | None:
        return points.get(self.shown.pk) if self.shown else course_points(self.assignments, points)
