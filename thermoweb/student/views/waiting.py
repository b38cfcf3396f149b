"""A submission's page asks for news: first of the verdicts, then of the sheet.

Most requests in a rush are these, and the further behind the workers are, the more there are. So
"nothing yet" is answered before the session is read. The page's signed token earns that one
answer and nothing else: any news comes from the page's own view, behind the login.
"""

import math
import re
from datetime import datetime
from typing import Any, NamedTuple

from django.core.signing import Signer
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils import timezone
from django.utils.cache import add_never_cache_headers
from django.utils.crypto import constant_time_compare

from thermoweb.courses.models import Sheet, Submission
from thermoweb.courses.prepared import Prepared
from thermoweb.view_types import Handler

_SALT = "thermoweb.courses.views.waiting"  # Pages that are open hold tokens signed with it.
RESULT, SHEET = "result", "sheet"
# After so many seconds of waiting, a page asks again every so many milliseconds.
_PACE = {
    RESULT: ((60, 10_000), (5, 2000), (0, 500)),
    SHEET: ((15, 10_000), (3, 3000), (0, 1000)),
}
_TOKEN = re.compile(rf"([0-9]{{1,18}}):({RESULT}|{SHEET}):([0-9]{{1,12}}):[0-9]+:[\w-]+")


class Waiting(NamedTuple):
    """``since`` is a timestamp. The page keeps it, because the sweep resets ``queued_at``."""

    submission_id: int
    what: str
    since: int
    every_ms: int

    @property
    def token(self) -> str:
        return Signer(salt=_SALT).sign(":".join(map(str, self)))

    @property
    def slow(self) -> bool:
        return self.every_ms == _PACE[self.what][0][1]


class Question(NamedTuple):
    """What a page sent, not yet checked against anything."""

    token: str = ""
    submission_id: int = 0
    what: str = ""
    since: int = 0


def question_of(request: HttpRequest) -> Question:
    asking = request.method == "GET" and "HTTP_HX_REQUEST" in request.META
    found = _TOKEN.fullmatch(request.GET.get("waiting", "")) if asking else None
    return Question(found[0], int(found[1]), found[2], int(found[3])) if found else Question()


def waiting_for(asked: Question, sent: Submission, sheet: Sheet | None) -> Waiting | None:
    of_sheet = (sheet.status, sheet.queued_at) if sheet else ()
    return _waiting(asked, sent.pk, sent.status, sent.queued_at, *of_sheet)


def _waiting(
    asked: Question,
    pk: int,
    status: str,
    queued_at: datetime,
    sheet_status: str = "",
    sheet_queued_at: datetime | None = None,
) -> Waiting | None:
    if status == Submission.Status.PENDING:
        what = RESULT
    elif sheet_status == Sheet.Status.PENDING and sheet_queued_at:
        what, queued_at = SHEET, sheet_queued_at
    else:
        return None
    since = asked.since if asked.what == what else math.ceil(queued_at.timestamp())
    waited = max(0, timezone.now().timestamp() - since)
    return Waiting(pk, what, since, next(pause for after, pause in _PACE[what] if waited >= after))


@Prepared
def _state(pk: int) -> QuerySet[Submission, Any]:
    columns = "pk", "status", "queued_at", "sheet__status", "sheet__queued_at"
    return Submission.objects.filter(pk=pk).values_list(*columns)


def _nothing_new(asked: Question) -> bool:
    state = _state.first(asked.submission_id) if asked.token else None
    waiting = _waiting(asked, *state) if state else None
    return waiting is not None and constant_time_compare(waiting.token, asked.token)


def answer_polls(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        if not _nothing_new(question_of(request)):
            return get_response(request)
        response = HttpResponse(status=204)
        add_never_cache_headers(response)
        return response

    return middleware
