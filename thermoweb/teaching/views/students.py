"""The list of students, and one student's details."""

from django.conf import settings
from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from thermoweb.courses.access import Scope, for_staff, for_teachers
from thermoweb.courses.models import Enrolment
from thermoweb.courses.rules import logins
from thermoweb.courses.rules.grades import grading
from thermoweb.courses.rules.people import enrol
from thermoweb.courses.rules.students import form_team, remove, save_by_hand
from thermoweb.courses.rules.variants import items_of
from thermoweb.teaching.forms.students import FilterForm, StudentForm
from thermoweb.teaching.views.common import page
from thermoweb.teaching.views.entry import hand_out
from thermoweb.web.requests import ids, picked, posted, refusals

PAGE_SIZE = 200


@for_staff
def students(request: HttpRequest, scope: Scope) -> HttpResponse:
    filters = FilterForm(scope, request.GET)
    found = Paginator(filters.students().select_related("invitation"), PAGE_SIZE)
    return page(
        request,
        scope,
        "students",
        "students",
        filters=filters,
        page_obj=found.get_page(request.GET.get("page")),
        anyone=scope.students().exists(),
        mail=settings.EMAIL_ENABLED,
    )


@for_staff
@require_POST
def act(request: HttpRequest, scope: Scope) -> HttpResponse:
    """Do one thing to the students who are ticked."""
    ticked = list(scope.students().filter(pk__in=ids(request.POST, "student")))
    action = request.POST.get("action")
    if action not in ("links", "mail") and not scope.is_teacher:
        raise PermissionDenied
    if not ticked:
        messages.error(request, _("Tick some students first."))
    elif action in ("links", "mail"):
        return hand_out(request, scope, ticked)
    else:
        with grading(scope.course.pk):
            _rearrange(request, scope, ticked)
        messages.success(request, _("Saved."))
    return redirect("teaching:students", scope.course.pk)


def _rearrange(request: HttpRequest, scope: Scope, ticked: list[Enrolment]) -> None:
    action = request.POST.get("action")
    if action == "team":
        form_team(scope.course, ticked, scope.user)
    elif action == "move":
        group = picked(scope.groups(), request.POST, "group")
        for one in ticked:
            enrol(scope.course, enrolment=one, actor=scope.user, group=group)
    elif action == "remove":
        for one in ticked:
            remove(one, scope.user)


@for_teachers
def add(request: HttpRequest, scope: Scope) -> HttpResponse:
    form = StudentForm(scope.course, posted(request))
    del form.fields["active"]
    if form.is_valid():
        with refusals(request, form):
            added = save_by_hand(scope.course, scope.user, form.cleaned_data)
            messages.success(request, _("{name} is added.").format(name=added.name))
            return redirect("teaching:students", scope.course.pk)
    return page(request, scope, "students", "add_student", form=form)


@for_staff
def student(request: HttpRequest, scope: Scope) -> HttpResponse:
    """An assistant may look, preview and hand out a link; a teacher may also edit."""
    one = scope.enrolment
    if request.method == "POST" and not scope.is_teacher:
        raise PermissionDenied
    if request.POST.get("action") == "detach":
        logins.seat(one, None, scope.user)
        messages.success(request, _("The place is free again, and its work is kept."))
        return redirect("teaching:student", one.pk)
    initial = {name: getattr(one, name) for name in StudentForm.base_fields}
    form = StudentForm(scope.course, posted(request), initial=initial)
    if form.is_valid():
        with refusals(request, form):
            save_by_hand(scope.course, scope.user, form.cleaned_data, one)
            messages.success(request, _("Saved."))
            if {"cipher", "list_number", "variant", "team"} & set(form.changed_data):
                warn_of_earlier_work(request, [one])
            return redirect("teaching:students", scope.course.pk)
    return page(
        request,
        scope,
        "students",
        "student",
        form=form,
        student=one,
        items=items_of(scope.course),
        arrival=one.arrivals.filter(user=one.user_id).last() if one.user_id else None,
        mail=settings.EMAIL_ENABLED and one.email,
    )


def warn_of_earlier_work(request: HttpRequest, moved: list[Enrolment]) -> None:
    busy = Enrolment.objects.filter(pk__in=[one.pk for one in moved], submissions__isnull=False)
    if names := ", ".join(one.name for one in busy.distinct()[:10]):
        message = _("Work already submitted keeps its old variant until you regrade it: {names}.")
        messages.warning(request, message.format(names=names))
