"""Everything that some students' grades for one assignment depend on, read in a few queries."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import fields, replace
from decimal import Decimal

from django.db.models import Q

from thermoweb.courses.models import (
    Assignment,
    AssignmentGrade,
    Enrolment,
    Override,
    Result,
    TaskGrade,
)
from thermoweb.courses.rules.tally import Attempt, Outcome, Tally
from thermoweb.courses.rules.terms import Terms, extended_terms

Key = tuple[int, int]  # enrolment id, item id
TALLY_COLUMNS = [column.name for column in fields(Tally)]


class Records:
    def __init__(self, assignment_id: int, enrolment_ids: Collection[int]) -> None:
        self.assignment = Assignment.objects.select_related("course").get(pk=assignment_id)
        self.weights: dict[int, Decimal] = dict(self.assignment.items.values_list("pk", "weight"))
        self.terms = _terms(self.assignment, enrolment_ids)
        students, items = list(self.terms), list(self.weights)
        self.attempts = _attempts(students, items)
        overrides = Override.objects.filter(enrolment__in=students, item__in=items, submission=None)
        self.overrides: dict[Key, Decimal] = {
            (student, item): points
            for student, item, points in overrides.values_list("enrolment", "item", "points")
        }
        grades = TaskGrade.objects.filter(enrolment__in=students, item__in=items)
        self.grades: dict[Key, Tally] = {
            (student, item): Tally(*columns)
            for student, item, *columns in grades.values_list("enrolment", "item", *TALLY_COLUMNS)
        }
        totals = AssignmentGrade.objects.filter(enrolment__in=students, assignment=assignment_id)
        self.totals: dict[int, Decimal] = dict(totals.values_list("enrolment", "points"))


def _terms(assignment: Assignment, enrolment_ids: Collection[int]) -> dict[int, Terms]:
    students = Enrolment.objects.filter(pk__in=enrolment_ids).order_by("pk")
    groups = dict(students.values_list("pk", "group"))
    extensions = list(assignment.extensions.filter(Q(enrolment__in=groups) | Q(enrolment=None)))
    return {
        student: extended_terms(
            assignment,
            (
                extension
                for extension in extensions
                if extension.enrolment_id == student or (group and extension.group_id == group)
            ),
        )
        for student, group in groups.items()
    }


def _attempts(students: list[int], items: list[int]) -> dict[Key, list[Attempt]]:
    rows = Result.objects.filter(
        submission__enrolment__in=students, submission__item__in=items
    ).values_list(
        "submission__enrolment",
        "item",
        *("pk", "submission__number", "submission__arrived_at", "earned", "written", "has_text"),
        *("points", "days_late", "penalty", "needs_review"),
        *("submission__sheet__revealed", "submission__sheet__expires_at"),
    )
    attempts: dict[Key, list[Attempt]] = defaultdict(list)
    for row in rows:
        own, stored, sheet = row[2:8], Outcome(*row[8:12]), row[12:]
        attempts[row[:2]].append(replace(Attempt(*own), stored=stored, sheet=sheet))
    return attempts
