"""Ordering a PDF of statements or answers, and waiting for it."""

from django.http import FileResponse, Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from thermoweb.courses.access import Scope, for_staff
from thermoweb.teaching import printing
from thermoweb.teaching.forms.students import FilterForm
from thermoweb.teaching.models import Printout, Progress
from thermoweb.web.pages import course_page, reloading
from thermoweb.web.requests import refusals


@for_staff
@require_POST
def order(request: HttpRequest, scope: Scope) -> HttpResponse:
    students = FilterForm(scope, request.POST).students().filter(active=True)
    kind = Printout.Kind.KEY if request.POST.get("kind") == "key" else Printout.Kind.STATEMENTS
    with refusals(request):
        ids = list(students.values_list("pk", flat=True))
        made = printing.order(scope.assignment, kind, ids, scope.user, "method" in request.POST)
        return redirect("teaching:printout", scope.assignment.pk, made.pk)
    return redirect("teaching:assignment", scope.assignment.pk)


@for_staff
@never_cache
def printout(request: HttpRequest, scope: Scope, number: int) -> HttpResponse:
    found = _own(scope, number)
    response = course_page(request, scope, "teaching/printout.html", "course", printout=found)
    return reloading(response, found.status == Progress.PENDING)


@for_staff
@never_cache
def pdf(request: HttpRequest, scope: Scope, number: int) -> FileResponse:
    found = _own(scope, number)
    if not found.file:
        raise Http404
    return FileResponse(found.file.open("rb"), filename=f"{found.kind}-{scope.assignment.pk}.pdf")


def _own(scope: Scope, number: int) -> Printout:
    return get_object_or_404(scope.assignment.printouts, pk=number, requested_by=scope.user)
