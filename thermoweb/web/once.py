"""A form is acted on once, however often it arrives.

The first sending takes a receipt. A double click, a reload or Back sends the same fields with the
same form token, finds that receipt, and is led to where the first one ended. A view has only to
end in a redirect, or in ``kept_page``, when it has changed anything.
"""

import hashlib
import json
import secrets
import time
from base64 import urlsafe_b64encode
from datetime import timedelta
from typing import Any

from cryptography.fernet import Fernet
from django.conf import settings
from django.contrib import auth, messages
from django.db import IntegrityError, transaction
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from thermoweb.accounts import form_tokens
from thermoweb.accounts.models import User
from thermoweb.ops.arrival import arrived_at
from thermoweb.view_types import View
from thermoweb.web.asking import CAME_FROM, CONFIRMED
from thermoweb.web.models import Receipt
from thermoweb.web.requests import from_script

RECEIPT_LIFETIME = timedelta(days=30)
PAGE_LIFETIME = timedelta(minutes=30)
WAIT_SECONDS = 20  # for the first sending to end
LOGIN_REPEAT_SECONDS = 60  # in which a repeat of a form that logged in does so too
_SECRET = "_receipt_secret"
_SESSION = "_session_at_first"
_NOT_TYPED = ("csrfmiddlewaretoken", CAME_FROM, CONFIRMED)


class LoginOnceMiddleware(MiddlewareMixin):
    """For views that ``logs_in``. It comes before the login is checked, which a repeat has lost."""

    def process_view(
        self, request: HttpRequest, view: View, *_arguments: object
    ) -> HttpResponseBase | None:
        if not (_logs_in(view) and _needs_receipt(request, view)):
            return None
        vars(request)[_SESSION] = request.session.session_key
        return _first_or_repeat(request, view, _secret_of(request, None))


class OnceMiddleware(MiddlewareMixin):
    def process_view(
        self, request: HttpRequest, view: View, *_arguments: object
    ) -> HttpResponseBase | None:
        if _is_our_form(request):
            arrived_at(request)  # Before anything waits for the database.
        if _logs_in(view) or not _needs_receipt(request, view):
            return None
        return _first_or_repeat(request, view, _secret_of(request, request.user.pk))

    def process_response(
        self, request: HttpRequest, response: HttpResponseBase
    ) -> HttpResponseBase:
        if secret := vars(request).get(_SECRET):
            receipt = Receipt.objects.filter(pk=_key(secret))
            said = [(one.level, str(one)) for one in _new_messages(request)]
            refused = bool(said) and all(level == messages.ERROR for level, _text in said)
            if response.status_code in (302, 303) and not refused:
                outcome: dict[str, object] = {"location": response["Location"], "messages": said}
                outcome["login"] = _new_login(request)
                receipt.update(outcome=_locked(secret, outcome))
                # From 80 to 90 and back to 80 on one page is a third action, and no repeat.
                _finished(request.POST).exclude(pk=_key(secret)).delete()
            else:  # Nothing was done, so the same form may be tried again.
                receipt.delete()
        return response


def kept_page(request: HttpRequest, page: HttpResponse) -> HttpResponse:
    """Redirect to a page that only the POST could make, such as one that shows a new secret.

    It can be reloaded for a while, from this login alone. Its forms need an ``action``.
    """
    if _SECRET not in vars(request):
        return page
    name = secrets.token_hex(32)
    own = _page_secret(request, name)
    outcome = _locked(own, page.content.decode())
    Receipt.objects.create(
        key=_key(own), outcome=outcome, expires_at=timezone.now() + PAGE_LIFETIME
    )
    return redirect("web:kept", name)


def page_kept_as(request: HttpRequest, name: str) -> str | None:
    secret = _page_secret(request, name)
    page = Receipt.objects.filter(pk=_key(secret), expires_at__gt=timezone.now()).first()
    return str(_unlocked(secret, page.outcome)) if page else None


def was_acted_on(data: QueryDict) -> bool:
    """Whether this showing of the form has been saved before: its sender came back to it."""
    return form_tokens.FIELD in data and _finished(data).exists()


def repeat_after_login(request: HttpRequest) -> HttpResponse | None:
    """For a form with an outdated CSRF token, if its own first sending logged this browser in."""
    view = request.resolver_match.func if request.resolver_match else None
    if view and _logs_in(view) and _needs_receipt(request, view):
        outcome = _outcome(_secret_of(request, None))
        if outcome and outcome["login"] and outcome["login"]["user"] == request.user.pk:
            return _repeat(request, outcome)
    return None


def forget_old_receipts() -> None:
    Receipt.objects.filter(expires_at__lt=timezone.now()).delete()


