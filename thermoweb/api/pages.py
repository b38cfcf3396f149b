"""Where teachers make and revoke tokens: a course's own, and those that create courses."""

import hashlib
import secrets
from typing import Any

from django.contrib import messages
from django.core.cache import cache
from django.core.exceptions import PermissionDenied
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from thermoweb.accounts.access import current_user
from thermoweb.api import tokens
from thermoweb.api.forms import TokenForm
from thermoweb.api.models import Token
from thermoweb.courses.access import Scope, checks_itself, for_teachers
from thermoweb.courses.models import Course
from thermoweb.web.requests import picked, posted

_FORM_SECONDS = 30 * 24 * 3600


@never_cache
@for_teachers
def course_tokens(request: HttpRequest, scope: Scope) -> HttpResponse:
    rows = scope.course.api_tokens.all()
    return _page(request, rows, scope.course, "api/course_tokens.html", scope=scope, tab="api")


@never_cache
@checks_itself
def creator_tokens(request: HttpRequest) -> HttpResponse:
    user = current_user(request)
    if not user.may_teach:
        raise PermissionDenied
    rows = user.api_tokens.filter(kind=Token.Kind.CREATOR).prefetch_related("courses")
    return _page(request, rows, None, "api/creator_tokens.html")


def _page(
    request: HttpRequest, rows: QuerySet[Token], course: Course | None, name: str, **context: Any
) -> HttpResponse:
    """A new secret is shown in the reply to the post, so that it is stored nowhere."""
    user, issued, form = current_user(request), None, TokenForm(None, creator=course is None)
    if "revoke" in request.POST:
        _revoke(request, picked(rows, request.POST, "revoke"), course)
        return redirect(request.path)
    sent = TokenForm(posted(request), creator=course is None)
    if ("replace" in request.POST or sent.is_valid()) and _is_repeated(request):
        message = _("That token is already made, and is shown only once. Replace it if it is lost.")
        messages.warning(request, message)
        return redirect(request.path)
    if "replace" in request.POST:
        issued = tokens.replace(picked(rows.filter(owner=user), request.POST, "replace"))
    elif sent.is_valid():
        issued = tokens.issue(user, course, **sent.cleaned_data)
    else:
        form = sent
    context |= {
        "form": form,
        "once": secrets.token_hex(16),
        "secret": issued[1] if issued else None,
        "tokens": sorted(rows.select_related("owner"), key=lambda one: bool(one.revoked_at)),
        "address": request.build_absolute_uri("/api/v1/"),
    }
    return render(request, name, context)


def _is_repeated(request: HttpRequest) -> bool:
    """Reloading the page that shows a secret sends the same form again."""
    once = request.POST.get("once", "")
    key = f"api-token-form-{hashlib.sha256(once.encode()).hexdigest()}"
    return bool(once) and not cache.add(key, 1, _FORM_SECONDS)


def _revoke(request: HttpRequest, token: Token, course: Course | None) -> None:
    """On a course's page, a token that has other courses too loses only this one."""
    if course and token.kind == Token.Kind.CREATOR:
        token.courses.remove(course)
        messages.success(request, _("The token no longer reaches this course."))
    else:
        tokens.revoke(token)
        messages.success(request, _("This token has been revoked."))
