"""A submission's page asks for news: first of the verdicts, then of the sheet.

Most requests in a rush are these, and the further behind the workers are, the more there are. So
"nothing yet" is answered before the session is read. The page's signed token earns that one
answer and nothing else: any news comes from the page's own view, behind the login.
"""

from collections.abc import Callable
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

Handler = Callable[[HttpRequest], HttpResponseBase]
RESULT, SHEET = "result", "sheet"
# After so many seconds of waiting, a page asks again every so many milliseconds.
_PACE = {
    RESULT: ((60, 10_000), (5, 2000), (0, 500)),
    SHEET: ((15, 10_000), (3, 3000), (0, 1000)),
}


class Waiting(NamedTuple):
    submission_id: int
    what: str
    every_ms: int

    @property
    def token(self) -> str:
        return Signer(salt=__name__).sign(":".join(map(str, self)))

    @property
    def slow(self) -> bool:
        return self.every_ms == _PACE[self.what][0][1]


def waiting_for(sent: Submission, sheet: Sheet | None) -> Waiting | None:
    of_sheet = (sheet.status, sheet.queued_at) if sheet else ()
    return _waiting(sent.pk, sent.status, sent.queued_at, *of_sheet)


def _waiting(
    pk: int, status: str, since: datetime, sheet: str = "", sheet_since: datetime | None = None
) -> Waiting | None:
    if status == Submission.Status.PENDING:
        what = RESULT
    elif sheet == Sheet.Status.PENDING and sheet_since:
        what, since = SHEET, sheet_since
    else:
        return None
    waited = max(0, (timezone.now() - since).total_seconds())
    return Waiting(pk, what, next(pause for after, pause in _PACE[what] if waited >= after))


def asks_about(request: HttpRequest) -> str:
    """``RESULT`` or ``SHEET`` for a page that is asking for news; else empty."""
    return _token(request).partition(":")[2].partition(":")[0]


def _token(request: HttpRequest) -> str:
    asking = request.method == "GET" and "HTTP_HX_REQUEST" in request.META
    return request.GET.get("waiting", "") if asking else ""


@Prepared
def _state(pk: int) -> QuerySet[Submission, Any]:
    columns = "pk", "status", "queued_at", "sheet__status", "sheet__queued_at"
    return Submission.objects.filter(pk=pk).values_list(*columns)


def _nothing_new(token: str) -> bool:
    pk = token.partition(":")[0]
    state = _state.first(int(pk)) if pk.isdecimal() and len(pk) < 19 else None
    waiting = _waiting(*state) if state else None
    return waiting is not None and constant_time_compare(waiting.token, token)


def answer_polls(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        if not _nothing_new(_token(request)):
            return get_response(request)
        response = HttpResponse(status=204)
        add_never_cache_headers(response)
        return response

    return middleware