def _finished(data: QueryDict) -> QuerySet[Receipt]:
    """The receipts of this showing of the form."""
    return Receipt.objects.filter(form_token=_token_digest(data)).exclude(outcome="")


def _first_or_repeat(request: HttpRequest, view: View, secret: str) -> HttpResponse | None:
    """None for the first sending, which goes on to the view."""
    patience = time.monotonic() + WAIT_SECONDS
    while not _take_receipt(secret, request.POST):
        if outcome := _outcome(secret):
            _log_in_again(request, outcome.get("login"))
            return _repeat(request, outcome)
        if time.monotonic() > patience:
            if getattr(view, "safe_to_redo", False):
                break
            return render(request, "web/unfinished.html", status=409)
        time.sleep(0.1)
    vars(request)[_SECRET] = secret
    return None


def _outcome(secret: str) -> Any:
    done = Receipt.objects.filter(pk=_key(secret)).exclude(outcome="").first()
    return _unlocked(secret, done.outcome) if done else None


def _logs_in(view: View) -> bool:
    return getattr(view, "logs_in", False)


def _new_login(request: HttpRequest) -> dict[str, object] | None:
    user, key = request.user, request.session.session_key
    if vars(request).get(_SESSION, key) == key or not isinstance(user, User):
        return None
    until = time.time() + LOGIN_REPEAT_SECONDS
    return {"user": user.pk, "password": user.get_session_auth_hash(), "until": until}


def _log_in_again(request: HttpRequest, login: dict[str, Any] | None) -> None:
    """Only the same page's token with the same password finds the receipt, and only briefly."""
    if not login or time.time() > login["until"]:
        return
    user = User.objects.filter(pk=login["user"], is_active=True).first()
    if user and user.get_session_auth_hash() == login["password"]:
        auth.login(request, user, settings.AUTHENTICATION_BACKENDS[0])


def _needs_receipt(request: HttpRequest, view: View) -> bool:
    """A script sends one form many times, and has versions of its own to go by."""
    if getattr(view, "handles_repeats", False) or from_script(request):
        return False
    return _is_our_form(request)


def _is_our_form(request: HttpRequest) -> bool:
    is_form = request.content_type in ("application/x-www-form-urlencoded", "multipart/form-data")
    return request.method == "POST" and is_form and form_tokens.FIELD in request.POST


def _secret_of(request: HttpRequest, sender: int | None) -> str:
    fields = sorted(one for one in request.POST.lists() if one[0] not in _NOT_TYPED)
    digest = hashlib.sha256(json.dumps([request.get_full_path(), sender, fields]).encode())
    for _name, files in sorted(request.FILES.lists()):
        for file in files:
            for chunk in file.chunks():
                digest.update(chunk)
            file.seek(0)
    return salted_hmac("thermoweb.receipt", digest.digest(), algorithm="sha256").hexdigest()


def _token_digest(data: QueryDict) -> str:
    return _key(str(data.get(form_tokens.FIELD, "")))


def _page_secret(request: HttpRequest, name: str) -> str:
    return f"{name} {request.session.session_key}"


def _key(secret: str) -> str:
    return hashlib.sha256(f"key {secret}".encode()).hexdigest()


def _cipher(secret: str) -> Fernet:
    return Fernet(urlsafe_b64encode(hashlib.sha256(f"cipher {secret}".encode()).digest()))


def _locked(secret: str, outcome: object) -> str:
    return _cipher(secret).encrypt(json.dumps(outcome).encode()).decode()


def _take_receipt(secret: str, data: QueryDict) -> bool:
    token, expires_at = _token_digest(data), timezone.now() + RECEIPT_LIFETIME
    try:
        with transaction.atomic():
            Receipt.objects.create(key=_key(secret), form_token=token, expires_at=expires_at)
    except IntegrityError:
        return False
    return True


def _unlocked(secret: str, outcome: str) -> Any:
    return json.loads(_cipher(secret).decrypt(outcome))


def _new_messages(request: HttpRequest) -> list[Any]:
    return list(getattr(messages.get_messages(request), "_queued_messages", ()))


def _repeat(request: HttpRequest, outcome: dict[str, Any]) -> HttpResponse:
    """After a double click the browser drops the first answer, and its messages with it."""
    waiting = [(one.level, str(one)) for one in messages.get_messages(request)]
    note = messages.INFO, _("This form arrived more than once, and was acted on only once.")
    for level, text in dict.fromkeys([*waiting, *map(tuple, outcome["messages"]), note]):
        messages.add_message(request, level, text)
    return redirect(outcome["location"])
