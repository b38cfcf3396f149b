"""A large course: one group's work, marked by the real marker, and copies of that group."""

from random import Random
from typing import Any

from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.models import Field, Max, Model

from calc import catalog
from tests.factories import make_assignment, make_course, make_student
from thermoweb.accounts.models import User
from thermoweb.courses import models
from thermoweb.courses.rules.givens import problem_for
from thermoweb.courses.rules.marking import mark_pending
from thermoweb.courses.rules.submitting import submit
from thermoweb.courses.rules.work import Work
from thermoweb.courses.simulation import random_slips, worked

GROUP_SIZE, GROUP_SUBMISSIONS, ASSIGNMENTS = 30, 1000, 4
TASKS = [task.slug for task in catalog.tasks() if task.slug.startswith("rail-")]
_COPIED: list[type[Model]] = [
    *(User, models.Group, models.Enrolment, models.Submission, models.Result, models.Slip),
    *(models.Sheet, models.TaskGrade, models.AssignmentGrade, models.AuditEntry),
]


class Population:
    def __init__(self) -> None:
        self.course, self.groups = make_course(), 1
        with transaction.atomic():
            self._first_group()
        self._last = {m: m._base_manager.aggregate(n=Max("pk"))["n"] or 0 for m in _COPIED}

    def _first_group(self) -> None:
        chance = Random(8)
        assignments = [make_assignment(self.course, TASKS) for _ in range(ASSIGNMENTS)]
        items = [item for assignment in assignments for item in assignment.items.all()]
        students = [
            make_student(self.course, cipher=f"{number * 3:02}", group="ТЕ")
            for number in range(GROUP_SIZE)
        ]
        pairs = [(student, item) for student in students for item in items]
        for student, item in (pairs + chance.sample(pairs, len(pairs)))[:GROUP_SUBMISSIONS]:
            problem = problem_for(student, item)
            slips = random_slips(problem, chance.choice([0, 0, 1, 1, 2]), chance)
            submission, _new = submit(student, item, Work(worked(problem, "uk", slips), "uk"))
            mark_pending(submission.pk)

    def grow_to(self, groups: int) -> None:
        with transaction.atomic(), connection.cursor() as cursor:
            for number in range(self.groups, groups):
                for model in _COPIED:
                    cursor.execute(self._copy(model, number))
            for statement in connection.ops.sequence_reset_sql(no_style(), _COPIED):
                cursor.execute(statement)
        if connection.vendor == "postgresql":  # As its background vacuum would have by now.
            connection.cursor().execute("VACUUM ANALYZE")
        self.groups = groups

    def _copy(self, model: type[Model], number: int) -> str:
        quote, fields = connection.ops.quote_name, model._meta.local_concrete_fields
        table, key = quote(model._meta.db_table), quote(str(model._meta.pk.column))
        columns = [quote(str(field.column)) for field in fields]
        values = [c + self._change(f, number) for c, f in zip(columns, fields, strict=True)]
        return (
            f"INSERT INTO {table} ({', '.join(columns)}) "
            f"SELECT {', '.join(values)} FROM {table} WHERE {key} <= {self._last[model]}"
        )

    def _change(self, field: "Field[Any, Any]", number: int) -> str:
        """What makes a copy's column differ: ids move on, and names get a number."""
        target: Any = (
            field.related_model if field.is_relation else field.primary_key and field.model
        )
        if target in self._last:
            return f" + {number * self._last[target]}"
        named = (field.model, field.name) in {(User, "username"), (models.Group, "name")}
        return f" || '-{number}'" if named else ""
