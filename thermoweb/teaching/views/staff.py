"""A course's teachers and assistants, and the site's teachers."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _

from thermoweb.accounts.access import current_user
from thermoweb.accounts.links import withdraw_teachers_keys
from thermoweb.accounts.models import User
from thermoweb.courses.access import Scope, checks_itself, for_teachers
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Staff
from thermoweb.courses.rules import logins
from thermoweb.courses.rules.grades import grading
from thermoweb.teaching.forms.courses import NewStaffForm, PersonForm, RoleForm
from thermoweb.teaching.views.common import page, slips
from thermoweb.web.requests import posted, refusals


@for_teachers
def add(request: HttpRequest, scope: Scope) -> HttpResponse:
    form = NewStaffForm(scope.course, posted(request))
    form.order_fields(["name", "login"])
    if not form.is_valid():
        return page(request, scope, "settings", "add_staff", form=form)
    data, back = form.cleaned_data, reverse("teaching:settings", args=[scope.course.pk])
    with grading(scope.course.pk):
        user = data["login"] or logins.new_account(data["name"])
        added, _new = scope.course.staff.get_or_create(user=user, defaults={"role": data["role"]})
        added.groups.set(data["groups"])
        withdraw_teachers_keys(user)
    if not data["login"]:
        return slips(request, [(user, scope.course.title)], back)
    messages.success(request, _("{name} is added.").format(name=user.full_name))
    return redirect(back)


@for_teachers
def member(request: HttpRequest, scope: Scope) -> HttpResponse:
    staff, back = scope.staff, reverse("teaching:settings", args=[scope.course.pk])
    action = request.POST.get("action")
    initial = {"role": staff.role, "groups": staff.groups.all()}
    form = RoleForm(scope.course, None if action else posted(request), initial=initial)
    with refusals(request):
        if action == "link":
            logins.refuse_hand_over(staff.user, scope.user)
            return slips(request, [(staff.user, scope.course.title)], back)
        if action == "remove" or form.is_valid():
            _change(staff, None if action else form)
            messages.success(request, _("Saved."))
            return redirect("/" if staff.user == scope.user else back)
    return page(request, scope, "settings", "member", form=form, member=staff)


def _change(staff: Staff, form: RoleForm | None) -> None:
    """Without a form, remove them. A course always keeps a teacher."""
    with grading(staff.course_id):
        if form is None:
            staff.delete()
        else:
            staff.role = form.cleaned_data["role"]
            staff.save()
            staff.groups.set(form.cleaned_data["groups"])
        if not staff.course.staff.filter(role=Staff.Role.TEACHER).exists():
            raise Refused("last_teacher", _("A course needs at least one teacher."))


@checks_itself
def teachers(request: HttpRequest) -> HttpResponse:
    """For the site's administrator: who may create courses, and a way back in for anyone."""
    if not current_user(request).is_staff:
        raise PermissionDenied
    form = PersonForm(posted(request))
    if not form.is_valid():
        people = User.objects.filter(may_teach=True).order_by("surname", "username")
        return render(request, "teaching/teachers.html", {"form": form, "people": people})
    known, action = form.cleaned_data["login"], request.POST.get("action")
    if known and action == "link":
        return slips(request, [(known, "")], request.path)
    with transaction.atomic():
        user = known or logins.new_account(form.cleaned_data["name"])
        user.may_teach = action != "revoke"
        user.save(update_fields=["may_teach"])
        withdraw_teachers_keys(user)
    if not known:
        return slips(request, [(user, "")], request.path)
    messages.success(request, _("Saved."))
    return redirect("teaching:teachers")
