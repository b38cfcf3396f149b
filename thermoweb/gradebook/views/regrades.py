"""Starting a regrade, seeing who it would move, and following it."""

from collections import defaultdict

from django.db.models import Case, Count, F, Q, When
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from calc.text import Text
from thermoweb.courses.access import Scope, for_teachers
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Cause, Regrade
from thermoweb.courses.rules import regrading
from thermoweb.courses.rules.new_version import Note
from thermoweb.courses.rules.own_tables import unit_warnings
from thermoweb.courses.rules.previews import LEFT_OUT
from thermoweb.gradebook.forms import RegradeForm
from thermoweb.gradebook.words import said
from thermoweb.web.confirming import confirmed
from thermoweb.web.pages import course_page, page_of, reloading
from thermoweb.web.requests import refusals


@for_teachers
def start(request: HttpRequest, scope: Scope) -> HttpResponse:
    assignment = scope.assignment
    form = RegradeForm(assignment, request.POST or None, initial={"item": request.GET.get("item")})
    if form.is_valid():
        with refusals(request, form):
            job = regrading.start_regrade(assignment, scope.user, **form.cleaned_data)
            return redirect("gradebook:regrade", job.pk)
    earlier = assignment.regrades.select_related("actor", "item__task")[:20]
    return course_page(
        request, scope, "gradebook/regrade_start.html", "gradebook", form=form, earlier=earlier
    )


@for_teachers
def regrade(request: HttpRequest, scope: Scope) -> HttpResponse:
    job = scope.regrade
    if request.method == "POST":
        with refusals(request):
            job = _decide(request, scope)
        # In the address, since a message would not outlast the page's reloading.
        renewed = job != scope.regrade and request.POST.get("action") == "apply"
        query = {"renewed": 1} if renewed else {}
        return redirect(reverse("gradebook:regrade", args=[job.pk], query=query))
    moved, enrolled, left_out = Q(error=""), Q(enrolment__active=True), Q(error=LEFT_OUT)
    counts = job.rows.aggregate(
        up=Count("pk", filter=moved & enrolled & (Q(before=None) | Q(after__gt=F("before")))),
        down=Count("pk", filter=moved & enrolled & Q(after__lt=F("before"))),
        former=Count("pk", filter=moved & ~enrolled),
        failed=Count("pk", filter=~moved & ~left_out),
        left_out=Count("pk", filter=left_out),
    )
    rows = job.rows.select_related("enrolment__group", "item__task").annotate(
        falls=Case(When(after__lt=F("before"), then=True), default=False),
        left_out=Case(When(left_out, then=True), default=False),
    )
    rows = rows.order_by("-error", "-enrolment__active", "-falls", "enrolment__sort_key", "pk")
    context = {"job": job, "counts": counts, "page": page_of(request, rows), "notes": _notes(job)}
    if job.item and job.revision and not job.applied:
        context["unit_warnings"] = unit_warnings(job.item.variant_table, job.revision)
    return reloading(
        course_page(request, scope, "gradebook/regrade.html", "gradebook", **context), job.busy
    )


def _decide(request: HttpRequest, scope: Scope) -> Regrade:
    """Returns the regrade to show next."""
    job = scope.regrade
    match request.POST.get("action"):
        case "apply":
            return _apply(request, scope)
        case "again":
            return regrading.preview_again(job, scope.user)
        case "cancel":
            regrading.cancel_regrade(job)
        case "resume":
            regrading.resume_regrade(job)
    return job


def _apply(request: HttpRequest, scope: Scope) -> Regrade:
    """The preview shows the grades. A move to another version may also change people's givens."""
    job = scope.regrade
    try:
        if job.revision_id is None:
            regrading.apply_regrade(job, scope.user)
        else:
            with confirmed(
                request, scope, assignment=job.assignment_id, cause=Cause.REGRADE
            ) as action:
                action.reason = job.reason
                regrading.apply_regrade(job, scope.user)
    except Refused as refused:
        if refused.code != regrading.STALE_PREVIEW:
            raise
        return regrading.preview_again(job, scope.user)
    return job


def _notes(job: Regrade) -> list[tuple[str, list[str]]]:
    """How the new version differs from what students saw: a sentence, and the names it is about."""
    sentences = {
        Note.FORMULA: _("The formula has changed, and old work is marked by the new one"),
        Note.NEW_STEP: _("These steps are new or renamed, and count as blank in old work"),
        Note.NEW_GIVEN: _("Students never saw these givens, and are marked on their new values"),
        Note.TABLE: _("The table that students read no longer fits, so the new one is used"),
        Note.RELABELLED: _(
            "Only the name of the unit has changed, so the numbers are not converted"
        ),
        Note.CONVERTED: _(
            "The unit has changed, and old work is read in the one that students saw"
        ),
        Note.KEPT: _("The value has changed, and old work keeps the one that students saw"),
    }
    titles = {item.pk: item.title for item in job.assignment.items.select_related("task")}
    names = defaultdict(list)
    for item, note, label in job.notes:
        task = (
            f" ({titles[item]})" if item in titles and len(titles) > 1 and not job.item_id else ""
        )
        names[note].append(said(Text.literal(label)) + task)
    return [(sentence, names[note]) for note, sentence in sentences.items() if note in names]
