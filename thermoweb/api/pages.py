"""Where teachers make and revoke tokens: a course's own, and those that create courses."""

from collections.abc import Iterable
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from thermoweb.accounts.access import current_user
from thermoweb.accounts.models import SiteEvent
from thermoweb.api import tokens
from thermoweb.api.forms import TokenForm
from thermoweb.api.models import Token
from thermoweb.courses.access import Scope, checks_itself, for_teachers
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import AuditEntry, Cause, Course
from thermoweb.web.once import kept_page
from thermoweb.web.requests import posted, refusals, still_there
from thermoweb.web.shown import require_unchanged

_MADE, _REVOKED = SiteEvent.Kind.TOKEN_MADE, SiteEvent.Kind.TOKEN_REVOKED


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
    def show(form: TokenForm, secret: str = "") -> HttpResponse:
        listed = sorted(rows.select_related("owner"), key=lambda one: bool(one.revoked_at))
        address = request.build_absolute_uri("/api/v1/")
        shown = {"form": form, "secret": secret, "tokens": listed, "address": address}
        return render(request, name, context | shown)

    blank, sent = (TokenForm(data, creator=course is None) for data in (None, posted(request)))
    with refusals(request):
        if "revoke" in request.POST:
            messages.success(request, _revoke(request, rows, course))
        elif "replace" in request.POST:
            return kept_page(request, show(blank, _replace(request, rows)))
        elif sent.is_valid():
            return kept_page(request, show(blank, _issue(request, course, sent)))
        else:
            return show(sent)
    return redirect(request.path)


@transaction.atomic
def _issue(request: HttpRequest, course: Course | None, form: TokenForm) -> str:
    token, secret = tokens.issue(current_user(request), course, **form.cleaned_data)
    _record(request, _MADE, token)
    return secret


@transaction.atomic
def _replace(request: HttpRequest, rows: QuerySet[Token]) -> str:
    old = _pressed(request, rows.filter(owner=current_user(request)), "replace")
    require_unchanged(request, old.revoked_at, _revoked_meanwhile())
    token, secret = tokens.replace(old)
    if old.revoked_at is None:
        _record(request, _REVOKED, old)
    _record(request, _MADE, token)
    return secret


@transaction.atomic
def _revoke(request: HttpRequest, rows: QuerySet[Token], course: Course | None) -> str:
    """On a course's page, a token that has other courses too loses only this one."""
    token = _pressed(request, rows, "revoke")
    if token.revoked_at:
        raise Refused("stale", _revoked_meanwhile())
    if course and token.kind == Token.Kind.CREATOR:
        token.courses.remove(course)
        _record_in(request, [course], _REVOKED, token)
        return _("The token no longer reaches this course.")
    tokens.revoke(token)
    _record(request, _REVOKED, token)
    return _("This token has been revoked.")


def _pressed(request: HttpRequest, rows: QuerySet[Token], button: str) -> Token:
    locked = rows.select_for_update(of=["self"], no_key=True)
    gone = _("This token is not on the list, so nothing was done.")
    return still_there(locked, request.POST, button, gone)


def _revoked_meanwhile() -> str:
    return _(
        "This token was revoked or replaced while your page was open, so nothing was done. "
        "Check the list for its replacement."
    )


def _record(request: HttpRequest, kind: SiteEvent.Kind, token: Token) -> None:
    """A token that creates courses may have none yet, so it is in the site's log too."""
    _record_in(request, token.courses.all(), kind, token)
    if token.kind == Token.Kind.CREATOR:
        SiteEvent.objects.create(actor=current_user(request), kind=kind, subject=str(token))


def _record_in(
    request: HttpRequest, courses: Iterable[Course], kind: SiteEvent.Kind, token: Token
) -> None:
    rights = _("Read and write") if token.can_write else _("Only read")
    reason = f"{kind.label}: {token}, {token.owner.short_name}. {rights}"
    AuditEntry.objects.bulk_create(
        AuditEntry(course=course, actor=current_user(request), cause=Cause.SETTINGS, reason=reason)
        for course in courses
    )
