from collections.abc import Iterator
from typing import Any

from calc.catalog import TEMPLATES
from calc.task import Task
from thermoweb.api.access import Call
from thermoweb.api.paging import page_of_list
from thermoweb.api.routing import operation
from thermoweb.api.shapes import courses as shapes
from thermoweb.api.shapes.base import page_of
from thermoweb.courses.rules.tasks import calc_task, latest_revision
from thermoweb.sheets.presenting.words import said

Row = dict[str, Any]


@operation(page_of(shapes.Task), query=shapes.TaskQuery)
def list_tasks(call: Call) -> Row:
    """List the built-in tasks."""
    return _page(call, list(_built_in()))


@operation(page_of(shapes.Task), query=shapes.TaskQuery)
def list_course_tasks(call: Call) -> Row:
    """List the tasks that a course can set.

    Those that its teachers have published come first, then the built-in ones.
    """
    published = call.scope.course.tasks.filter(revisions__isnull=False).distinct()
    own = {one.slug: _row(one.slug, calc_task(latest_revision(one)), None) for one in published}
    return _page(call, [*own.values(), *(row for row in _built_in() if row["slug"] not in own)])


def _built_in() -> Iterator[Row]:
    return (_row(task.slug, task, one.slug) for one in TEMPLATES for task in one.tasks)


def _row(slug: str, task: Task, template: str | None) -> Row:
    title, variants = said(task.title), len(task.variants)
    return {"slug": slug, "title": title, "template": template, "variants": variants}


def _page(call: Call, rows: list[Row]) -> Row:
    wanted = call.query.get("template")
    return page_of_list(call, [row for row in rows if wanted in (None, row["template"])])
