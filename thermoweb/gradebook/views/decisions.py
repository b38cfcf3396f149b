"""Overriding a step or a grade, and commenting."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from thermoweb.courses.access import Scope, for_staff
from thermoweb.courses.models import Override, Submission
from thermoweb.courses.rules import review
from thermoweb.courses.rules.remarks import overridden_grade
from thermoweb.gradebook.forms import CommentForm, StepForm, TotalForm, refusals_in
from thermoweb.gradebook.views.shared import show
from thermoweb.sheets.submissions import present_submission


@for_staff
def grade(request: HttpRequest, scope: Scope) -> HttpResponse:
    student, item = scope.enrolment, scope.item
    override = overridden_grade.first(student.pk, item.pk)
    current = item.grades.filter(enrolment=student).first()
    back = reverse("gradebook:student", args=[student.pk])
    if current and current.submission_id:
        back = reverse("gradebook:submission", args=[current.submission_id])
    if "remove" in request.POST:
        return _remove(request, scope, override, back)
    form = TotalForm(request.POST or None, initial=_initial(override))
    if form.is_valid():
        with refusals_in(form):
            review.override_total(student, item, actor=scope.user, **form.cleaned_data)
            messages.success(request, _("The grade has been changed."))
            return redirect(back)
    context = {"form": form, "override": override, "grade": current, "back": back}
    return show(request, scope, "grade", "gradebook", **context)


@for_staff
def step(request: HttpRequest, scope: Scope) -> HttpResponse:
    work, cell = scope.submission, request.GET.get("cell", "")
    context = step_context(work, cell)
    override = work.overrides.filter(cell=cell).first()
    back = reverse("gradebook:submission", args=[work.pk])
    if "remove" in request.POST:
        return _remove(request, scope, override, back)
    form = StepForm(request.POST or None, initial=_initial(override))
    if form.is_valid():
        with refusals_in(form):
            review.override_step(work, cell, actor=scope.user, **form.cleaned_data)
            messages.success(request, _("The step's credit has been changed."))
            return redirect(back)
    context |= {"form": form, "override": override, "back": back}
    return show(request, scope, "step", "gradebook", **context)


@for_staff
def comment(request: HttpRequest, scope: Scope) -> HttpResponse:
    work, cell = scope.submission, request.GET.get("cell", "")
    context = step_context(work, cell) if cell else {}
    comments = list(work.comments.filter(cell=cell).select_related("author"))
    back = reverse("gradebook:submission", args=[work.pk])
    if "remove" in request.POST:
        for note in comments:
            if str(note.pk) == request.POST["remove"]:
                review.remove_comment(note)
        return redirect(request.get_full_path())
    form = CommentForm(request.POST or None)
    if form.is_valid():
        with refusals_in(form):
            review.comment(work, cell, form.cleaned_data["text"], scope.user)
            messages.success(request, _("The comment has been added."))
            return redirect(back)
    context |= {"form": form, "comments": comments, "back": back}
    return show(request, scope, "comment", "gradebook", **context)


def step_context(work: Submission, cell: str) -> dict[str, Any]:
    """What ``_step.html`` shows of one answer."""
    if work.status != Submission.Status.MARKED:
        raise Http404
    view = present_submission(work, revealed=True, hints=True)
    for shown in view.steps:
        if answers := [answer for answer in shown.answers if answer.key == cell]:
            one_step = replace(
                view, steps=[replace(shown, answers=answers)], figures=[], remarks=[]
            )
            return {"one_step": one_step, "scored": answers[0].scored}
    raise Http404


def _initial(override: Override | None) -> dict[str, Any]:
    return {"points": override.points, "reason": override.reason} if override else {}


def _remove(
    request: HttpRequest, scope: Scope, override: Override | None, back: str
) -> HttpResponse:
    if override:
        review.remove_override(override, scope.user)
        messages.success(request, _("The override has been removed."))
    return redirect(back)
