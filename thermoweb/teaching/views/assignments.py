"""Assignments: their settings, their tasks, and how each step is marked."""

from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calc.quantities import Quantity, Role
from calc.units import unit_label
from thermoweb.courses.access import Scope, for_staff, for_teachers
from thermoweb.courses.effects.comparing import TERMS
from thermoweb.courses.effects.expecting import of_kinds
from thermoweb.courses.effects.recording import TOTALS_ONLY
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Assignment, AssignmentTask, Submission
from thermoweb.courses.rules import setting_up
from thermoweb.courses.rules.grades import grading
from thermoweb.courses.rules.regrading import settings_changed
from thermoweb.courses.rules.tasks import calc_task, revision_of
from thermoweb.language import page_language
from thermoweb.teaching.forms import assignments as forms
from thermoweb.teaching.views.common import require_same_zone, unsubmitted_warnings
from thermoweb.web.assignment_forms import AssignmentForm
from thermoweb.web.confirming import confirmed
from thermoweb.web.fields import changes_in_words
from thermoweb.web.pages import course_page
from thermoweb.web.requests import ids, picked, posted, refusals
from thermoweb.web.shown import keep_others_edits, require_unchanged


@for_teachers
def add(request: HttpRequest, scope: Scope) -> HttpResponse:
    new = Assignment(course=scope.course)
    initial = {"tasks": request.GET.getlist("task")}
    form = forms.NewAssignmentForm(posted(request), instance=new, initial=initial)
    if form.is_valid():
        with refusals(request, form):
            with confirmed(request, scope, assignment=TOTALS_ONLY) as action:
                require_same_zone(request, scope, form)
                action.reason = _("Assignment added: {title}").format(title=new.title)
                setting_up.add_assignment(new, dict.fromkeys(form.cleaned_data["tasks"]))
            return redirect("teaching:assignment", new.pk)
    return course_page(request, scope, "teaching/assignment_form.html", "course", form=form)


@for_staff
def assignment(request: HttpRequest, scope: Scope) -> HttpResponse:
    """A post saves the tasks' weights."""
    one = scope.assignment
    if request.method != "POST":
        weights = _weight_forms(request, one)
    elif not scope.is_teacher:
        raise PermissionDenied
    else:
        with confirmed(request, scope, assignment=one.pk) as action:
            weights = _weight_forms(request, one)
            keep_others_edits(*weights)
            if valid := not any(form.errors for form in weights):
                changed = [form for form in weights if form.is_bound and form.has_changed()]
                action.reason = "; ".join(changes_in_words(*changed))
                typed = {form.item.pk: form.cleaned_data["weight"] for form in changed}
                setting_up.set_weights(one, typed, scope.user, action.reason)
        if valid:
            return _saved(request, one, regrade=False)
    return course_page(
        request,
        scope,
        "teaching/assignment.html",
        "course",
        assignment=one,
        weights=weights,
        order=[form.item.pk for form in weights],
        add_task=forms.AddTaskForm(one) if scope.is_teacher else None,
        students=scope.students().filter(active=True).only("name", "course"),
        groups=scope.groups(),
        site=request.build_absolute_uri("/").rstrip("/"),
    )


def _weight_forms(request: HttpRequest, one: Assignment) -> list[forms.WeightForm]:
    return [forms.WeightForm(item, posted(request)) for item in one.items.select_related("task")]


@for_teachers
def settings(request: HttpRequest, scope: Scope) -> HttpResponse:
    one = scope.assignment
    if request.method != "POST":
        form = AssignmentForm(instance=one)
        return course_page(
            request, scope, "teaching/assignment_form.html", "course", form=form, editing=True
        )
    with confirmed(request, scope, assignment=one.pk, expected=of_kinds(TERMS)) as action:
        form = AssignmentForm(request.POST, instance=get_object_or_404(Assignment, pk=one.pk))
        keep_others_edits(form)
        with refusals(request, form):
            require_same_zone(request, scope, form)
        if form.is_valid() and (changes := changes_in_words(form)):
            action.reason = "; ".join(changes)
            settings_changed(form.save(), scope.user, action.reason)
    if not form.is_valid():
        return course_page(
            request, scope, "teaching/assignment_form.html", "course", form=form, editing=True
        )
    return _saved(request, one, regrade="carried_credit" in form.changed_data)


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
    one, pressed = scope.assignment, request.POST
    with refusals(request):
        if "delete" in pressed:
            _delete(request, scope)
            messages.success(request, _("Deleted."))
            return redirect("teaching:course", scope.course.pk)
        if "earlier" in pressed:
            _move_up(request, scope, scope.course.assignments.all(), one.pk)
        elif "up" in pressed:
            _move_up(request, scope, one.items.all(), _pressed_item(request, one, "up").pk)
        elif "remove" in pressed:
            _remove_task(request, scope)
        else:
            _add_task(request, scope)
    if "earlier" in pressed:
        return redirect("teaching:course", scope.course.pk)
    return redirect("teaching:assignment", one.pk)


