"""Starting a regrade, seeing who it would move, and following it."""

from django.contrib import messages
from django.db.models import Case, Count, F, Q, When
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from thermoweb.courses.access import Scope, for_teachers
from thermoweb.courses.errors import Refused
from thermoweb.courses.rules import regrading
from thermoweb.gradebook.forms import RegradeForm, refusals_in
from thermoweb.gradebook.views.shared import page_of, reloading, show


@for_teachers
def start(request: HttpRequest, scope: Scope) -> HttpResponse:
    assignment = scope.assignment
    form = RegradeForm(assignment, request.POST or None, initial={"item": request.GET.get("item")})
    if form.is_valid():
        with refusals_in(form):
            job = regrading.start_regrade(assignment, scope.user, **form.cleaned_data)
            return redirect("gradebook:regrade", job.pk)
    earlier = assignment.regrades.select_related("actor", "item__task")[:20]
    return show(request, scope, "regrade_start", "gradebook", form=form, earlier=earlier)


@for_teachers
def regrade(request: HttpRequest, scope: Scope) -> HttpResponse:
    job = scope.regrade
    if request.method == "POST":
        _decide(request, scope)
        return redirect("gradebook:regrade", job.pk)
    moved = Q(error="")
    counts = job.rows.aggregate(
        up=Count("pk", filter=moved & (Q(before=None) | Q(after__gt=F("before")))),
        down=Count("pk", filter=moved & Q(after__lt=F("before"))),
        failed=Count("pk", filter=~moved),
    )
    rows = job.rows.select_related("enrolment__group", "item__task")
    rows = rows.annotate(falls=Case(When(after__lt=F("before"), then=True), default=False))
    page = page_of(request, rows.order_by("-error", "-falls", "enrolment__sort_key", "pk"))
    response = show(request, scope, "regrade", "gradebook", job=job, counts=counts, page=page)
    return reloading(response, job.busy)


def _decide(request: HttpRequest, scope: Scope) -> None:
    try:
        match request.POST.get("action"):
            case "apply":
                regrading.apply_regrade(scope.regrade, scope.user)
            case "cancel":
                regrading.cancel_regrade(scope.regrade)
            case "resume":
                regrading.resume_regrade(scope.regrade)
    except Refused as refused:
        messages.error(request, refused.message)
