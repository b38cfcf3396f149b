"""From stored tasks to calculation, and back."""

import hashlib
from dataclasses import replace
from decimal import Decimal
from functools import cache, lru_cache

from django.db import transaction
from django.db.models import Max

from calc import catalog
from calc.authoring import TaskFileError, dump_task, load_task
from calc.errors import InputError
from calc.task import Task as CalcTask
from thermoweb.accounts.models import User
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Assignment, AssignmentTask, Course, Task, TaskRevision
from thermoweb.language import page_language

_FIRST_DIGEST_LENGTH = 64  # of a built-in task, in version 0.1


def calc_task(revision: TaskRevision) -> CalcTask:
    """The step graph. A built-in task that a release has since changed is read from its copy."""
    return _installed(revision) or _stored(revision.pk, revision.digest)


def _installed(revision: TaskRevision) -> CalcTask | None:
    """The catalogue's task, if it marks as this revision does.

    A digest that differs may only have been taken in another way, so then the copy decides.
    """
    if not revision.task.built_in:
        return None
    task = catalog.get(revision.task.slug)
    if task.revision == revision.digest:
        return task
    try:
        return task if task.revision == _stored(revision.pk, revision.digest).revision else None
    except TaskFileError:  # A damaged copy must not stop new work.
        return None


@cache
def _copy(task: CalcTask) -> str:
    return dump_task(task)


@lru_cache(maxsize=128)
def _stored(pk: int, digest: str) -> CalcTask:
    """It reads the source itself, so that requests can leave that long column unread."""
    revision = TaskRevision.objects.select_related("task").get(pk=pk)
    task = load_task(revision.source)
    if revision.task.built_in and len(digest) == _FIRST_DIGEST_LENGTH:
        _mark_yearly(task, like=catalog.get(revision.task.slug))
    return task


def _mark_yearly(copy: CalcTask, like: CalcTask) -> None:
    """The copies that version 0.1 stored don't say which steps are yearly totals."""
    yearly = {(part.key, part.unit) for part in like.quantities if part.yearly}
    copy.quantities = [
        replace(part, yearly=True) if (part.key, part.unit) in yearly else part
        for part in copy.quantities
    ]


def built_in(slug: str) -> Task:
    """The row that stands for a task of the catalogue, made on first use."""
    try:
        titles = catalog.get(slug).title.to_json()
    except InputError as error:
        raise Refused("no_task", error.text.render(page_language()), "task") from error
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
    newest_first = task.revisions.defer("source").order_by("-number")
    known = next(filter(_installed, newest_first), None)
    return known or _add_revision(task, installed.revision, _copy(installed))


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
        task.refresh_from_db(fields=["titles", "earlier_titles"])
        if task.titles != titles:
            for earlier in task.revisions.exclude(pk=revision.pk).values_list("pk", flat=True):
                task.earlier_titles.setdefault(str(earlier), task.titles)
        task.titles = titles
        task.save(update_fields=["titles", "earlier_titles", "updated_at"])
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
