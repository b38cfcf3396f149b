"""The only way out to an LMS: known origins, no redirects, and limits on time and size."""

import time
from collections.abc import Collection
from typing import Any

import requests
from urllib3.exceptions import HTTPError

from thermoweb.lti.errors import LmsError, Problem
from thermoweb.lti.origins import origin_of

CONNECT_SECONDS = 5
ANSWER_SECONDS = 15
MAX_BYTES = 10 * 2**20
_TRY_LATER = (408, 425, 429)


class LmsSession(requests.Session):
    """Raises ``LmsError`` for anything but a success."""

    def __init__(self, origins: Collection[str]) -> None:
        super().__init__()
        self._origins = origins
        self.headers["User-Agent"] = "thermoweb"
        self.auth = lambda request: request  # Or a .netrc file would replace the bearer token.

    def prepare_request(self, request: requests.Request) -> requests.PreparedRequest:
        if (origin := origin_of(str(request.url))) not in self._origins:
            raise LmsError(Problem.FOREIGN, origin or str(request.url))
        try:
            return super().prepare_request(request)
        except ValueError as error:
            raise LmsError(Problem.UNREADABLE, type(error).__name__) from error

    def get_redirect_target(self, resp: requests.Response) -> None:
        return None

    def send(self, request: requests.PreparedRequest, **options: Any) -> requests.Response:
        deadline = time.monotonic() + ANSWER_SECONDS
        options |= {"timeout": (CONNECT_SECONDS, ANSWER_SECONDS), "stream": True}
        try:
            with super().send(request, **options) as response:
                response._content = _read_body(response, deadline)
        except (OSError, HTTPError, ValueError) as error:
            raise LmsError(Problem.UNREACHABLE, type(error).__name__) from error
        if not 200 <= response.status_code < 300:
            raise _failure(response)
        return response


def json_object(response: requests.Response) -> dict[str, Any]:
    try:
        body = response.json()
    except (ValueError, RecursionError):
        body = None
    if not isinstance(body, dict):
        raise LmsError(Problem.UNREADABLE, "not a JSON object")
    return body


def _read_body(response: requests.Response, deadline: float) -> bytes:
    body = bytearray()
    while chunk := response.raw.read1(2**16, decode_content=True):
        body += chunk
        if len(body) > MAX_BYTES:
            raise LmsError(Problem.UNREADABLE, f"over {MAX_BYTES} bytes")
        if time.monotonic() > deadline:
            raise TimeoutError
    return bytes(body)


def _failure(response: requests.Response) -> LmsError:
    status = response.status_code
    if status < 400:
        return LmsError(Problem.UNREACHABLE, f"HTTP {status}, a redirect", status)
    said = response.content[:1000].decode(errors="replace").strip()
    detail = f"HTTP {status} {response.reason if said[:1] in ('', '<') else said}"
    if status >= 500 or status in _TRY_LATER:
        return LmsError(Problem.UNREACHABLE, detail, status)
    return LmsError(Problem.UNAUTHORISED if status == 401 else Problem.REFUSED, detail, status)
