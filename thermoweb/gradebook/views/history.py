"""One student's history, and the course's audit log."""

from collections import defaultdict

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from thermoweb.courses.access import Scope, for_staff
from thermoweb.courses.cohort import Cohort
from thermoweb.courses.grade_grid import Grid
from thermoweb.courses.models import Submission
from thermoweb.courses.rules.givens import variant_for
from thermoweb.courses.rules.stored_variants import preload
from thermoweb.courses.rules.terms import standings
from thermoweb.courses.rules.totals import on_scales
from thermoweb.gradebook.audit import described, loaded
from thermoweb.gradebook.filters import AuditFilter
from thermoweb.web.pages import course_page, page_of


@for_staff
@require_safe
def student(request: HttpRequest, scope: Scope) -> HttpResponse:
    enrolment = scope.enrolment
    grid = Grid(Cohort(scope).items().select_related("variant_table"))
    (row,) = grid.rows([enrolment])
    states = standings(enrolment, grid.items)
    preload(grid.items, [enrolment])
    attempts: dict[int, list[Submission]] = defaultdict(list)
    for work in enrolment.submissions.select_related("result").defer("result__marking"):
        attempts[work.item_id].append(work)
    blocks = [
        {
            "assignment": assignment,
            "points": row.assignments.get(assignment.pk),
            "terms": states[items[0].pk].terms,
            "tasks": [
                (item, variant_for(enrolment, item), row.tasks.get(item.pk), attempts[item.pk])
                for item in items
            ],
        }
        for assignment, items, _subtotal in grid.blocks
    ]
    page = page_of(request, loaded(enrolment.audit.all()))
    return course_page(
        request,
        scope,
        "gradebook/student.html",
        "gradebook",
        student=enrolment,
        total=row.total,
        scales=on_scales(scope.course, row.total),
        blocks=blocks,
        drafts=set(enrolment.drafts.values_list("item", flat=True)),
        page=page,
        entries=described(page),
    )


@for_staff
@require_safe
def audit(request: HttpRequest, scope: Scope) -> HttpResponse:
    form = AuditFilter(scope, request.GET)
    page = page_of(request, loaded(form.entries()))
    return course_page(
        request,
        scope,
        "gradebook/audit.html",
        "audit",
        form=form,
        page=page,
        entries=described(page),
    )
