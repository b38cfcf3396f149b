"""The student's way in by a course's code."""

from django.conf import settings
from django.contrib import auth, messages
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_POST

from thermoweb.accounts import links
from thermoweb.accounts.access import current_user
from thermoweb.accounts.addresses import client_address
from thermoweb.accounts.form_tokens import logs_in
from thermoweb.accounts.models import User
from thermoweb.courses.access import public, signed_in
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Course
from thermoweb.courses.rules import logins
from thermoweb.courses.rules.matching import Claim, namesakes
from thermoweb.teaching import joining
from thermoweb.teaching.forms.joining import CodeForm, NewcomerForm
from thermoweb.teaching.models import Arrival
from thermoweb.web.claim_form import ClaimForm
from thermoweb.web.requests import posted, refusals


@public
def ask_code(request: HttpRequest) -> HttpResponse:
    form = CodeForm(posted(request))
    if form.is_valid():
        return _with_code(request, form.cleaned_data["code"], show=False)
    user = request.user
    asked = user.arrivals.filter(status=Arrival.Status.WAITING) if isinstance(user, User) else ()
    return render(request, "teaching/ask_code.html", {"form": form, "asked": asked})


@logs_in
@public
@never_cache
@sensitive_post_parameters("password")
def join(request: HttpRequest, code: str) -> HttpResponse:
    return _with_code(request, code, show=True)


@signed_in
@require_POST
@sensitive_post_parameters("link")
def take_place(request: HttpRequest) -> HttpResponse:
    """For someone who has an account, and is given a one-time link for another course."""
    user, link = current_user(request), links.find_link(request.POST.get("link", ""))
    if link is None:
        return render(request, "accounts/link_spent.html", status=410)
    with refusals(request):
        joining.take_place(link, user)
        message = _("You have joined the course. Your login is {login}.")
        messages.success(request, message.format(login=user.username))
    return redirect("/")


def _with_code(request: HttpRequest, code: str, show: bool) -> HttpResponse:
    try:
        course = joining.course_by_code(code, client_address(request))
    except Refused as refusal:
        return _no_course(request, code, refusal.message, 429)
    if course is None:
        return _no_course(request, code, _("No course is open with this code."), 404)
    if not show:
        return redirect("teaching:join_course", course.join_code)
    with timezone.override(course.zone):
        return _join(request, course)


def _no_course(request: HttpRequest, code: str, message: str, status: int) -> HttpResponse:
    form = CodeForm({"code": code[:40]})
    form.add_error("code", message)
    return render(request, "teaching/ask_code.html", {"form": form}, status=status)


def _join(request: HttpRequest, course: Course) -> HttpResponse:
    user = request.user if isinstance(request.user, User) else None
    if user and course.enrolments.filter(user=user, active=True).exists():
        return redirect("/")
    if user:
        try:
            joining.refuse_member(course, user)
        except Refused as refusal:
            return render(request, "teaching/join.html", {"course": course, "refusal": refusal})
    initial = {"name": user.full_name} if user else {}
    form = (ClaimForm if user else NewcomerForm)(course, posted(request), initial=initial)
    may_ask = False
    if form.is_valid():
        with refusals(request, form):
            obstacle = None if "ask" in request.POST else _obstacle(request, course, form.claim())
            if obstacle is None:
                return _arrive(request, course, user, form)
            form.add_error(None, obstacle)
            may_ask = True
    context = {"course": course, "form": form, "may_ask": may_ask}
    return render(request, "teaching/join.html", context)


def _obstacle(request: HttpRequest, course: Course, claim: Claim) -> str | None:
    """Why this person would have to wait, so that they can first correct a slip."""
    attempt = joining.spend("name", client_address(request))
    place = joining.find_place(course, claim)
    if place is None and joining.has_list(course):
        return _("Nobody on the list has this name, group and cipher. Check them.")
    if place is None and namesakes(course, claim):
        return _(
            "The course already has a student with this name. Check your group and cipher. "
            "If you have joined before, log in. If you are a namesake, ask the teacher."
        )
    attempt.delete()
    if place is None or joining.is_free(place):
        return None
    if place.external_id or not place.active:
        return _("This place can't be taken with the code. Try the link in your learning system.")
    return _(
        "Someone has already come in under this name. If that was you, log in. "
        "If it wasn't, or you have forgotten your password, ask the teacher."
    )


def _arrive(
    request: HttpRequest, course: Course, user: User | None, form: ClaimForm
) -> HttpResponse:
    joining.spend("join", client_address(request))
    data = form.cleaned_data
    newcomer = user or logins.build_account(
        data["name"], data["login"], data["password"], data.get("email", "")
    )
    try:
        with transaction.atomic():
            if user is None:
                newcomer.save()
            arrival = joining.join(course, newcomer, form.claim())
    except IntegrityError:
        message = _("This login is taken. If it is yours, log in first.")
        raise Refused("taken", message, "login") from None
    if user is None:
        auth.login(request, newcomer, settings.AUTHENTICATION_BACKENDS[0])
    if arrival.status == Arrival.Status.WAITING:
        return redirect("teaching:join")
    message = _("You have joined the course. Your login is {login}.")
    messages.success(request, message.format(login=newcomer.username))
    return redirect("/")
