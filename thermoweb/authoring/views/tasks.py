"""A course's own tasks, and beginning another."""

from django.db.models import Count, Max
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from calc.errors import CalcError
from thermoweb.authoring import storage
from thermoweb.authoring.forms import BlankForm, CopyForm, FileForm
from thermoweb.courses.access import Scope, for_teachers
from thermoweb.courses.errors import Refused
from thermoweb.sheets.presenting.words import said
from thermoweb.web.pages import course_page


@for_teachers
def tasks(request: HttpRequest, scope: Scope) -> HttpResponse:
    way = request.POST.get("action")
    forms: dict[str, BlankForm | CopyForm | FileForm] = {
        "blank": BlankForm(request.POST if way == "blank" else None),
        "copy": CopyForm(scope.user, request.POST if way == "copy" else None),
        "file": FileForm(request.POST, request.FILES) if way == "file" else FileForm(),
    }
    for form in (form for form in forms.values() if form.is_valid()):
        try:
            task = storage.create(scope.course, *form.begun())
        except Refused as refusal:
            form.add_error(None, refusal.message)
        except CalcError as error:
            form.add_error(None, said(error.text))
        else:
            return redirect("authoring:edit", task.pk, "statement")
    listed = scope.course.tasks.defer("draft_source").annotate(
        version=Max("revisions__number"), uses=Count("items", distinct=True)
    )
    context = {"forms": forms, "tasks": listed.order_by("pk")}
    return course_page(request, scope, "authoring/tasks.html", "authoring", **context)
