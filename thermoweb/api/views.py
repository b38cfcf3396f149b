"""The addresses under /api/ that need no token."""

from functools import wraps

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from rest_framework.exceptions import MethodNotAllowed

from thermoweb.api import errors
from thermoweb.api.language import in_callers_language
from thermoweb.api.schema import document
from thermoweb.courses.access import public
from thermoweb.view_types import View


def _read_only(view: View) -> View:
    @wraps(view)
    def checked(request: HttpRequest) -> HttpResponseBase:
        if request.method in ("GET", "HEAD"):
            return view(request)
        with in_callers_language(request):
            response = errors.handle(MethodNotAllowed(str(request.method)), None)
        response["Allow"] = "GET, HEAD"
        return response

    return public(csrf_exempt(checked))


@_read_only
def schema(request: HttpRequest) -> HttpResponse:
    return HttpResponse(document(), content_type="application/json")


@_read_only
def docs(request: HttpRequest) -> HttpResponse:
    return render(request, "api/docs.html")


@public
@csrf_exempt
def unknown(request: HttpRequest, rest: str) -> HttpResponse:
    """No redirect adds a missing slash: many clients would repeat a POST as a GET."""
    with in_callers_language(request):
        message = _("There is no such address. Ours end with a slash; /api/v1/docs/ lists them.")
        return errors.fail(404, "not_found", None, message).response()