def _delete(request: HttpRequest, scope: Scope) -> None:
    with confirmed(request, scope, assignment=TOTALS_ONLY) as action:
        one = get_object_or_404(Assignment, pk=scope.assignment.pk)
        action.reason = _("Assignment deleted: {title}").format(title=one.title)
        action.warnings = [_("This can't be undone."), *unsubmitted_warnings(one.items.all())]
        setting_up.delete_assignment(one)


def _move_up(request: HttpRequest, scope: Scope, siblings: QuerySet[Any], pk: int) -> None:
    with grading(scope.course.pk):
        require_unchanged(request, list(siblings.values_list("pk", flat=True)))
        setting_up.move_up(siblings, pk)


def _remove_task(request: HttpRequest, scope: Scope) -> None:
    with confirmed(request, scope, assignment=scope.assignment.pk) as action:
        item = _pressed_item(request, scope.assignment, "remove")
        action.reason = _("Task removed: {task}").format(task=item)
        action.warnings = unsubmitted_warnings([item])
        if item.step_weights or item.tolerances:
            action.warnings.append(_("The weights and tolerances that you gave its steps go too."))
        setting_up.remove_item(item, scope.user)


def _add_task(request: HttpRequest, scope: Scope) -> None:
    one = scope.assignment
    with confirmed(request, scope, assignment=one.pk) as action:
        form = forms.AddTaskForm(one, request.POST)
        if not form.is_valid():
            raise Refused("task", _("This task is already in the assignment, or has been deleted."))
        action.reason = setting_up.extend_assignment(one, form.cleaned_data["task"], scope.user)


def _pressed_item(request: HttpRequest, one: Assignment, button: str) -> AssignmentTask:
    if item := one.items.filter(pk__in=ids(request.POST, button)[:1]).first():
        return item
    raise Refused("gone", _("This task is not in the assignment."))


@for_staff
def preview(request: HttpRequest, scope: Scope) -> HttpResponse:
    item = picked(scope.assignment.items.all(), request.GET, "item")
    student = picked(scope.students(), request.GET, "student")
    return redirect("courses:preview", item.pk, student.pk)


@for_teachers
def steps(request: HttpRequest, scope: Scope) -> HttpResponse:
    one = scope.assignment
    if request.method != "POST":
        return _steps_page(request, scope, _step_forms(request, scope.item))
    rows: list[forms.StepForm] = []
    with refusals(request):
        # Nobody is affected until a regrade, which has a preview of its own.
        with confirmed(request, scope, assignment=one.pk, students=[]) as action:
            item = get_object_or_404(one.items, pk=scope.item.pk)
            rows = _step_forms(request, item)
            keep_others_edits(*rows)
            if any(row.errors for row in rows):
                return _steps_page(request, scope, rows)
            if changed := [row for row in rows if row.is_bound and row.has_changed()]:
                action.reason = f"{item}. " + "; ".join(changes_in_words(*changed))
                _save_steps(item, changed, [row.step for row in rows])
        return _saved(request, one, regrade=bool(changed))
    return _steps_page(request, scope, rows)


def _step_forms(request: HttpRequest, item: AssignmentTask) -> list[forms.StepForm]:
    found: dict[str, Quantity] = {}
    for part in calc_task(revision_of(item)).quantities:
        if part.role is Role.STEP:
            found.setdefault(part.key, part)
    return [forms.StepForm(item, step, posted(request)) for step in found.values()]


def _steps_page(request: HttpRequest, scope: Scope, rows: list[forms.StepForm]) -> HttpResponse:
    units = [unit_label(row.step.unit, page_language()) for row in rows]
    return course_page(
        request, scope, "teaching/steps.html", "course", rows=zip(rows, units, strict=True)
    )


def _save_steps(item: AssignmentTask, changed: list[forms.StepForm], every: list[Quantity]) -> None:
    weights = item.step_weights | {row.step.key: row.own_weight() for row in changed}
    tolerances = item.tolerances | {row.step.key: row.own_tolerance() for row in changed}
    item.step_weights = {key: weight for key, weight in weights.items() if weight is not None}
    item.tolerances = {key: limits for key, limits in tolerances.items() if limits}
    if not any(item.step_weights.get(step.key, step.weight) for step in every):
        raise Refused("no_steps", _("At least one step must be marked."))
    item.save(update_fields=["step_weights", "tolerances"])
