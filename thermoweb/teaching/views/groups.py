"""Groups and lab teams."""

from django.contrib import messages
from django.db.models import Count, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from thermoweb.courses.access import Scope, for_teachers
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Group, Submission, Team
from thermoweb.courses.rules import sheets
from thermoweb.courses.rules.students import split_into_teams
from thermoweb.teaching.forms.students import NameForm, SplitForm
from thermoweb.teaching.views.common import page
from thermoweb.web.requests import posted, refusals


@for_teachers
def groups(request: HttpRequest, scope: Scope) -> HttpResponse:
    course, splitting = scope.course, "size" in request.POST
    form = NameForm(course.groups.all(), None if splitting else posted(request))
    form.fields["name"].label = _("New group")
    split = SplitForm(request.POST if splitting else None)
    if form.is_valid():
        course.groups.get_or_create(name=form.cleaned_data["name"])
    elif split.is_valid():
        free = list(course.enrolments.filter(active=True, team=None))
        made = split_into_teams(course, free, split.cleaned_data["size"], scope.user)
        messages.success(request, _("Teams made: {count}.").format(count=made))
    else:
        size = Count("enrolments", filter=Q(enrolments__active=True))
        counted = course.groups.annotate(size=size).order_by("sort_key", "id")
        teams = course.teams.prefetch_related("members")
        context = {"form": form, "split": split, "groups": counted, "teams": teams}
        return page(request, scope, "students", "groups", **context)
    return redirect("teaching:groups", course.pk)


@for_teachers
def group(request: HttpRequest, scope: Scope) -> HttpResponse:
    one = scope.group
    keep = _("Move its students to another group first.") if one.enrolments.exists() else ""
    return _edit(request, scope, one, scope.course.groups.all(), keep)


@for_teachers
def team(request: HttpRequest, scope: Scope) -> HttpResponse:
    one = scope.team
    keep = _("This team has a journal of readings, so it is kept.") if one.journals.exists() else ""
    return _edit(request, scope, one, scope.course.teams.all(), keep)


def _edit(
    request: HttpRequest,
    scope: Scope,
    one: Group | Team,
    kind: QuerySet[Group] | QuerySet[Team],
    keep: str,
) -> HttpResponse:
    """Rename it, or delete it unless there is a reason to ``keep`` it."""
    back = redirect("teaching:groups", scope.course.pk)
    if "delete" in request.POST:
        with refusals(request):
            if keep:
                raise Refused("in_use", keep)
            one.delete()
        return back
    form = NameForm(kind.exclude(pk=one.pk), posted(request), initial={"name": one.name})
    if not form.is_valid():
        return page(request, scope, "students", "rename", form=form, named=one)
    one.name = form.cleaned_data["name"]
    one.save()
    if isinstance(one, Group):  # Its name is printed on the sheets.
        work = Submission.objects.filter(enrolment__group=one)
        sheets.refresh(list(work.values_list("pk", flat=True)))
    return back
