import logging
from typing import Any

from django.http import FileResponse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter
from rest_framework.response import Response

from calc.marking import for_answers
from calc.task import unknown_name
from thermoweb.api import etags
from thermoweb.api.access import Call
from thermoweb.api.errors import MAX_FAULTS, Failure, Fault, fail
from thermoweb.api.operations.statements import problem_set
from thermoweb.api.paging import filtered, page
from thermoweb.api.results import result_of
from thermoweb.api.routing import operation
from thermoweb.api.shapes import submissions as shapes
from thermoweb.api.shapes.base import ViewQuery, page_of
from thermoweb.courses.models import Sheet, Submission
from thermoweb.courses.rules import marking, sheets, submitting
from thermoweb.courses.rules.task_stamps import require_stamp, task_stamp
from thermoweb.courses.rules.terms import standing
from thermoweb.courses.rules.work import Work
from thermoweb.ops.arrival import arrived_at
from thermoweb.sheets.presenting.words import said

logger = logging.getLogger(__name__)
_KEY, _REPLAYED = "Idempotency-Key", "Idempotent-Replayed"
_HEADERS = (
    OpenApiParameter(
        _KEY,
        {"type": "string", "maxLength": submitting.MAX_KEY},
        OpenApiParameter.HEADER,
        description="Any text that is new for this student and task, such as a UUID.",
    ),
    OpenApiParameter(
        _REPLAYED,
        bool,
        OpenApiParameter.HEADER,
        description="True if the key had been used, and this is the earlier submission.",
        response=[202],
    ),
)
_FILTERS = {
    "student_id": "enrolment",
    "assignment_id": "item__assignment",
    "item_id": "item",
    "status": "status",
    "since": "arrived_at__gte",
}


@operation(
    shapes.SubmissionSummary,
    status=202,
    body=shapes.NewSubmission,
    students=True,
    headers=_HEADERS,
    if_match=etags.IfMatch("The `ETag` of the statement that the answers were worked out from."),
)
def submit(call: Call) -> Response:
    """Submit a student's answers.

    The reply means that the work is stored; poll its `url` for the verdicts. Any 4xx means that
    nothing was stored and no attempt used. The same `Idempotency-Key` with the same answers gives
    the first submission back, even if both are sent at once or the deadline has since passed.
    """
    arrival, scope = arrived_at(call.request._request), call.scope
    work = Work(**{"language": scope.course.language, **call.body})
    key, stamp = call.request.headers.get(_KEY, ""), _stamp_seen(call)
    earlier = scope.enrolment.submissions.filter(item=scope.item, idempotency_key=key)
    if not (key and earlier.exists()) and (unknown := _unknown(call, work)):
        # Why they may not submit at all comes first: a closed task's steps stay unnamed.
        if refusal := standing(scope.enrolment, scope.item, arrival).refusal:
            raise refusal
        if stamp is not None:  # They may be the steps of the version that was read.
            require_stamp(scope.enrolment, scope.item, stamp)
        raise Failure(400, *unknown)
    submission, created = submitting.submit(
        scope.enrolment, scope.item, work, key, arrival, stamp=stamp
    )
    response: Response = submit.respond(call, submission)
    response[_REPLAYED] = "false" if created else "true"
    return response


def _stamp_seen(call: Call) -> str | None:
    """Of several tags in ``If-Match``, the one that fits, if any does."""
    tags = etags.asked_for(call.request)
    if tags is None:
        return None
    if len(tags) == 1:
        return tags[0]
    now = task_stamp(call.scope.enrolment, call.scope.item)
    return now if now in tags else tags[0]


def _unknown(call: Call, work: Work) -> list[Fault]:
    """A misspelt key would be marked as a blank step, and cost the student an attempt."""
    answers = work.columns()["answers"]
    problem = for_answers(problem_set(call.scope.enrolment, call.scope.item), answers)
    parts = (
        ("answers", answers, problem.fields),
        ("responses", work.responses, problem.task.questions),
    )
    found = [(name, key, known) for name, sent, known in parts for key in sent if key not in known]
    return [
        Fault("unknown", f"{name}.{key}", said(unknown_name(key[:100], list(known))))
        for name, key, known in found[:MAX_FAULTS]
    ]


@operation(page_of(shapes.SubmissionSummary), query=shapes.SubmissionQuery, students=True)
def list_submissions(call: Call) -> dict[str, Any]:
    """List a course's submissions.

    To keep grades in step, follow the grade changes instead.
    """
    rows = Submission.objects.filter(item__assignment__course=call.scope.course)
    if call.token.student_id:
        rows = rows.filter(enrolment=call.token.student_id, item__assignment__published=True)
    light = rows.select_related("item", "result").defer("result__marking", "answers", "givens")
    return page(call, filtered(call, light, _FILTERS))


@operation(shapes.Submission, query=ViewQuery, students=True)
def get_submission(call: Call) -> Response:
    """Read a submission, with its verdicts and diagnoses.

    While it is `pending`, `Retry-After` says when to ask again.
    """
    submission, teacher = call.scope.submission, call.teachers_view()
    marked = submission.status == Submission.Status.MARKED
    vars(submission)["shown"] = result_of(call, submission, teacher) if marked else None
    response: Response = get_submission.respond(call, submission)
    if submission.status == Submission.Status.PENDING:
        response["Retry-After"] = 1
    return response


@operation(None, students=True, responses={(200, "application/pdf"): OpenApiTypes.BINARY})
def get_sheet(call: Call) -> FileResponse:
    """Download a submission's sheet.

    It is the student's copy, so it has the solution only after the reveal. While it is being
    prepared the reply is 409, with the code `sheet_pending` and `Retry-After`.
    """
    submission = call.scope.submission
    sheet = sheets.current_sheet(submission)
    if (sheet or submission).status == Sheet.Status.FAILED:
        raise fail(409, "sheet_failed", None, _("The sheet could not be prepared. Ask to retry."))
    if sheet and sheet.status == Sheet.Status.READY:
        name = f"{submission.item.task.slug}-{submission.pk}.pdf"
        try:
            return FileResponse(sheet.file.open("rb"), as_attachment=True, filename=name)
        except OSError:
            logger.exception("Could not open %s", sheet.file.name)
            sheets.refresh([sheet.pk])
    raise Failure(
        409, Fault("sheet_pending", None, _("The sheet is not ready yet.")), retry_after=2
    )


@operation(shapes.SubmissionSummary, status=202, students=True)
def retry_submission(call: Call) -> Submission:
    """Try a failed marking or a failed sheet again.

    It does nothing if neither has failed. Marking failed work takes back the attempt that was
    refunded, so one must be left.
    """
    if refusal := marking.retry_refusal(call.scope.submission):
        raise refusal
    marking.retry(call.scope.submission)
    return Submission.objects.get(pk=call.scope.submission.pk)
