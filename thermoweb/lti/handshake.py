"""The OpenID Connect exchange that begins a launch.

A login leaves a cookie named after its nonce, and only the browser that holds it is logged in:
otherwise anyone could post their own launch from another person's browser. The LMS's post is
cross-site and may come without cookies, so the cookie is checked after one more redirect.
"""

import json
import secrets
from dataclasses import asdict, dataclass, field
from datetime import timedelta
from functools import cached_property
from typing import Any
from urllib.parse import urlencode

from django.conf import settings
from django.core import signing
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponseBase
from django.utils import timezone
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext as _

from thermoweb.courses.errors import Refused
from thermoweb.lti import adapter
from thermoweb.lti.claims import Claims, Message, identifier
from thermoweb.lti.models import Launch, Platform
from thermoweb.lti.origins import origin_of
from thermoweb.lti.tokens import verified_claims

LOGIN_LIFETIME = timedelta(minutes=10)
TICKET_LIFETIME = timedelta(hours=1)
_TWO_CLICKS = timedelta(seconds=15)
_LANDINGS, _LANDINGS_KEPT = "lti_landings", 5
HINTS = ("login_hint", "lti_message_hint")


@dataclass(frozen=True)
class State:
    platform_id: int
    frame: str
    nonce: str = field(default_factory=lambda: secrets.token_hex(20))

    @classmethod
    def read(cls, signed: str) -> "State":
        return cls(**unsigned(signed, "lti.state", LOGIN_LIFETIME))

    @property
    def signed(self) -> str:
        return signing.dumps(asdict(self), salt="lti.state")

    @cached_property
    def platform(self) -> Platform:
        return _require_active(Platform.objects.filter(pk=self.platform_id).first())


@dataclass(frozen=True)
class Ticket:
    """A launch, carried from form to form. It is ``bound`` if this browser began it."""

    launch: Launch
    bound: bool

    @classmethod
    def read(cls, signed: str) -> "Ticket":
        data = unsigned(signed, "lti.ticket", TICKET_LIFETIME)
        launch = Launch.objects.filter(nonce=data["nonce"]).first()
        if launch is None:
            raise used_up()
        _require_active(launch.platform)
        return cls(launch, data["bound"])

    @property
    def signed(self) -> str:
        return signing.dumps({"nonce": self.launch.nonce, "bound": self.bound}, salt="lti.ticket")

    def spend(self) -> None:
        """Or the back button would log the next user of a shared computer in."""
        Launch.objects.filter(pk=self.launch.pk, landed_at=None).update(landed_at=timezone.now())

    def require_unspent(self) -> None:
        """After a double click the browser drops the first answer, and the login with it."""
        if self.launch.landed_at and self.launch.landed_at < timezone.now() - _TWO_CLICKS:
            raise used_up()

    @property
    def platform(self) -> Platform:
        return self.launch.platform

    @cached_property
    def message(self) -> Message:
        return Message(json.loads(self.launch.claims))


def unsigned(signed: str, salt: str, lifetime: timedelta) -> Any:
    try:
        return signing.loads(signed, salt=salt, max_age=lifetime)
    except (signing.BadSignature, ValueError):
        message = _("This page has expired, or was not opened from the LMS.")
        raise Refused("state", message) from None


def used_up() -> Refused:
    return Refused("replayed", _("This launch has already been used. Each one works only once."))


def find_platform(asked: Claims) -> Platform:
    """The client id is optional, and needed only where an issuer has several."""
    found = Platform.objects.filter(issuer=identifier(asked, "iss"))
    if asked.get("client_id"):
        found = found.filter(client_id=identifier(asked, "client_id"))
    return _require_active(found[0] if len(found) == 1 else None)


def _require_active(platform: Platform | None) -> Platform:
    if platform is None or not platform.active:
        message = _(
            "This LMS is not registered with thermoweb, or is switched off here. The "
            "administrator of this site can connect it."
        )
        raise Refused("platform", message)
    return platform


def mark_browser(response: HttpResponseBase, state: State) -> None:
    _set_cookie(response, state.nonce, state.nonce)


def allow_reload(response: HttpResponseBase, launch: Launch) -> None:
    """Let the browser that entered this launch, and no other, open its address again."""
    _set_cookie(response, launch.nonce, _reload_mark(launch))


def _reload_mark(launch: Launch) -> str:
    return salted_hmac("lti.reload", launch.nonce, algorithm="sha256").hexdigest()


