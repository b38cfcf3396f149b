"""Everything that some students' grades for one assignment depend on, read in a few queries."""

from collections import defaultdict
from dataclasses import fields, replace
from decimal import Decimal
from typing import Any

from django.db.models import Q, QuerySet

from thermoweb.courses.models import (
    Assignment,
    AssignmentGrade,
    AssignmentTask,
    Enrolment,
    Extension,
    Override,
    Result,
    TaskGrade,
)
from thermoweb.courses.prepared import Ids, Prepared
from thermoweb.courses.rules.tally import Attempt, Outcome, Tally
from thermoweb.courses.rules.terms import Terms, extended_terms

Key = tuple[int, int]  # enrolment id, item id
TALLY_COLUMNS = [column.name for column in fields(Tally)]


class Records:
    def __init__(self, assignment_id: int, enrolment_ids: Ids) -> None:
        (self.assignment,) = _assignment(assignment_id)
        self.weights = dict(_weights(assignment_id))
        self.terms = _terms(self.assignment, enrolment_ids)
        whose = assignment_id, list(self.terms)
        self.attempts: dict[Key, list[Attempt]] = defaultdict(list)
        for row in _results(*whose):
            attempt = replace(Attempt(*row[2:8]), stored=Outcome(*row[8:12]), sheet=row[12:])
            self.attempts[row[:2]].append(attempt)
        self.overrides = {(student, item): points for student, item, points in _overrides(*whose)}
        self.grades: dict[Key, Tally] = {row[:2]: Tally(*row[2:]) for row in _grades(*whose)}
        self.totals = dict(_totals(*whose))


def _terms(assignment: Assignment, enrolment_ids: Ids) -> dict[int, Terms]:
    extensions = _extensions(assignment.pk, enrolment_ids)
    return {
        student: extended_terms(
            assignment,
            (
                extension
                for extension in extensions
                if extension.enrolment_id == student or (group and extension.group_id == group)
            ),
        )
        for student, group in _groups(enrolment_ids)
    }


@Prepared
def _assignment(pk: int) -> QuerySet[Assignment]:
    return Assignment.objects.select_related("course").filter(pk=pk)


@Prepared
def _weights(assignment: int) -> QuerySet[AssignmentTask, tuple[int, Decimal]]:
    return AssignmentTask.objects.filter(assignment=assignment).values_list("pk", "weight")


@Prepared
def _groups(students: Ids) -> QuerySet[Enrolment, tuple[int, int | None]]:
    return Enrolment.objects.filter(pk__in=students).order_by("pk").values_list("pk", "group")


@Prepared
def _extensions(assignment: int, students: Ids) -> QuerySet[Extension]:
    theirs = Q(enrolment__in=students) | Q(enrolment=None)
    return Extension.objects.filter(theirs, assignment=assignment)


@Prepared
def _results(assignment: int, students: Ids) -> QuerySet[Result, Any]:
    return Result.objects.filter(
        submission__enrolment__in=students, submission__item__assignment=assignment
    ).values_list(
        *("submission__enrolment", "item"),
        *("pk", "submission__number", "submission__arrived_at", "earned", "written", "has_text"),
        *("points", "days_late", "penalty", "needs_review"),
        *("submission__sheet__revealed", "submission__sheet__expires_at"),
    )


@Prepared
def _overrides(assignment: int, students: Ids) -> QuerySet[Override, tuple[int, int, Decimal]]:
    rows = Override.objects.filter(enrolment__in=students, item__assignment=assignment)
    return rows.filter(submission=None).values_list("enrolment", "item", "points")


@Prepared
def _grades(assignment: int, students: Ids) -> QuerySet[TaskGrade, Any]:
    rows = TaskGrade.objects.filter(enrolment__in=students, item__assignment=assignment)
    return rows.values_list("enrolment", "item", *TALLY_COLUMNS)


@Prepared
def _totals(assignment: int, students: Ids) -> QuerySet[AssignmentGrade, tuple[int, Decimal]]:
    rows = AssignmentGrade.objects.filter(enrolment__in=students, assignment=assignment)
    return rows.values_list("enrolment", "points")
