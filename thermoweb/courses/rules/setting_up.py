"""Making courses and assignments, and changing what an assignment holds."""

from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

from django.db import transaction
from django.db.models import Max, QuerySet
from django.utils.translation import gettext as _

from calc.catalog import Template
from thermoweb.accounts.models import User
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Assignment, AssignmentTask, Course, Submission, TaskGrade
from thermoweb.courses.rules.grades import grading
from thermoweb.courses.rules.people import create_course
from thermoweb.courses.rules.regrading import settings_changed
from thermoweb.courses.rules.tasks import add_task, find_task


@transaction.atomic
def start_course(teacher: User, template: Template | None, **fields: Any) -> Course:
    """A template's tasks become one assignment, or one each, as its manual sets them."""
    course = create_course(teacher, **fields)
    if template is None:
        return course
    parts = [(task.title, [task.slug]) for task in template.tasks]
    for title, slugs in (
        [(template.title, template.task_slugs)] if template.one_assignment else parts
    ):
        add_assignment(Assignment(course=course, title=title.render(course.language)[:200]), slugs)
    return course


@transaction.atomic
def add_assignment(assignment: Assignment, slugs: Iterable[str]) -> None:
    course = assignment.course
    assignment.position = (course.assignments.aggregate(last=Max("position"))["last"] or 0) + 1
    assignment.save()
    for slug in slugs:
        add_task(assignment, find_task(course, slug))


def extend_assignment(assignment: Assignment, slug: str, actor: User) -> str:
    """Add a task. Returns what was done, in words: nothing, if the task was there."""
    with grading(assignment.course_id):
        task = find_task(assignment.course, slug)
        if assignment.items.filter(task=task).exists():
            return ""
        add_task(assignment, task)
        reason = _("Task added: {task}").format(task=task)
        settings_changed(assignment, actor, reason)
        return reason


def set_weights(
    assignment: Assignment, weights: Mapping[int, Decimal], actor: User, reason: str
) -> None:
    """``weights`` are by item id. Other tasks keep theirs."""
    with grading(assignment.course_id):
        for pk, weight in weights.items():
            assignment.items.filter(pk=pk).update(weight=weight)
        if weights:
            settings_changed(assignment, actor, reason)


def remove_item(item: AssignmentTask, actor: User) -> None:
    with grading(item.assignment.course_id):
        if _has_work(item=item):
            raise Refused("has_work", _("Students have work in this task. Give it a weight of 0."))
        item.delete()
        settings_changed(item.assignment, actor, _("Task removed: {task}").format(task=item))


def delete_assignment(assignment: Assignment) -> None:
    with grading(assignment.course_id):
        if _has_work(item__assignment=assignment):
            message = _("Students have work in this assignment. Hide it and give it a weight of 0.")
            raise Refused("has_work", message)
        assignment.delete()


def delete_course(course: Course) -> None:
    with grading(course.pk):
        require_no_work(course)
        course.delete()


def require_no_work(course: Course) -> None:
    if _has_work(item__assignment__course=course):
        raise Refused("has_work", _("Students have work in this course, so it is kept."))


@transaction.atomic
def move_up(siblings: QuerySet[Any], pk: int) -> None:
    """Swap a row with the one before it, in the order given by ``position``."""
    order = list(siblings.values_list("pk", flat=True))
    if at := order.index(pk):
        order[at - 1 : at + 1] = pk, order[at - 1]
    for position, one in enumerate(order, 1):
        siblings.filter(pk=one).update(position=position)


def _has_work(**where: object) -> bool:
    return Submission.objects.filter(**where).exists() or TaskGrade.objects.filter(**where).exists()
