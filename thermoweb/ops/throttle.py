"""Slowing down password guessing, without locking out a classroom behind one address.

Wrong passwords count against a login, never against an address alone. A browser that has logged
in as someone before has an allowance of its own, so a classmate's guesses cannot lock them out.
"""

import logging
import secrets
from datetime import timedelta
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.http import HttpRequest, HttpResponseBase
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from thermoweb.accounts.backends import LoginBackend
from thermoweb.accounts.models import User, fold
from thermoweb.ops.arrival import client_address
from thermoweb.ops.middleware import Handler
from thermoweb.ops.models import LoginTry

logger = logging.getLogger(__name__)

WINDOW = timedelta(minutes=15)
PER_SOURCE = 8  # Wrong passwords for one login, from one address or known browser.
PER_LOGIN = 40  # For one login, from all addresses together.
SUSPICIOUS = 300  # For any logins from one address, after which each gets only...
PER_SUSPICIOUS_SOURCE = 2
_COOKIE = "thermoweb_device"
_DEVICE = "device:"


class ThrottledBackend(LoginBackend):
    """Past the allowance it raises ValidationError, which a login form shows as its own."""

    def authenticate(self, request: HttpRequest | None, **credentials: Any) -> User | None:
        if request is None or not credentials.get("username"):
            return super().authenticate(request, **credentials)
        login = salted_hmac(__name__, fold(credentials["username"]), algorithm="sha256").hexdigest()
        source = _known_device(request, login) or client_address(request)
        # Recorded before the check, so that guesses sent all at once count too.
        this = LoginTry.objects.create(login=login, source=source)
        if _is_over_allowance(this):
            this.delete()
            logger.warning("Refused a login from %s: too many wrong passwords", source)
            message = _("Too many wrong passwords. Try again in {minutes} minutes.")
            raise ValidationError(message.format(minutes=WINDOW.seconds // 60), code="throttled")
        user = super().authenticate(request, **credentials)
        if user is not None:
            LoginTry.objects.filter(login=login, source=source).delete()
            vars(request)["_proven_login"] = login
        return user


def _is_over_allowance(this: LoginTry) -> bool:
    recent = LoginTry.objects.filter(at__gt=this.at - WINDOW)
    own = recent.filter(login=this.login, source=this.source).count()
    if this.source.startswith(_DEVICE):
        return own > PER_SOURCE
    suspicious = recent.filter(source=this.source).count() > SUSPICIOUS
    allowance = PER_SUSPICIOUS_SOURCE if suspicious else PER_SOURCE
    return own > allowance or recent.filter(login=this.login).count() > PER_LOGIN


def _known_device(request: HttpRequest, login: str) -> str | None:
    device = request.get_signed_cookie(_COOKIE, default=None, salt=login)
    return _DEVICE + device if device else None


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


def forget_old_tries() -> None:
    LoginTry.objects.filter(at__lt=timezone.now() - WINDOW).delete()
