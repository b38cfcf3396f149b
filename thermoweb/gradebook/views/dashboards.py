"""A task's charts, the prompts, and the submissions behind either."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from thermoweb.courses.access import Scope, for_staff
from thermoweb.gradebook import prompts
from thermoweb.gradebook.charts import TaskCharts
from thermoweb.gradebook.filters import GroupFilter
from thermoweb.gradebook.selection import Selection
from thermoweb.web.pages import PAGE_SIZE, course_page, page_of


@for_staff
@require_safe
def task(request: HttpRequest, scope: Scope) -> HttpResponse:
    form, item = GroupFilter(scope, request.GET), scope.item
    charts = TaskCharts(form.cohort, item)
    return course_page(
        request,
        scope,
        "gradebook/task.html",
        "gradebook",
        form=form,
        item=item,
        enrolled=form.cohort.students().count(),
        submitted=sum(charts.days.values()),
        summary=charts.summary(),
        distribution=charts.distribution(),
        first_slips=charts.first_slips(),
        every_step=charts.every_step(),
        mistakes=charts.mistakes(),
        timeline=charts.timeline(),
    )


@for_staff
@require_safe
def submissions(request: HttpRequest, scope: Scope) -> HttpResponse:
    form, item = Selection(scope, request.GET), scope.item
    work = form.submissions(item).select_related("enrolment__group", "enrolment__team", "result")
    work = work.defer("result__marking", "answers", "givens")
    return course_page(
        request,
        scope,
        "gradebook/submissions.html",
        "gradebook",
        item=item,
        description=form.description(item),
        page=page_of(request, work.order_by("enrolment__sort_key", "enrolment_id", "number")),
        without_work=form.graded_without_work(item).select_related("enrolment")[:PAGE_SIZE],
    )


@for_staff
@require_safe
def attention(request: HttpRequest, scope: Scope) -> HttpResponse:
    form = GroupFilter(scope, request.GET)
    cohort = form.cohort
    items = {item.pk: item for item in cohort.items().select_related("variant_table")}
    page = page_of(request, prompts.misfit_results(cohort, items))
    return course_page(
        request,
        scope,
        "gradebook/attention.html",
        "attention",
        form=form,
        mistakes=prompts.shared_mistakes(cohort, items),
        page=page,
        misfits=prompts.with_classmates(cohort, items, page),
        journals=prompts.same_journals(cohort, items),
    )
