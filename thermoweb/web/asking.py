"""Stopping a POST to ask its sender something. The page carries the form, and sends it on."""

from collections.abc import Collection
from typing import Any

from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render
from django.utils.deprecation import MiddlewareMixin
from django.utils.http import url_has_allowed_host_and_scheme

CAME_FROM = "came_from"
CONFIRMED = "confirmed"  # the stamp of the effects that were agreed to


class Question(Exception):
    """Raise it in a view: open transactions are undone, and the page is shown.

    The template extends ``web/question.html``. ``answers`` are the fields that it adds, and
    ``fields`` replace those of the POST, as where an uploaded file must go on as text.
    """

    def __init__(
        self,
        template: str,
        context: dict[str, Any],
        answers: Collection[str] = (),
        fields: QueryDict | None = None,
    ) -> None:
        super().__init__(template)
        self.template, self.context, self.answers, self.fields = template, context, answers, fields


class QuestionMiddleware(MiddlewareMixin):
    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, Question):
            return None
        fields = request.POST if error.fields is None else error.fields
        context = {
            "address": request.get_full_path(),
            "carried": carried(fields, without=error.answers),
            CAME_FROM: _came_from(request),
        }
        return render(request, error.template, context | error.context)


def carried(fields: QueryDict, without: Collection[str] = ()) -> list[tuple[str, str]]:
    left_out = {"csrfmiddlewaretoken", CAME_FROM, *without}
    return [(name, one) for name, texts in fields.lists() if name not in left_out for one in texts]


def _came_from(request: HttpRequest) -> str:
    address = request.POST.get(CAME_FROM) or request.headers.get("Referer", "")
    return address if url_has_allowed_host_and_scheme(address, request.get_host()) else "/"
