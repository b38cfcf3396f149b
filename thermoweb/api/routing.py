"""An operation is a function with one declaration, which both checks and documents it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from inspect import getdoc
from typing import Any

from django.http import HttpRequest, HttpResponseBase
from django.utils import timezone, translation
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.negotiation import BaseContentNegotiation
from rest_framework.parsers import JSONParser
from rest_framework.renderers import BaseRenderer, JSONRenderer
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from thermoweb.api import etags
from thermoweb.api.access import BearerAuthentication, Call, for_teachers_only, load
from thermoweb.api.bodies import read_json
from thermoweb.api.errors import fail
from thermoweb.api.language import asked_language, in_callers_language
from thermoweb.api.models import Token
from thermoweb.api.shapes.base import Input, Query, Shape
from thermoweb.courses.rules.grades import grading
from thermoweb.view_types import View

Action = Callable[[Call], Any]


@dataclass(frozen=True)
class Operation:
    """``action`` returns what ``reply`` is made from, or a whole response."""

    action: Action
    reply: type[Shape] | None
    status: int = 200
    body: type[Input] | None = None
    query: type[Query] = Query
    students: bool = False  # A student's token may call it.
    headers: Sequence[OpenApiParameter] = ()
    responses: Mapping[Any, Any] | None = None  # for the schema, where the reply is not JSON
    has_etag: bool = False
    if_match: etags.IfMatch | None = None

    def run(self, request: Request, ids: Mapping[str, int]) -> HttpResponseBase:
        token = request.auth
        assert isinstance(token, Token)
        call = Call(request, token, load(token, ids))
        if call.found:
            translation.activate(asked_language(request) or call.scope.course.language)
        if token.student_id and not self.students:
            raise for_teachers_only("Authorization")
        if not token.can_write and request.method not in ("GET", "HEAD"):
            raise fail(403, "read_only", "Authorization", _("This token may only read."))
        call.query = self.query.read(request.query_params)
        if self.body:
            call.body = self.body.read(read_json(request._request))
        if not (self.if_match and self.if_match.current):
            return self._answer(call)
        with grading(call.scope.course.pk):
            call.found = load(token, ids)  # Another request may have held the lock meanwhile.
            etags.require_match(call, self.if_match.current)
            return self._answer(call)

    def _answer(self, call: Call) -> HttpResponseBase:
        result = self.action(call)
        return result if isinstance(result, HttpResponseBase) else self.respond(call, result)

    def respond(self, call: Call, result: Any) -> Response:
        response = Response(status=self.status)
        if self.reply and self.has_etag:  # Taken first, so that it is never newer than the data.
            response["ETag"] = f'"{call.etag or etags.etag_of(self.reply, result)}"'
        data = self.reply(result, context={"call": call}).data if self.reply else None
        response.data = data
        if self.status in (201, 202) and data and "url" in data:
            response["Location"] = data["url"]
        return response


def operation(reply: type[Shape] | None, **options: Any) -> Callable[[Action], Operation]:
    """The function's name is the operation's id, and its docstring is published."""
    return lambda action: Operation(action, reply, **options)


class _AlwaysJson(BaseContentNegotiation):
    """An error is JSON even for a caller who accepts only a PDF."""

    def select_renderer(self, *_args: Any, **_kwargs: Any) -> tuple[BaseRenderer, str]:
        return JSONRenderer(), JSONRenderer.media_type


class Endpoint(APIView):
    access = "token"
    authentication_classes = (BearerAuthentication,)
    permission_classes = ()
    parser_classes = (JSONParser,)
    content_negotiation_class: Any = _AlwaysJson
    http_method_names = ["get", "head", "post", "patch", "delete"]

    def dispatch(self, request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        with in_callers_language(request), timezone.override("UTC"):
            response = super().dispatch(request, *args, **kwargs)
            response["Content-Language"] = translation.get_language()
        add_never_cache_headers(response)
        return response


def _headers(one: Operation) -> Iterator[OpenApiParameter]:
    yield from one.headers
    if one.if_match:
        about = f"{one.if_match.source} If it no longer fits, nothing is done and the reply is 412."
        yield OpenApiParameter(etags.HEADER, str, "header", description=about)
    if one.has_etag:
        about = "Names what you have read. Send it back in `If-Match`."
        yield OpenApiParameter("ETag", str, "header", description=about, response=[one.status])


def _method(one: Operation) -> View:
    summary, _gap, description = (getdoc(one.action) or "").partition("\n\n")
    audience = "A student's token may call this, for their own work." if one.students else ""

    @extend_schema(
        operation_id=one.action.__name__,
        summary=summary.rstrip("."),
        description=f"{description}\n\n{audience}".strip(),
        tags=[one.action.__module__.rpartition(".")[2]],
        parameters=[*([] if one.query is Query else [one.query]), *_headers(one)],
        request=one.body,
        responses=one.responses or {one.status: one.reply},
    )
    def method(_view: Endpoint, request: Request, **ids: int) -> HttpResponseBase:
        return one.run(request, ids)

    return method


def endpoint(**operations: Operation) -> View:
    """A view, from an operation for each HTTP method."""
    methods = {name: _method(one) for name, one in operations.items()}
    view: type[Endpoint] = type("Endpoint", (Endpoint,), methods)
    return view.as_view()
