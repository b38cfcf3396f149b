"""The teacher's courses, and one course's front page and settings."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import Count, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from thermoweb.accounts.access import current_user
from thermoweb.courses.access import Scope, checks_itself, for_staff, for_teachers
from thermoweb.courses.models import Course, TaskGrade
from thermoweb.courses.rules import setting_up
from thermoweb.courses.rules.variants import allot, items_of
from thermoweb.language import page_language
from thermoweb.teaching import joining
from thermoweb.teaching.views.common import page
from thermoweb.web.course_forms import CourseForm, NewCourseForm
from thermoweb.web.requests import posted, refusals


@checks_itself
def home(request: HttpRequest) -> HttpResponse:
    user = current_user(request)
    students = Count("course__enrolments", filter=Q(course__enrolments__active=True))
    roles = user.staff_roles.select_related("course").annotate(students=students)
    if not (user.may_teach or user.is_staff or roles):
        raise PermissionDenied
    return render(request, "teaching/home.html", {"roles": roles.order_by("-course_id")})


@checks_itself
def add(request: HttpRequest) -> HttpResponse:
    user = current_user(request)
    if not user.may_teach:
        raise PermissionDenied
    form = NewCourseForm(posted(request), initial={"language": page_language()})
    if form.is_valid():
        return redirect("teaching:course", setting_up.start_course(user, **form.cleaned_data).pk)
    return render(request, "teaching/add_course.html", {"form": form})


@for_staff
def course(request: HttpRequest, scope: Scope) -> HttpResponse:
    students = list(scope.students().filter(active=True).select_related("group", "team"))
    published = items_of(scope.course).filter(assignment__published=True)
    return page(
        request,
        scope,
        "course",
        "course",
        assignments=scope.course.assignments.annotate(tasks=Count("items")).order_by(
            "position", "id"
        ),
        students=len(students),
        entered=scope.students().filter(user__last_login__isnull=False).exists()
        or TaskGrade.objects.filter(item__assignment__course=scope.course).exists(),
        waiting=joining.open_arrivals(scope).filter(status=joining.Status.WAITING).count(),
        without=len(allot(students, list(published)).without),
    )


@for_teachers
def settings(request: HttpRequest, scope: Scope) -> HttpResponse:
    form = CourseForm(posted(request), instance=Course.objects.get(pk=scope.course.pk))
    if form.is_valid():
        form.save(commit=False).save(update_fields=form.changed_data)
        messages.success(request, _("Saved."))
        return redirect("teaching:settings", scope.course.pk)
    staff = scope.course.staff.select_related("user").prefetch_related("groups").order_by("pk")
    return page(request, scope, "settings", "settings", form=form, staff=staff)


@for_teachers
@require_POST
def delete(request: HttpRequest, scope: Scope) -> HttpResponse:
    with refusals(request):
        setting_up.delete_course(scope.course)
        messages.success(request, _("Deleted."))
        return redirect("teaching:home" if scope.user.may_teach else "/")
    return redirect("teaching:settings", scope.course.pk)
