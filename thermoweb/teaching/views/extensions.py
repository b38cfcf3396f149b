"""More time or attempts for a student or a group. Assistants grant them in their own groups."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from thermoweb.courses.access import Scope, for_staff
from thermoweb.courses.effects.comparing import TERMS, Effect
from thermoweb.courses.effects.words import takes_away
from thermoweb.courses.models import Assignment, Extension
from thermoweb.courses.rules import extensions as rules
from thermoweb.teaching.forms.extensions import AmendForm
from thermoweb.teaching.views.common import require_same_zone
from thermoweb.web.confirming import confirmed
from thermoweb.web.pages import course_page
from thermoweb.web.requests import posted, refusals


@for_staff
def extensions(request: HttpRequest, scope: Scope) -> HttpResponse:
    initial = {"enrolment": request.GET.get("student"), "group": request.GET.get("group")}
    form = AmendForm(scope, posted(request), initial=initial)
    if form.is_valid():
        typed = form.cleaned_data
        whose = Extension(
            assignment=scope.assignment, enrolment=typed["enrolment"], group=typed["group"]
        )
        with refusals(request, form):
            with confirmed(request, scope, expected=_only_gives, **_reach(whose)) as action:
                require_same_zone(request, scope, form)
                assignment = get_object_or_404(Assignment, pk=scope.assignment.pk)
                unseen = form.unseen_warnings()
                if changed := rules.amend(assignment, scope.user, **typed):
                    action.warnings = unseen
            if changed:
                messages.success(request, _("Saved."))
            else:
                messages.warning(request, _("They have exactly this already, so nothing changed."))
            return redirect("teaching:extensions", scope.assignment.pk)
    return course_page(
        request, scope, "teaching/extensions.html", "course", form=form, granted=form.granted
    )


@for_staff
@require_POST
def withdraw(request: HttpRequest, scope: Scope) -> HttpResponse:
    with confirmed(request, scope, **_reach(scope.extension)):
        rules.withdraw(get_object_or_404(Extension, pk=scope.extension.pk), scope.user)
    messages.success(request, _("Deleted."))
    return redirect("teaching:extensions", scope.assignment.pk)


def _only_gives(effect: Effect) -> bool:
    return not takes_away(effect.kind, effect.before, effect.after)


def _reach(extension: Extension) -> dict[str, Any]:
    """Whom it can affect. The rules log an extension's terms themselves."""
    students = list(rules.students_of(extension).values_list("pk", flat=True))
    return {"assignment": extension.assignment_id, "students": students, "already_logged": TERMS}
