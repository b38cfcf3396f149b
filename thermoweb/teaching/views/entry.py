"""Letting students in: the join code, one-time links and letters."""

from collections.abc import Sequence

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from thermoweb.courses.access import Scope, for_staff, for_teachers
from thermoweb.courses.models import Enrolment
from thermoweb.courses.models.people import new_join_code
from thermoweb.courses.rules import logins
from thermoweb.teaching import invitations, joining
from thermoweb.teaching.forms.students import FilterForm
from thermoweb.teaching.joining import Status
from thermoweb.teaching.views.common import page, qr_code, slips
from thermoweb.web.requests import ids, picked, refusals

MAX_AT_ONCE = 500


@for_staff
def entry(request: HttpRequest, scope: Scope) -> HttpResponse:
    url = request.build_absolute_uri(reverse("teaching:join_course", args=[scope.course.join_code]))
    found = list(joining.open_arrivals(scope).select_related("user", "group", "enrolment__user"))
    students = scope.students().filter(active=True).select_related("user", "group")
    return page(
        request,
        scope,
        "students",
        "entry",
        url=url,
        short_url=request.build_absolute_uri(reverse("teaching:join")),
        qr=qr_code(url),
        filters=FilterForm(scope),
        waiting=[one for one in found if one.status == Status.WAITING],
        entered=[one for one in found if one.status == Status.ENTERED],
        outside=[one for one in students if not logins.has_entered(one.user)],
        mail=settings.EMAIL_ENABLED,
    )


@for_teachers
@require_POST
def code(request: HttpRequest, scope: Scope) -> HttpResponse:
    course, action = scope.course, request.POST.get("action")
    if action == "renew":
        course.join_code = new_join_code()
    course.join_open = action != "close"
    course.save(update_fields=["join_code", "join_open"])
    return redirect("teaching:entry", course.pk)


@for_staff
@require_POST
def links(request: HttpRequest, scope: Scope) -> HttpResponse:
    """For everyone in a group who has not come in yet."""
    students = FilterForm(scope, request.POST).students().filter(active=True)
    return hand_out(request, scope, [one for one in students if not logins.has_entered(one.user)])


def hand_out(request: HttpRequest, scope: Scope, students: Sequence[Enrolment]) -> HttpResponse:
    """Links to print, or letters. They serve for a first entry and for a forgotten password."""
    back = reverse("teaching:students", args=[scope.course.pk])
    if not students:
        messages.info(request, _("Everyone here has already come in."))
    elif len(students) > MAX_AT_ONCE:
        message = _("Up to {limit} students at a time. Choose a group.")
        messages.error(request, message.format(limit=MAX_AT_ONCE))
    elif request.POST.get("action") == "mail" and settings.EMAIL_ENABLED:
        _mail(request, scope, students)
    else:
        people = []
        for one in students:
            with refusals(request):
                user = logins.account_for(one, scope.user)
                people.append((user, " · ".join(map(str, filter(None, [one.group, scope.course])))))
        if people:
            return slips(request, people, back)
    return redirect(back)


def _mail(request: HttpRequest, scope: Scope, students: Sequence[Enrolment]) -> None:
    queued = 0
    for one in students:
        if one.email:
            with refusals(request):
                invitations.invite(one, scope.user, request.build_absolute_uri("/").rstrip("/"))
                queued += 1
    if queued:
        messages.success(request, _("Letters on their way: {count}.").format(count=queued))
    if missed := sum(not one.email for one in students):
        message = _("Students with no e-mail address: {count}. Print their links.")
        messages.warning(request, message.format(count=missed))


@for_staff
@require_POST
def arrivals(request: HttpRequest, scope: Scope) -> HttpResponse:
    """The staff's word on those who came with the code."""
    action, found = request.POST.get("action"), joining.open_arrivals(scope)
    if action == "confirm":
        seen = found.filter(status=Status.ENTERED, pk__in=ids(request.POST, "seen"))
        seen.update(status=Status.CONFIRMED)
    elif action == "admit":
        arrival = picked(found, request.POST, "arrival")
        chosen = request.POST.get("place")
        place = picked(scope.students(), request.POST, "place") if chosen else None
        with refusals(request):
            joining.admit(arrival, place, scope.user)
            messages.success(request, _("{name} is added.").format(name=arrival.name))
    else:
        joining.turn_away(picked(found, request.POST, "arrival"), scope.user)
    return redirect("teaching:entry", scope.course.pk)
