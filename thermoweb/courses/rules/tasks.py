"""From stored tasks to calculation, and back."""

import hashlib
from decimal import Decimal
from functools import cache, lru_cache

from django.db import transaction
from django.db.models import Max
from django.utils.translation import get_language

from calc import catalog
from calc.authoring import dump_task, load_task
from calc.errors import InputError
from calc.task import Task as CalcTask
from thermoweb.accounts.models import User
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Assignment, AssignmentTask, Course, Task, TaskRevision


def calc_task(revision: TaskRevision) -> CalcTask:
    """The step graph. A built-in task that a release has since changed is read from its copy."""
    return _installed(revision) or _stored(revision.pk, revision.digest)


def _installed(revision: TaskRevision) -> CalcTask | None:
    if not revision.task.built_in:
        return None
    task = catalog.get(revision.task.slug)
    return task if _digest(task) == revision.digest else None


@cache
def _digest(task: CalcTask) -> str:
    """The control questions share the written mark, so they belong to a revision too."""
    return hashlib.sha256(repr((task.revision, *task.questions)).encode()).hexdigest()


@cache
def _copy(task: CalcTask) -> str:
    return dump_task(task)


@lru_cache(maxsize=128)
def _stored(pk: int, digest: str) -> CalcTask:
    """It reads the source itself, so that requests can leave that long column unread."""
    return load_task(TaskRevision.objects.values_list("source", flat=True).get(pk=pk))


def built_in(slug: str) -> Task:
    """The row that stands for a task of the catalogue, made on first use."""
    try:
        titles = catalog.get(slug).title.to_json()
    except InputError as error:
        raise Refused("no_task", error.text.render(get_language() or "en"), "task") from error
    task, _created = Task.objects.get_or_create(course=None, slug=slug, defaults={"titles": titles})
    if task.titles != titles:
        task.titles = titles
        task.save()
    return task


def find_task(course: Course, slug: str) -> Task:
    """The course's own published task with this slug, or else the built-in one."""
    return course.tasks.filter(slug=slug, revisions__isnull=False).first() or built_in(slug)


def latest_revision(task: Task) -> TaskRevision:
    """Raises ``TaskRevision.DoesNotExist`` for a task that was never published."""
    if not task.built_in:
        return task.revisions.latest()
    installed = catalog.get(task.slug)
    known = task.revisions.filter(digest=_digest(installed)).first()
    return known or _add_revision(task, _digest(installed), _copy(installed))


def revision_of(item: AssignmentTask) -> TaskRevision:
    """The revision that new work is set on. A built-in task follows the installed code."""
    item.revision.task = item.task
    if item.task.built_in and not _installed(item.revision):
        item.revision = latest_revision(item.task)
        AssignmentTask.objects.filter(pk=item.pk).update(revision=item.revision)
    return item.revision


def publish(task: Task, source: str, author: User | None) -> TaskRevision:
    """Store a checked source as the next revision. Assignments keep the one they have."""
    titles = load_task(source).title.to_json()
    with transaction.atomic():
        revision = _add_revision(task, hashlib.sha256(source.encode()).hexdigest(), source, author)
        task.titles = titles
        task.save(update_fields=["titles", "updated_at"])
    return revision


def add_task(assignment: Assignment, task: Task, weight: Decimal | int = 1) -> AssignmentTask:
    """Append a task. If there are grades already, call ``settings_changed`` afterwards."""
    if task.course_id not in (None, assignment.course_id):
        raise ValueError("The task belongs to another course.")
    last = assignment.items.aggregate(last=Max("position"))["last"] or 0
    return assignment.items.create(
        task=task, revision=latest_revision(task), weight=Decimal(weight), position=last + 1
    )


@transaction.atomic
def _add_revision(task: Task, digest: str, source: str, author: User | None = None) -> TaskRevision:
    Task.objects.select_for_update(no_key=True).get(pk=task.pk)
    last = task.revisions.last()
    if last and last.digest == digest:
        return last
    number = last.number + 1 if last else 1
    return task.revisions.create(number=number, digest=digest, source=source, author=author)
