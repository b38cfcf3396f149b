"""Groups and lab teams."""

from typing import Any

from django.contrib import messages
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _

from thermoweb.courses.access import Scope, for_teachers
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Group, Submission, Team
from thermoweb.courses.models.people import BY_GROUP
from thermoweb.courses.rules import sheets
from thermoweb.courses.rules.grades import grading
from thermoweb.courses.rules.students import split_into_teams
from thermoweb.teaching.forms.students import NameForm, SplitForm
from thermoweb.teaching.views.moving import changing_students, mention_earlier_work
from thermoweb.web.pages import course_page
from thermoweb.web.requests import posted, refusals
from thermoweb.web.shown import keep_others_edits


@for_teachers
def groups(request: HttpRequest, scope: Scope) -> HttpResponse:
    course, splitting = scope.course, "size" in request.POST
    form = NameForm(course.groups.all(), None if splitting else posted(request))
    form.fields["name"].label = _("New group")
    split = SplitForm(request.POST if splitting else None)
    if form.is_valid():
        course.groups.get_or_create(name=form.cleaned_data["name"])
    elif split.is_valid():
        with changing_students(request, scope, None) as action:
            students = list(course.enrolments.filter(active=True, team=None).order_by(*BY_GROUP))
            made = split_into_teams(course, students, split.cleaned_data["size"], scope.user)
        messages.success(request, _("Teams made: {count}.").format(count=made))
        mention_earlier_work(request, action)
    else:
        size = Count("enrolments", filter=Q(enrolments__active=True))
        counted = course.groups.annotate(size=size).order_by("sort_key", "id")
        teams = course.teams.prefetch_related("members")
        context = {"form": form, "split": split, "groups": counted, "teams": teams}
        return course_page(request, scope, "teaching/groups.html", "students", **context)
    return redirect("teaching:groups", course.pk)


@for_teachers
def group(request: HttpRequest, scope: Scope) -> HttpResponse:
    if "delete" in request.POST:
        in_use = _("Move its students to another group first.")
        return _delete(request, scope, scope.group, scope.group.enrolments.all(), in_use)
    return _rename(request, scope, scope.group, scope.course.groups.all())


@for_teachers
def team(request: HttpRequest, scope: Scope) -> HttpResponse:
    if "delete" in request.POST:
        in_use = _("This team has a journal of readings, so it is kept.")
        return _delete(request, scope, scope.team, scope.team.journals.all(), in_use)
    return _rename(request, scope, scope.team, scope.course.teams.all())


def _delete(
    request: HttpRequest, scope: Scope, one: Group | Team, contents: QuerySet[Any], in_use: str
) -> HttpResponse:
    """Refused, with the message ``in_use``, while it has any ``contents``."""
    with refusals(request):
        with changing_students(request, scope, None if isinstance(one, Team) else []) as action:
            if contents.exists():
                raise Refused("in_use", in_use)
            action.reason = _("Deleting “{name}”").format(name=one.name)
            one.delete()
        messages.success(request, _("Deleted."))
        mention_earlier_work(request, action)
    return redirect("teaching:groups", scope.course.pk)


def _rename(
    request: HttpRequest, scope: Scope, one: Group | Team, kind: QuerySet[Any]
) -> HttpResponse:
    others = kind.exclude(pk=one.pk)
    if request.method != "POST":
        form = NameForm(others, initial={"name": one.name})
        return course_page(request, scope, "teaching/rename.html", "students", form=form, named=one)
    with grading(scope.course.pk):
        one = get_object_or_404(kind, pk=one.pk)
        form = NameForm(others, request.POST, initial={"name": one.name})
        keep_others_edits(form)
        if form.is_valid() and form.has_changed():
            one.name = form.cleaned_data["name"]
            one.save(update_fields=["name"])
            if isinstance(one, Group):  # Its name is printed on the sheets.
                work = Submission.objects.filter(enrolment__group=one)
                sheets.refresh(list(work.values_list("pk", flat=True)))
    if not form.is_valid():
        return course_page(request, scope, "teaching/rename.html", "students", form=form, named=one)
    return redirect("teaching:groups", scope.course.pk)
