"""Assignments: their settings, their tasks, and how each step is marked."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calc.quantities import Quantity, Role
from calc.units import unit_label
from thermoweb.courses.access import Scope, for_staff, for_teachers
from thermoweb.courses.effects.comparing import TERMS, Effect
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Assignment, AssignmentTask, Submission
from thermoweb.courses.rules import setting_up
from thermoweb.courses.rules.grades import grading
from thermoweb.courses.rules.regrading import settings_changed
from thermoweb.courses.rules.tasks import calc_task, revision_of
from thermoweb.language import page_language
from thermoweb.teaching.forms import assignments as forms
from thermoweb.teaching.views.common import page
from thermoweb.web.assignment_forms import AssignmentForm
from thermoweb.web.confirming import confirmed
from thermoweb.web.fields import changes_in_words
from thermoweb.web.requests import picked, posted, refusals
from thermoweb.web.shown import keep_others_edits


@for_teachers
def add(request: HttpRequest, scope: Scope) -> HttpResponse:
    form = forms.NewAssignmentForm(
        posted(request),
        instance=Assignment(course=scope.course),
        initial={"tasks": request.GET.getlist("task")},
    )
    if form.is_valid():
        setting_up.add_assignment(form.instance, dict.fromkeys(form.cleaned_data["tasks"]))
        return redirect("teaching:assignment", form.instance.pk)
    return page(request, scope, "course", "assignment_form", form=form)


@for_staff
def assignment(request: HttpRequest, scope: Scope) -> HttpResponse:
    """A post saves the tasks' weights."""
    one = scope.assignment
    if request.method == "POST" and not scope.is_teacher:
        raise PermissionDenied
    weights = [forms.WeightForm(item, posted(request)) for item in one.items.select_related("task")]
    if request.method == "POST" and not [form for form in weights if not form.is_valid()]:
        with grading(one.course_id):
            for form in weights:
                one.items.filter(pk=form.item.pk).update(weight=form.cleaned_data["weight"])
            changes = [line for form in weights for line in changes_in_words(form)]
            settings_changed(one, scope.user, "; ".join(changes))
        messages.success(request, _("Saved."))
        return redirect("teaching:assignment", one.pk)
    return page(
        request,
        scope,
        "course",
        "assignment",
        assignment=one,
        weights=weights,
        add_task=forms.AddTaskForm(one) if scope.is_teacher else None,
        students=scope.students().filter(active=True).only("name", "course"),
        groups=scope.groups(),
        site=request.build_absolute_uri("/").rstrip("/"),
    )


@for_teachers
def settings(request: HttpRequest, scope: Scope) -> HttpResponse:
    one = scope.assignment
    if request.method != "POST":
        form = AssignmentForm(instance=one)
        return page(request, scope, "course", "assignment_form", form=form, editing=True)
    with confirmed(request, scope, assignment=one.pk, expected=_is_typed_term) as action:
        form = AssignmentForm(request.POST, instance=Assignment.objects.get(pk=one.pk))
        keep_others_edits(form)
        if form.is_valid() and form.has_changed():
            action.reason = "; ".join(changes_in_words(form))
            settings_changed(form.save(), scope.user, action.reason)
    if not form.is_valid():
        return page(request, scope, "course", "assignment_form", form=form, editing=True)
    return _saved(request, one, regrade="carried_credit" in form.changed_data)


def _is_typed_term(effect: Effect) -> bool:
    return effect.kind in TERMS


def _saved(request: HttpRequest, one: Assignment, regrade: bool) -> HttpResponse:
    """Lead on to a regrade when work has been marked by the old rules."""
    if regrade and Submission.objects.filter(item__assignment=one).exists():
        message = _("Saved. Work already marked keeps its marks until you regrade it.")
        messages.warning(request, message)
        return redirect("gradebook:regrade_start", one.pk)
    messages.success(request, _("Saved."))
    return redirect("teaching:assignment", one.pk)


@for_teachers
@require_POST
def arrange(request: HttpRequest, scope: Scope) -> HttpResponse:
    """Add, move or remove a task; move or delete the assignment."""
    one, data = scope.assignment, request.POST
    with refusals(request):
        if "delete" in data:
            setting_up.delete_assignment(one)
            messages.success(request, _("Deleted."))
            return redirect("teaching:course", scope.course.pk)
        if "earlier" in data:
            setting_up.move_up(scope.course.assignments.all(), one.pk)
            return redirect("teaching:course", scope.course.pk)
        if "up" in data:
            setting_up.move_up(one.items.all(), picked(one.items.all(), data, "up").pk)
        elif "remove" in data:
            setting_up.remove_item(picked(one.items.all(), data, "remove"), scope.user)
        elif (form := forms.AddTaskForm(one, data)).is_valid():
            setting_up.extend_assignment(one, form.cleaned_data["task"], scope.user)
    return redirect("teaching:assignment", one.pk)


@for_staff
def preview(request: HttpRequest, scope: Scope) -> HttpResponse:
    item = picked(scope.assignment.items.all(), request.GET, "item")
    student = picked(scope.students(), request.GET, "student")
    return redirect("courses:preview", item.pk, student.pk)


@for_teachers
def steps(request: HttpRequest, scope: Scope) -> HttpResponse:
    item = scope.item
    found: dict[str, Quantity] = {}
    for part in calc_task(revision_of(item)).quantities:
        if part.role is Role.STEP:
            found.setdefault(part.key, part)
    rows = [forms.StepForm(item, step, posted(request)) for step in found.values()]
    if request.method == "POST" and not [row for row in rows if not row.is_valid()]:
        with refusals(request):
            return _saved(request, item.assignment, regrade=_save_steps(item, rows))
    units = [unit_label(row.step.unit, page_language()) for row in rows]
    return page(request, scope, "course", "steps", rows=zip(rows, units, strict=True))


def _save_steps(item: AssignmentTask, rows: list[forms.StepForm]) -> bool:
    """True if anything changed."""
    weights = {row.step.key: own for row in rows if (own := row.own_weight()) is not None}
    tolerances = {row.step.key: limits for row in rows if (limits := row.own_tolerance())}
    if not any(weights.get(row.step.key, row.step.weight) for row in rows):
        raise Refused("no_steps", _("At least one step must be marked."))
    changed = (weights, tolerances) != (item.step_weights, item.tolerances)
    item.step_weights, item.tolerances = weights, tolerances
    item.save(update_fields=["step_weights", "tolerances"])
    return changed
