"""What waits for the staff: contests, written answers, and work that we failed to mark."""

from contextlib import suppress

from django.contrib import messages
from django.db.models import Q, QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from thermoweb.courses.access import Scope, for_staff
from thermoweb.courses.models import Contest, Result, Sheet, Submission
from thermoweb.courses.rules import review
from thermoweb.gradebook.filters import AssignmentFilter
from thermoweb.gradebook.forms import ReplyForm, WrittenForm
from thermoweb.gradebook.views.decisions import deciding, grade_of, say_if_grade_stays, step_context
from thermoweb.gradebook.views.submission import texts_of
from thermoweb.gradebook.words import cell_name, step_names
from thermoweb.web.pages import PAGE_SIZE, course_page, page_of
from thermoweb.web.requests import posted, refusals
from thermoweb.web.shown import keep_others_edits

_STUDENT = "submission__enrolment"


@for_staff
@require_safe
def queue(request: HttpRequest, scope: Scope) -> HttpResponse:
    form = AssignmentFilter(scope, request.GET)
    items = {item.pk: item for item in form.grid().items}
    contests = form.cohort.limit(
        Contest.objects.filter(submission__item__in=items, replied_at=None), _STUDENT
    )
    oldest = contests.select_related(f"{_STUDENT}__group", "submission__item__task")[:PAGE_SIZE]
    broken = Sheet.objects.filter(status=Sheet.Status.FAILED).values("pk")
    unmarked = Submission.objects.filter(status=Submission.Status.FAILED).values("pk")
    failed = Submission.objects.filter(Q(pk__in=unmarked) | Q(pk__in=broken), item__in=items)
    results = _unreviewed(form, list(items)).select_related(
        f"{_STUDENT}__group", "submission__item__task", "item__assignment"
    )
    return course_page(
        request,
        scope,
        "gradebook/review.html",
        "review",
        form=form,
        open_contests=contests.count(),
        contests=[
            (one, item, cell_name(step_names(item), one.cell))
            for one in oldest
            for item in [items[one.submission.item_id]]
        ],
        page=page_of(request, results.defer("marking")),
        failed=form.cohort.limit(failed).select_related(
            "enrolment", "item__task", "item__assignment"
        )[:PAGE_SIZE],
    )


def _unreviewed(form: AssignmentFilter, item_ids: list[int]) -> QuerySet[Result]:
    results = Result.objects.filter(item__in=item_ids, needs_review=True)
    return form.cohort.limit(results, _STUDENT).order_by("item_id", "pk")


@for_staff
def written(request: HttpRequest, scope: Scope) -> HttpResponse:
    work = scope.submission
    if work.status != Submission.Status.MARKED:
        raise Http404
    if request.method == "POST":
        with deciding(request, scope):
            texts = texts_of(work)
            form = WrittenForm(texts, request.POST)
            keep_others_edits(form)
            if form.is_valid() and form.has_changed():
                with refusals(request, form):
                    review.mark_written(work, form.marks(), scope.user)
        if form.is_valid():
            messages.success(request, _("Marks saved for %(name)s.") % {"name": scope.enrolment})
            if scope.assignment.written_weight:
                say_if_grade_stays(request, work)
            return _onward(request, scope)
    else:
        texts = texts_of(work)
        form = WrittenForm(texts)
    rows = [(text, form[f"points.{text['key']}"], form[f"comment.{text['key']}"]) for text in texts]
    blank = len(review.written_keys(work)) - len(texts)
    context = {"form": form, "rows": rows, "blank": blank, "grade": grade_of(work)}
    return course_page(request, scope, "gradebook/written.html", "review", **context)


def _onward(request: HttpRequest, scope: Scope) -> HttpResponse:
    """To the next in the queue, under the filter that the queue had."""
    if "next" not in request.POST:
        return redirect("gradebook:submission", scope.submission.pk)
    form = AssignmentFilter(scope, request.GET)
    waiting = _unreviewed(form, [item.pk for item in form.grid().items])
    ids = waiting.values_list("pk", flat=True)
    following = ids.filter(item=scope.item, pk__gt=scope.submission.pk).first() or ids.first()
    query = {name: request.GET[name] for name in form.fields if name in request.GET}
    if following:
        return redirect(reverse("gradebook:written", args=[following], query=query))
    return redirect(reverse("gradebook:review", args=[scope.course.pk], query=query))


@for_staff
def contest(request: HttpRequest, scope: Scope) -> HttpResponse:
    objection = scope.contest
    form, accept = ReplyForm(posted(request)), "accept" in request.POST
    if form.is_valid():
        with refusals(request, form), deciding(request, scope):
            review.reply(objection, form.cleaned_data["text"], scope.user, accept)
    if form.is_valid():
        messages.success(request, _("Your reply has been sent."))
        if accept:
            say_if_grade_stays(request, scope.submission)
        return redirect("gradebook:review", scope.course.pk)
    context = {"form": form, "contest": objection, "grade": grade_of(scope.submission)}
    with suppress(Http404):  # A later revision of the task may no longer have the step.
        context |= step_context(scope.submission, objection.cell)
    return course_page(request, scope, "gradebook/contest.html", "review", **context)
