"""A submission as the staff see it, reference values and all."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from thermoweb.courses.access import Scope, for_staff
from thermoweb.courses.models import Sheet, Submission
from thermoweb.courses.rules import marking
from thermoweb.courses.rules.givens import problem_of
from thermoweb.courses.rules.review import CONCLUSION
from thermoweb.courses.rules.tasks import calc_task
from thermoweb.gradebook.words import cell_name, said, step_names
from thermoweb.sheets.presenting import present_task
from thermoweb.sheets.submissions import present_submission
from thermoweb.web.pages import course_page, reloading


@for_staff
@require_safe
def submission(request: HttpRequest, scope: Scope) -> HttpResponse:
    work, item, student = scope.submission, scope.item, scope.enrolment
    names = step_names(item)
    attempts = item.submissions.filter(enrolment=student).select_related("result")
    context: dict[str, Any] = {
        "submission": work,
        "attempts": attempts.defer("result__marking"),
        "grade": item.grades.filter(enrolment=student).first(),
        "contests": [(one, cell_name(names, one.cell)) for one in work.contests.all()],
        "texts": texts_of(work),
        "sheet_failed": Sheet.objects.filter(pk=work.pk, status=Sheet.Status.FAILED).exists(),
    }
    if work.status == Submission.Status.MARKED:
        context["view"] = present_submission(work, revealed=True, hints=True)
        context["task"] = present_task(problem_of(work))
    else:
        context["typed"] = [(cell_name(names, cell), text) for cell, text in work.answers.items()]
    response = course_page(request, scope, "gradebook/submission.html", "gradebook", **context)
    return reloading(response, work.status == Submission.Status.PENDING)


@for_staff
@require_POST
def retry(request: HttpRequest, scope: Scope) -> HttpResponse:
    if refused := marking.retry_refusal(scope.submission):
        messages.error(request, refused.message)
    elif marking.retry(scope.submission):
        messages.success(request, _("It has been queued again."))
    else:
        messages.info(request, _("It has already been tried again."))
    return redirect("gradebook:submission", scope.submission.pk)


def texts_of(work: Submission) -> list[dict[str, Any]]:
    """The conclusion and the answers to control questions that were written, with their marks."""
    questions = calc_task(work.revision).questions
    asked = {key: said(question) for key, question in questions.items()}
    written = {**work.responses, CONCLUSION: work.conclusion}
    marks = {mark.key: mark for mark in work.written_marks.all()}
    return [
        {"key": key, "question": question, "text": written[key], "mark": marks.get(key)}
        for key, question in {**asked, CONCLUSION: _("Conclusion")}.items()
        if written.get(key, "").strip()
    ]
