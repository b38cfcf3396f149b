"""Checking a password, and slowing down guessing without locking out a classroom.

Wrong passwords count against a login, never against an address alone. A browser that has logged
in as someone before has an allowance of its own, so a classmate's guesses cannot lock them out.
"""

import logging
import secrets
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.contrib.auth.backends import BaseBackend
from django.contrib.auth.hashers import make_password
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponseBase
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from thermoweb.accounts import throttle
from thermoweb.accounts.addresses import client_address
from thermoweb.accounts.models import User
from thermoweb.folding import as_login
from thermoweb.view_types import Handler

logger = logging.getLogger(__name__)

MAX_NAMESAKES = 5
WINDOW = timedelta(minutes=15)
PER_SOURCE = 8  # Wrong passwords for one login, from one address or known browser.
PER_LOGIN = 40  # For one login, from all addresses together.
SUSPICIOUS = 300  # For any logins from one address, after which each gets only...
PER_SUSPICIOUS_SOURCE = 2
_KIND = "password"
_COOKIE = "thermoweb_device"
_SALT = "thermoweb.ops.throttle"  # Browsers keep cookies that depend on it for a year.


class LoginBackend(BaseBackend):
    """Accepts a login or an e-mail address, in any letter case.

    Past the allowance it raises ValidationError, which a login form shows as its own.
    """

    def authenticate(self, request: HttpRequest | None, **credentials: Any) -> User | None:
        login, password = credentials.get("username"), credentials.get("password")
        if not login or not password:
            return None
        if request is None:
            return _owner(login, password)
        # A keyed digest, since people do type their password into the login field.
        digest = salted_hmac(_SALT, as_login(login), algorithm="sha256").hexdigest()
        device = request.get_signed_cookie(_COOKIE, default=None, salt=digest)
        source = f"device:{device}" if device else client_address(request)
        if not _may_try(digest, source, known_browser=bool(device)):
            logger.warning("Refused a login from %s: too many wrong passwords", source)
            message = _("Too many wrong passwords. Try again in {minutes} minutes.")
            raise ValidationError(message.format(minutes=WINDOW.seconds // 60), code="throttled")
        if user := _owner(login, password):
            throttle.counted(_KIND, subject=digest, source=source).delete()
            vars(request)["_proven_login"] = digest
        return user

    def get_user(self, user_id: Any) -> User | None:
        return User.objects.filter(pk=user_id, is_active=True).first()


def _owner(login: str, password: str) -> User | None:
    users = User.objects.known_as(login).exclude(password__startswith="!")[:MAX_NAMESAKES]
    if not users:
        make_password(password)  # So that the delay doesn't tell whether the login exists.
    return next((user for user in users if user.check_password(password)), None)


def _may_try(login: str, source: str, known_browser: bool) -> bool:
    suspicious = throttle.counted(_KIND, source=source).count() >= SUSPICIOUS
    most = PER_SUSPICIOUS_SOURCE if suspicious else PER_SOURCE
    this = throttle.spend(_KIND, most, WINDOW, subject=login, source=source)
    if this and not known_browser and throttle.counted(_KIND, subject=login).count() > PER_LOGIN:
        this.delete()
        return False
    return this is not None


def remember_device(get_response: Handler) -> Handler:
    def middleware(request: HttpRequest) -> HttpResponseBase:
        response = get_response(request)
        if login := vars(request).get("_proven_login"):
            response.set_signed_cookie(
                _COOKIE,
                secrets.token_hex(16),
                salt=login,
                max_age=timedelta(days=365),
                secure=settings.SESSION_COOKIE_SECURE,
                httponly=True,
                samesite="Lax",
            )
        return response

    return middleware
