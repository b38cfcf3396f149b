"""Overriding a step or a grade, and commenting."""

from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import replace
from functools import partial
from typing import Any

from django.contrib import messages
from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.translation import gettext as _

from thermoweb.courses.access import Scope, for_staff
from thermoweb.courses.effects.comparing import GRADES, Effect
from thermoweb.courses.effects.recording import Action
from thermoweb.courses.effects.words import falls
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Cause, Override, Submission, TaskGrade
from thermoweb.courses.rules import review
from thermoweb.courses.scales import format_points
from thermoweb.gradebook.forms import CommentForm, StepForm, TotalForm
from thermoweb.sheets.submissions import present_submission
from thermoweb.web.confirming import confirmed
from thermoweb.web.pages import course_page
from thermoweb.web.requests import ids, posted, refusals
from thermoweb.web.shown import keep_others_edits, require_unchanged


@for_staff
def grade(request: HttpRequest, scope: Scope) -> HttpResponse:
    student, item = scope.enrolment, scope.item
    current = item.grades.filter(enrolment=student).first()
    back = reverse("gradebook:student", args=[student.pk])
    if current and current.submission_id:
        back = reverse("gradebook:submission", args=[current.submission_id])
    stored = item.overrides.filter(enrolment=student, submission=None)
    save = partial(review.override_total, student, item)
    form, done = _override_form(request, scope, TotalForm, stored, save)
    if done:
        messages.success(request, done)
        return redirect(back)
    context = {"form": form, "grade": current, "back": back, **_about(stored.first())}
    return course_page(request, scope, "gradebook/grade.html", "gradebook", **context)


@for_staff
def step(request: HttpRequest, scope: Scope) -> HttpResponse:
    work, cell = scope.submission, request.GET.get("cell", "")
    context = step_context(work, cell)
    back = reverse("gradebook:submission", args=[work.pk])
    stored, save = work.overrides.filter(cell=cell), partial(review.override_step, work, cell)
    form, done = _override_form(request, scope, StepForm, stored, save)
    if done:
        messages.success(request, done)
        say_if_grade_stays(request, work)
        return redirect(back)
    context |= {"form": form, "back": back, "grade": grade_of(work), **_about(stored.first())}
    return course_page(request, scope, "gradebook/step.html", "gradebook", **context)


def _override_form(
    request: HttpRequest,
    scope: Scope,
    form_class: type[TotalForm],
    stored: QuerySet[Override],
    save: Callable[..., Override],
) -> tuple[TotalForm, str]:
    """The form, and once a POST has been acted on, what to say of it."""
    if request.method != "POST":
        return form_class(initial=_initial(stored.first())), ""
    if "remove" in request.POST:
        return _remove(request, scope, form_class, stored)
    with deciding(request, scope):
        form = form_class(request.POST, initial=_initial(stored.first()))
        keep_others_edits(form)
        if form.is_valid() and form.has_changed():
            with refusals(request, form):
                save(actor=scope.user, **form.cleaned_data)
    if not form.is_valid():
        return form, ""
    return form, str(form.saved) if form.has_changed() else _("Nothing was changed.")


def _remove(
    request: HttpRequest, scope: Scope, form_class: type[TotalForm], stored: QuerySet[Override]
) -> tuple[TotalForm, str]:
    """The page doesn't show the grade that comes back, so one that falls is asked about."""
    reason = request.POST.get("reason", "")
    try:
        with deciding(request, scope, lambda one: not falls(one.kind, one.before, one.after)):
            if override := stored.first():
                require_unchanged(request, _initial(override))
                # The field starts with the override's own reason, which is none for removing it.
                retyped = reason.split() != override.reason.split()
                review.remove_override(override, scope.user, reason if retyped else "")
    except Refused as refused:
        messages.error(request, refused.message)
        initial = _initial(stored.first())
        return form_class({**initial, "reason": reason}, initial=initial), ""
    gone = _("The override had already been removed.")
    return form_class(), _("The override has been removed.") if override else gone


def _initial(override: Override | None) -> dict[str, Any]:
    return {"points": override.points, "reason": override.reason} if override else {}


def _about(override: Override | None) -> dict[str, Any]:
    return {"override": override, "state": _initial(override)}


@for_staff
def comment(request: HttpRequest, scope: Scope) -> HttpResponse:
    work, cell = scope.submission, request.GET.get("cell", "")
    context = step_context(work, cell) if cell else {}
    comments = work.comments.filter(cell=cell).select_related("author")
    back = reverse("gradebook:submission", args=[work.pk])
    if "remove" in request.POST:
        if note := comments.filter(pk__in=ids(request.POST, "remove")[:1]).first():
            review.remove_comment(note)
            messages.success(request, _("The comment has been removed."))
        else:
            messages.info(request, _("The comment had already been removed."))
        return redirect(request.get_full_path())
    form = CommentForm(posted(request))
    if form.is_valid():
        with refusals(request, form):
            review.comment(work, cell, form.cleaned_data["text"], scope.user)
            messages.success(request, _("The comment has been added."))
            return redirect(back)
    context |= {"form": form, "comments": comments, "back": back}
    return course_page(request, scope, "gradebook/comment.html", "gradebook", **context)


def deciding(
    request: HttpRequest,
    scope: Scope,
    expected: Callable[[Effect], bool] = lambda effect: effect.kind in GRADES,
) -> AbstractContextManager[Action]:
    """For a decision about one student's work, whose form spells out the points."""
    reach: dict[str, Any] = {
        "students": [scope.enrolment.pk],
        "assignment": scope.item.assignment_id,
    }
    return confirmed(request, scope, expected=expected, cause=Cause.OVERRIDE, **reach)


def grade_of(work: Submission) -> TaskGrade | None:
    return TaskGrade.objects.filter(enrolment=work.enrolment_id, item=work.item_id).first()


def say_if_grade_stays(request: HttpRequest, work: Submission) -> None:
    """After a change to an attempt's points that the grade doesn't follow."""
    current = grade_of(work)
    if current and current.overridden:
        message = _("The grade for the task stays %(points)s, because it was set by hand.")
        messages.warning(request, message % {"points": format_points(current.points)})
    elif current and current.submission_id != work.pk:
        message = _("The grade for the task is %(points)s, from another attempt.")
        messages.info(request, message % {"points": format_points(current.points)})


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
