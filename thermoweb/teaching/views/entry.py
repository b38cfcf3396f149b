"""Letting students in: the join code, one-time links and letters."""

from collections.abc import Sequence

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from thermoweb.courses.access import Scope, for_staff, for_teachers
from thermoweb.courses.effects.comparing import Effect
from thermoweb.courses.effects.expecting import of_kinds
from thermoweb.courses.effects.snapshot import Kind
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Cause, Course, Enrolment
from thermoweb.courses.models.people import new_join_code
from thermoweb.courses.rules import logins
from thermoweb.courses.rules.grades import grading
from thermoweb.teaching import invitations, joining
from thermoweb.teaching.forms.students import FilterForm
from thermoweb.teaching.joining import Status
from thermoweb.teaching.models import Arrival
from thermoweb.teaching.views.slips import (
    Slip,
    link_reason,
    qr_code,
    replacement_warnings,
    slips_page,
)
from thermoweb.web.confirming import confirmed
from thermoweb.web.pages import course_page
from thermoweb.web.requests import ids, picked, refusals
from thermoweb.web.shown import require_unchanged

MAX_AT_ONCE = 500


@for_staff
def entry(request: HttpRequest, scope: Scope) -> HttpResponse:
    url = request.build_absolute_uri(reverse("teaching:join_course", args=[scope.course.join_code]))
    found = list(joining.open_arrivals(scope).select_related("user", "group", "enrolment__user"))
    students = scope.students().filter(active=True).select_related("user", "group")
    return course_page(
        request,
        scope,
        "teaching/entry.html",
        "students",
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
    pressed = request.POST.get("action")
    with refusals(request), confirmed(request, scope, students=[]) as action:
        course = get_object_or_404(Course, pk=scope.course.pk)
        if pressed == "renew":  # A colleague's new code may be on the blackboard already.
            require_unchanged(request, course.join_code)
            course.join_code = new_join_code()
            action.reason = _("The course's code was changed")
        elif course.join_open == (pressed == "close"):
            course.join_open = not course.join_open
            action.reason = _("Joining was opened") if course.join_open else _("Joining was closed")
        course.save(update_fields=["join_code", "join_open"])
    return redirect("teaching:entry", scope.course.pk)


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
        slips = _prepare(request, scope, students, by_mail=False)
        if slips:
            return slips_page(request, slips, back, scope.course.language)
    return redirect(back)


def _mail(request: HttpRequest, scope: Scope, students: Sequence[Enrolment]) -> None:
    addressed = [one for one in students if one.email]
    if queued := len(_prepare(request, scope, addressed, by_mail=True)):
        messages.success(request, _("Letters on their way: {count}.").format(count=queued))
    if missed := len(students) - len(addressed):
        message = _("Students with no e-mail address: {count}. Print their links.")
        messages.warning(request, message.format(count=missed))


def _prepare(
    request: HttpRequest, scope: Scope, students: Sequence[Enrolment], by_mail: bool
) -> list[Slip]:
    """Make the accounts, and queue any letters. Says why a student can have no link."""
    slips, refused = [], []
    site, whose = request.build_absolute_uri("/").rstrip("/"), [one.pk for one in students]
    with confirmed(
        request, scope, students=whose, cause=Cause.ENROLMENT, expected=of_kinds({Kind.PLACE})
    ) as action:
        for one in students:
            try:
                user = logins.account_for(one, scope.user)
            except Refused as refusal:
                refused.append(refusal.message)
                continue
            if by_mail:
                invitations.invite(one, scope.user, site)
            caption = " · ".join(str(part) for part in (one.group, scope.course) if part)
            slips.append(Slip(user, one.name, caption))
        if slips:
            action.reason = link_reason(slips)
            action.warnings = replacement_warnings(slips)
    for message in refused:
        messages.error(request, message)
    return slips


@for_staff
@require_POST
def arrivals(request: HttpRequest, scope: Scope) -> HttpResponse:
    """The staff's word on those who came with the code."""
    pressed = request.POST.get("action")
    with refusals(request):
        if pressed == "confirm":
            seen = joining.open_arrivals(scope).filter(pk__in=ids(request.POST, "seen"))
            seen.filter(status=Status.ENTERED).update(status=Status.CONFIRMED)
        elif pressed == "admit":
            name = _admit(request, scope)
            messages.success(request, _("{name} is added.").format(name=name))
        else:
            _turn_away(request, scope)
    return redirect("teaching:entry", scope.course.pk)


def _admit(request: HttpRequest, scope: Scope) -> str:
    chosen = ids(request.POST, "place")[:1]
    with confirmed(
        request, scope, students=chosen, cause=Cause.ENROLMENT, expected=_fills_a_free_place
    ) as action:
        arrival = _undecided(request, scope)
        place = picked(scope.students(), request.POST, "place") if chosen else None
        action.reason = _("Let in: {name}").format(name=_named(arrival))
        joining.admit(arrival, place, scope.user)
    return arrival.name


def _fills_a_free_place(effect: Effect) -> bool:
    return effect.kind is Kind.PLACE and effect.before == [True, None]


def _turn_away(request: HttpRequest, scope: Scope) -> None:
    with grading(scope.course.pk):
        arrival = _undecided(request, scope)
        place = [arrival.enrolment_id] if arrival.enrolment_id else []
        with confirmed(request, scope, students=place, cause=Cause.ENROLMENT) as action:
            action.reason = _("Turned away: {name}").format(name=_named(arrival))
            joining.turn_away(arrival, scope.user)


def _undecided(request: HttpRequest, scope: Scope) -> Arrival:
    named = ids(request.POST, "arrival")[:1]
    if arrival := joining.open_arrivals(scope).filter(pk__in=named).first():
        return arrival
    raise Refused("decided", _("This request has already been dealt with, so nothing was done."))


def _named(arrival: Arrival) -> str:
    return f"{arrival.name} ({arrival.user.username})"
