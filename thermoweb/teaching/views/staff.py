"""A course's teachers and assistants."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from thermoweb.accounts.links import withdraw_teachers_keys
from thermoweb.courses.access import Scope, for_teachers
from thermoweb.courses.effects.comparing import RIGHTS
from thermoweb.courses.effects.expecting import of_kinds
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Course, Staff
from thermoweb.courses.rules import logins
from thermoweb.teaching.forms.courses import NewStaffForm, RoleForm
from thermoweb.teaching.views.common import namesake_warnings
from thermoweb.teaching.views.slips import Slip, link_reason, replacement_warnings, slips_page
from thermoweb.web.confirming import confirmed
from thermoweb.web.pages import course_page
from thermoweb.web.requests import posted, refusals
from thermoweb.web.shown import keep_others_edits


@for_teachers
def add(request: HttpRequest, scope: Scope) -> HttpResponse:
    course, form = scope.course, NewStaffForm(scope.course, posted(request))
    form.order_fields(["name", "login"])
    if not form.is_valid():
        return course_page(request, scope, "teaching/add_staff.html", "settings", form=form)
    typed, known = form.cleaned_data, form.cleaned_data["login"]
    # A login does not say whose it is, so its owner is shown first.
    with confirmed(
        request, scope, students=[], expected=of_kinds(() if known else RIGHTS)
    ) as action:
        if not known:
            colleagues = (one.user for one in course.staff.select_related("user"))
            action.warnings = namesake_warnings(typed["name"], colleagues)
        user = known or logins.new_account(typed["name"])
        added, _new = course.staff.get_or_create(user=user, defaults={"role": typed["role"]})
        added.groups.set(typed["groups"])
        withdraw_teachers_keys(user)
    if not known:
        slip = Slip(user, user.full_name, course.title)
        return slips_page(request, [slip], _settings_of(course), course.language)
    messages.success(request, _("{name} is added.").format(name=user.full_name))
    return redirect(_settings_of(course))


@for_teachers
def member(request: HttpRequest, scope: Scope) -> HttpResponse:
    staff, pressed = scope.staff, request.POST.get("action")
    form = RoleForm.of(staff)
    with refusals(request):
        if pressed == "link":
            return _password_link(request, scope)
        if request.method == "POST":
            with confirmed(request, scope, students=[]):
                staff = get_object_or_404(Staff, pk=staff.pk)
                if pressed == "remove":
                    staff.delete()
                else:
                    form = RoleForm.of(staff, request.POST)
                    _change_role(staff, form)
                if not scope.course.staff.filter(role=Staff.Role.TEACHER).exists():
                    raise Refused("last_teacher", _("A course needs at least one teacher."))
            if not form.errors:
                messages.success(request, _("Saved."))
                return redirect("/" if staff.user == scope.user else _settings_of(scope.course))
    return course_page(
        request, scope, "teaching/member.html", "settings", form=form, member=scope.staff
    )


def _change_role(staff: Staff, form: RoleForm) -> None:
    keep_others_edits(form)
    if form.is_valid():
        staff.role = form.cleaned_data["role"]
        staff.save(update_fields=["role"])
        staff.groups.set(form.cleaned_data["groups"])


def _password_link(request: HttpRequest, scope: Scope) -> HttpResponse:
    user, course = scope.staff.user, scope.course
    slips = [Slip(user, user.full_name, course.title)]
    with confirmed(request, scope, students=[]) as action:
        logins.refuse_hand_over(user, scope.user)
        action.reason, action.warnings = link_reason(slips), replacement_warnings(slips)
    return slips_page(request, slips, _settings_of(course), course.language)


def _settings_of(course: Course) -> str:
    return reverse("teaching:settings", args=[course.pk])
