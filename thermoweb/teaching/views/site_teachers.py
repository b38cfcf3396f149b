"""For the site's administrator: who may create courses, and a way back in for anyone."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from thermoweb.accounts.access import current_user
from thermoweb.accounts.links import withdraw_teachers_keys
from thermoweb.accounts.models import SiteEvent, User
from thermoweb.courses.access import checks_itself
from thermoweb.courses.rules import logins
from thermoweb.teaching.forms.courses import PasswordLinkForm, PersonForm
from thermoweb.teaching.views.common import namesake_warnings
from thermoweb.teaching.views.slips import Slip, replacement_warnings, slips_page
from thermoweb.web.confirming import ask_first
from thermoweb.web.pages import page_of
from thermoweb.web.requests import posted


@checks_itself
def teachers(request: HttpRequest) -> HttpResponse:
    if not current_user(request).is_staff:
        raise PermissionDenied
    pressed = request.POST.get("action")
    link = PasswordLinkForm(posted(request) if pressed == "link" else None, auto_id="link_%s")
    person = PersonForm(None if pressed == "link" else posted(request))
    people = User.objects.filter(may_teach=True).order_by("surname", "username")
    if link.is_valid():
        return _password_link(request, link.cleaned_data["login"])
    if person.is_valid():
        if known := person.cleaned_data["login"]:
            return _change_right(request, known, may_teach=pressed != "revoke")
        name = person.cleaned_data["name"]
        warning = _("A new account would be made for {name}, with the right to create courses.")
        ask_first(request, warning.format(name=name), *namesake_warnings(name, people))
        return _new_teacher(request, name)
    page = page_of(request, SiteEvent.objects.select_related("actor"))
    context = {"form": person, "link": link, "people": people, "page": page}
    return render(request, "teaching/teachers.html", context)


def _password_link(request: HttpRequest, user: User) -> HttpResponse:
    slips = [Slip(user, user.full_name)]
    ask_first(request, *replacement_warnings(slips))
    _record(request, SiteEvent.Kind.PASSWORD_LINK, user)
    return slips_page(request, slips, request.path, user.language)


def _change_right(request: HttpRequest, user: User, may_teach: bool) -> HttpResponse:
    if user.may_teach == may_teach:
        messages.info(request, _("This was so already, and nothing changed."))
        return redirect("teaching:teachers")
    if may_teach:
        warnings = [_("{name} would be able to create courses.").format(name=user.name_and_login)]
        if studies := ", ".join(user.enrolments.values_list("course__title", flat=True)):
            warnings.append(_("This is a student of: {courses}.").format(courses=studies))
    else:
        warning = _("{name} would not be able to create courses, but would keep those they have.")
        warnings = [warning.format(name=user.name_and_login)]
    ask_first(request, *warnings)
    _set_right(request, user, may_teach)
    messages.success(request, _("Saved."))
    return redirect("teaching:teachers")


def _new_teacher(request: HttpRequest, name: str) -> HttpResponse:
    with transaction.atomic():
        user = logins.new_account(name)
        _set_right(request, user, may_teach=True)
    return slips_page(request, [Slip(user, user.full_name)], request.path)


@transaction.atomic
def _set_right(request: HttpRequest, user: User, may_teach: bool) -> None:
    user.may_teach = may_teach
    user.save(update_fields=["may_teach"])
    withdraw_teachers_keys(user)
    kinds = SiteEvent.Kind
    _record(request, kinds.TEACHING_GRANTED if may_teach else kinds.TEACHING_REVOKED, user)


def _record(request: HttpRequest, kind: str, user: User) -> None:
    SiteEvent.objects.create(actor=current_user(request), kind=kind, subject=user.name_and_login)
