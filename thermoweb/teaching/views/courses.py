"""The teacher's courses, and one course's front page and settings."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import Count
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from thermoweb.accounts.access import current_user
from thermoweb.accounts.models import SiteEvent
from thermoweb.courses.access import Scope, checks_itself, for_staff, for_teachers
from thermoweb.courses.effects.comparing import TERMS
from thermoweb.courses.effects.expecting import of_kinds
from thermoweb.courses.models import Course, TaskGrade
from thermoweb.courses.rules import setting_up
from thermoweb.courses.rules.grades import grading
from thermoweb.courses.rules.time_zones import Shift, change_time_zone
from thermoweb.courses.rules.variants import allot, items_of
from thermoweb.language import page_language, time_text
from thermoweb.teaching import joining
from thermoweb.teaching.views.common import unsubmitted_warnings
from thermoweb.web.confirming import ask_first, confirmed
from thermoweb.web.course_forms import CourseForm, NewCourseForm
from thermoweb.web.fields import changes_in_words
from thermoweb.web.pages import course_page
from thermoweb.web.requests import posted, refusals
from thermoweb.web.shown import keep_others_edits


@checks_itself
def home(request: HttpRequest) -> HttpResponse:
    user = current_user(request)
    roles = list(user.staff_roles.select_related("course").order_by("-course_id"))
    if not (user.may_teach or user.is_staff or roles):
        raise PermissionDenied
    cards = [
        (role, Scope(user, role.course, role).students().filter(active=True).count())
        for role in roles
    ]
    return render(request, "teaching/home.html", {"cards": cards})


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
    assignments = scope.course.assignments.annotate(tasks=Count("items")).order_by("position", "id")
    published = items_of(scope.course).filter(assignment__published=True)
    return course_page(
        request,
        scope,
        "teaching/course.html",
        "course",
        assignments=assignments,
        order=[one.pk for one in assignments],
        students=len(students),
        entered=scope.students().filter(user__last_login__isnull=False).exists()
        or TaskGrade.objects.filter(item__assignment__course=scope.course).exists(),
        waiting=joining.open_arrivals(scope).filter(status=joining.Status.WAITING).count(),
        without=len(allot(students, list(published)).without),
    )


@for_teachers
def settings(request: HttpRequest, scope: Scope) -> HttpResponse:
    if request.method != "POST":
        return _settings_page(request, scope, CourseForm(instance=scope.course))
    # A warning spells out each time that moves, once for the class.
    with confirmed(request, scope, expected=of_kinds(TERMS)) as action:
        form = CourseForm(request.POST, instance=get_object_or_404(Course, pk=scope.course.pk))
        keep_others_edits(form)
        if form.is_valid():
            action.reason = "; ".join(changes_in_words(form))
            if "time_zone" in form.changed_data:
                shifts = change_time_zone(
                    form.instance,
                    form.cleaned_data["time_zone"],
                    scope.user,
                    keep_clock="keep_moments" not in request.POST,
                    reason=action.reason,
                )
                action.warnings = [_shift_in_words(shift) for shift in shifts]
            form.instance.save(update_fields=form.changed_data)
    if not form.is_valid():
        return _settings_page(request, scope, form)
    messages.success(request, _("Saved."))
    return redirect("teaching:settings", scope.course.pk)


def _settings_page(request: HttpRequest, scope: Scope, form: CourseForm) -> HttpResponse:
    staff = scope.course.staff.select_related("user").prefetch_related("groups").order_by("pk")
    timed = scope.course.assignments.exclude(opens_at=None, due_at=None).exists()
    return course_page(
        request, scope, "teaching/settings.html", "settings", form=form, staff=staff, timed=timed
    )


def _shift_in_words(shift: Shift) -> str:
    label = getattr(shift.owner._meta.get_field(shift.field), "verbose_name", shift.field)
    times = (f"{time_text(one)} ({one.tzinfo})" for one in (shift.before, shift.after))
    return f"{shift.owner}, {label}: {' → '.join(times)}"


@for_teachers
@require_POST
def delete(request: HttpRequest, scope: Scope) -> HttpResponse:
    course = scope.course
    with refusals(request):
        with grading(course.pk):
            setting_up.require_no_work(course)
            contents = _(
                "“{title}” would be deleted for good. "
                "Students: {students}. Assignments: {assignments}. Own tasks: {tasks}."
            ).format(
                title=course.title,
                students=course.enrolments.count(),
                assignments=course.assignments.count(),
                tasks=course.tasks.count(),
            )
            ask_first(request, contents, *unsubmitted_warnings(items_of(course)))
            SiteEvent.objects.create(
                actor=scope.user, kind=SiteEvent.Kind.COURSE_DELETED, subject=course.title
            )
            setting_up.delete_course(course)
        messages.success(request, _("Deleted."))
        return redirect("teaching:home" if scope.user.may_teach else "/")
    return redirect("teaching:settings", course.pk)
