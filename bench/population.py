"""A large course: one group's work, marked by the real marker, and copies of that group."""

from itertools import product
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


def add_first_group() -> None:
    course, chance = make_course(), Random(8)
    with transaction.atomic():
        assignments = [make_assignment(course, TASKS) for _ in range(ASSIGNMENTS)]
        items = [item for assignment in assignments for item in assignment.items.all()]
        students = [
            make_student(course, cipher=f"{number * 3:02}", group="ТЕ")
            for number in range(GROUP_SIZE)
        ]
        pairs = [(student, item) for student in students for item in items]
        for student, item in (pairs + chance.sample(pairs, len(pairs)))[:GROUP_SUBMISSIONS]:
            problem = problem_for(student, item)
            slips = random_slips(problem, chance.choice([0, 0, 1, 1, 2]), chance)
            submission, _new = submit(student, item, Work(worked(problem, "uk", slips), "uk"))
            mark_pending(submission.pk)


def grow_tenfold() -> None:
    last = {m: m._base_manager.aggregate(n=Max("pk"))["n"] or 0 for m in _COPIED}
    with connection.cursor() as cursor:
        with transaction.atomic():
            for number, model in product(range(1, 10), _COPIED):
                cursor.execute(_copy(model, number, last))
            for statement in connection.ops.sequence_reset_sql(no_style(), _COPIED):
                cursor.execute(statement)
        if connection.vendor == "postgresql":  # As its background vacuum would have by now.
            cursor.execute("VACUUM ANALYZE")


def _copy(model: type[Model], number: int, last: dict[type[Model], int]) -> str:
    def change(field: "Field[Any, Any]") -> str:
        """What makes a copy's column differ: ids move on, and names get a number."""
        target: Any = field.related_model or (field.primary_key and model)
        if target in last:
            return f" + {number * last[target]}"
        named = (model, field.name) in {(User, "username"), (models.Group, "name")}
        return f" || '-{number * last[model]}'" if named else ""

    quote, fields = connection.ops.quote_name, model._meta.local_concrete_fields
    table, key = quote(model._meta.db_table), quote(str(model._meta.pk.column))
    columns = [quote(str(field.column)) for field in fields]
    values = [column + change(field) for column, field in zip(columns, fields, strict=True)]
    return (
        f"INSERT INTO {table} ({', '.join(columns)}) "
        f"SELECT {', '.join(values)} FROM {table} WHERE {key} <= {last[model]}"
    )
