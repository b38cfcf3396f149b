"""Students by tasks."""

from collections.abc import Container, Iterator
from decimal import Decimal
from functools import partial
from typing import NamedTuple

from django.db.models import Avg, Count
from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.views.decorators.http import require_safe

from thermoweb.courses.access import Scope, for_staff
from thermoweb.courses.cohort import Cohort
from thermoweb.courses.grade_grid import Grade, Grid, Row
from thermoweb.courses.models import Assignment, Draft, Submission, TaskGrade
from thermoweb.courses.scales import format_points, round_points
from thermoweb.gradebook.filters import GradebookFilter, counted_step_overrides
from thermoweb.web.pages import course_page, page_of

Unmarked = dict[tuple[int, int], tuple[str, int | None]]  # by student and item: state, submission


class Cell(NamedTuple):
    state: str  # "graded", "pending", "failed", "draft", "blank" or "sum"
    text: str = ""
    url: str = ""
    grade: Grade | None = None
    step_changed: bool = False
    hidden: bool = False


class Column(NamedTuple):
    title: str
    sort: str
    assignment: Assignment
    item_id: int | None = None
    graded: int = 0
    share: int = 0
    mean: Decimal | None = None


@for_staff
@require_safe
def gradebook(request: HttpRequest, scope: Scope) -> HttpResponse:
    form = GradebookFilter(scope, request.GET)
    grid = form.grid()
    page = page_of(request, form.students(grid).select_related("group"))
    rows = grid.rows(list(page))
    students = [row.student.pk for row in rows]
    unmarked = _unmarked(students, [item.pk for item in grid.items])
    steps = counted_step_overrides().filter(enrolment__in=students)
    changed = set(steps.values_list("enrolment", "item"))
    enrolled = form.cohort.students().count()
    return course_page(
        request,
        scope,
        "gradebook/gradebook.html",
        "gradebook",
        form=form,
        sort=form.value("sort") or "name",
        grid=grid,
        any_hidden=not all(block.assignment.published for block in grid.blocks),
        filtered=any(name != "sort" for name in form.changed_data),
        page=page,
        enrolled=enrolled,
        columns=list(_columns(grid, form.cohort, enrolled)),
        rows=[(row, list(_cells(grid, row, unmarked, changed))) for row in rows],
    )


def _columns(grid: Grid, cohort: Cohort, enrolled: int) -> Iterator[Column]:
    grades = cohort.limit(TaskGrade.objects.filter(item__in=grid.items))
    figures = grades.values_list("item").annotate(count=Count("*"), mean=Avg("points"))
    found = {item: (count, round_points(mean)) for item, count, mean in figures}
    for assignment, items, subtotal in grid.blocks:
        for item in items:
            graded, mean = found.get(item.pk, (0, None))
            share = 100 * graded // (enrolled or 1)
            yield Column(item.title, f"t{item.pk}", assignment, item.pk, graded, share, mean)
        if subtotal:
            yield Column(assignment.title, f"a{assignment.pk}", assignment)


def _unmarked(students: list[int], items: list[int]) -> Unmarked:
    chosen = {"enrolment__in": students, "item__in": items}
    drafts = Draft.objects.filter(**chosen).values_list("enrolment", "item")
    found: Unmarked = dict.fromkeys(drafts, ("draft", None))
    waiting = Submission.objects.filter(
        status__in=(Submission.Status.PENDING, Submission.Status.FAILED), **chosen
    )
    for student, item, status, pk in waiting.values_list("enrolment", "item", "status", "pk"):
        found[student, item] = status, pk
    return found


def _cells(
    grid: Grid, row: Row, unmarked: Unmarked, changed: Container[tuple[int, int]]
) -> Iterator[Cell]:
    student = row.student.pk
    for assignment, items, subtotal in grid.blocks:
        cell = partial(Cell, hidden=not assignment.published)
        for item in items:
            if grade := row.tasks.get(item.pk):
                url, step = _link(student, item.pk, grade.submission), (student, item.pk) in changed
                yield cell("graded", format_points(grade.points), url, grade, step)
            else:
                state, submission = unmarked.get((student, item.pk), ("blank", None))
                yield cell(state, url=_link(student, item.pk, submission) if submission else "")
        if subtotal:
            yield cell("sum", format_points(row.assignments.get(assignment.pk)))


def _link(student: int, item: int, submission: int | None) -> str:
    if submission is None:
        return reverse("gradebook:grade", args=[student, item])
    return reverse("gradebook:submission", args=[submission])