def _set_cookie(response: HttpResponseBase, nonce: str, value: str) -> None:
    response.set_cookie(
        _cookie_name(nonce),
        value,
        max_age=LOGIN_LIFETIME,
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )


def unmark_browser(response: HttpResponseBase, nonce: str) -> None:
    response.delete_cookie(_cookie_name(nonce), samesite="Lax")


def is_marked(request: HttpRequest, nonce: str) -> bool:
    return request.COOKIES.get(_cookie_name(nonce)) == nonce


def _cookie_name(nonce: str) -> str:
    """Over HTTPS, the prefix keeps a neighbouring subdomain from planting one."""
    return f"{'__Host-' if settings.SESSION_COOKIE_SECURE else ''}lti_{nonce[:10]}"


def authentication_url(state: State, asked: Claims, launch_url: str) -> str:
    query = {
        "scope": "openid",
        "response_type": "id_token",
        "response_mode": "form_post",
        "prompt": "none",
        "client_id": state.platform.client_id,
        "redirect_uri": launch_url,
        "state": state.signed,
        "nonce": state.nonce,
        **{name: asked[name] for name in HINTS if name in asked},
    }
    address = state.platform.auth_url
    return f"{address}{'&' if '?' in address else '?'}{urlencode(query)}"


def accept(state: State, token: str) -> Launch:
    claims = verified_claims(state.platform, token)
    if claims.get("nonce") != state.nonce:
        raise used_up()
    _check_message(state.platform, claims)
    try:
        with transaction.atomic():
            return state.platform.launches.create(
                nonce=state.nonce,
                secret=secrets.token_urlsafe(32),
                claims=json.dumps(claims),
                frame=state.frame,
            )
    except IntegrityError:
        raise used_up() from None


def _check_message(platform: Platform, claims: Claims) -> None:
    message = Message(claims)
    needed = {
        "sub": message.person.sub,
        "deployment_id": message.deployment,
        "context": message.context_id,
        "resource_link": message.is_deep_link or message.link_id,
    }
    missing = ", ".join(name for name, value in needed.items() if not value)
    if fault := adapter.message_fault(claims) or missing:
        text = _("The LMS's message lacks something ({fault}). Open thermoweb from a course.")
        raise Refused("message", text.format(fault=fault))
    if platform.deployments and message.deployment not in platform.deployments.split():
        text = _("Deployment {id} is not among those registered for this LMS.")
        raise Refused("deployment", text.format(id=message.deployment))
    if message.is_deep_link and (back := origin_of(message.return_url)) not in platform.origins:
        text = _("The address {origin} is not among those registered for this LMS.")
        raise Refused("return_url", text.format(origin=back))


def find_launch(secret: str) -> Launch:
    launch = Launch.objects.filter(secret=secret).first()
    if launch is None:
        raise used_up()
    return launch


def redeem(request: HttpRequest, launch: Launch) -> Ticket:
    """Choosing content logs nobody in, so it alone may go on without the cookie."""
    if _is_reload(request, launch):
        _require_active(launch.platform)
        return Ticket(launch, bound=True)
    fresh = Launch.objects.filter(pk=launch.pk, created_at__gt=timezone.now() - LOGIN_LIFETIME)
    if not fresh.filter(entered=False).update(entered=True):
        raise used_up()
    ticket = Ticket(launch, is_marked(request, launch.nonce))
    if not (ticket.bound or ticket.message.is_deep_link):
        message = _(
            "This launch was not begun in this browser, or the browser refuses our cookies."
        )
        raise Refused("browser", message)
    return ticket


def _is_reload(request: HttpRequest, launch: Launch) -> bool:
    if launch.landed_at or launch.created_at < timezone.now() - TICKET_LIFETIME:
        return False
    mark = request.COOKIES.get(_cookie_name(launch.nonce), "")
    return constant_time_compare(mark, _reload_mark(launch))


def remember_landing(request: HttpRequest, launch: Launch, address: str) -> None:
    """It is kept with the login, so Back leads there only while that lasts."""
    landings = [[launch.nonce, address], *request.session.get(_LANDINGS, [])]
    request.session[_LANDINGS] = landings[:_LANDINGS_KEPT]


def landing_of(request: HttpRequest, launch: Launch) -> str | None:
    landings: dict[str, str] = dict(request.session.get(_LANDINGS, []) if launch.landed_at else [])
    return landings.get(launch.nonce)


def forget_old_launches() -> None:
    """By now a launch's state has expired, which refuses a replay just as well."""
    Launch.objects.filter(created_at__lt=timezone.now() - 2 * TICKET_LIFETIME).delete()
