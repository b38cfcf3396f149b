"""More time or attempts for a student or a group. Assistants grant them in their own groups."""

from django.contrib import messages
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from thermoweb.courses.access import Scope, for_staff
from thermoweb.courses.rules import extensions as rules
from thermoweb.teaching.views.common import page
from thermoweb.web.assignment_forms import ExtensionForm
from thermoweb.web.requests import posted, refusals


@for_staff
def extensions(request: HttpRequest, scope: Scope) -> HttpResponse:
    form = ExtensionForm(scope, posted(request), initial={"enrolment": request.GET.get("student")})
    if form.is_valid():
        with refusals(request, form):
            rules.extend(scope.assignment, scope.user, **form.cleaned_data)
            messages.success(request, _("Saved."))
            return redirect("teaching:extensions", scope.assignment.pk)
    visible = Q(enrolment__in=scope.students()) | Q(group__in=scope.groups())
    granted = scope.assignment.extensions.filter(visible)
    related = granted.select_related("enrolment", "group", "granted_by")
    return page(request, scope, "course", "extensions", form=form, granted=related)


@for_staff
@require_POST
def withdraw(request: HttpRequest, scope: Scope) -> HttpResponse:
    rules.withdraw(scope.extension, scope.user)
    messages.success(request, _("Deleted."))
    return redirect("teaching:extensions", scope.assignment.pk)
