"""Dynamic registration. An invitation names the LMS, and no other host is asked anything."""

import hashlib
import secrets
from datetime import timedelta

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from thermoweb.accounts.models import User
from thermoweb.courses.errors import Refused
from thermoweb.lti import claims
from thermoweb.lti.errors import LmsError
from thermoweb.lti.models import Invitation, Platform
from thermoweb.lti.origins import CANVAS_ISSUERS, CANVAS_ORIGINS, origin_of
from thermoweb.lti.outgoing import LmsSession, json_object
from thermoweb.lti.tool import Tool

LIFETIME = timedelta(days=7)


def invite(name: str, address: str, actor: User) -> str:
    """Returns the secret, which is not stored."""
    secret = secrets.token_urlsafe(24)
    Invitation.objects.create(
        name=name,
        origin=origin_of(address),
        digest=_digest(secret),
        issued_by=actor,
        expires_at=timezone.now() + LIFETIME,
    )
    return secret


def open_invitations() -> QuerySet[Invitation]:
    return Invitation.objects.filter(used=False, expires_at__gt=timezone.now())


def find_invitation(secret: str) -> Invitation | None:
    """Used and expired ones too, so that their LMS may frame the page that says so."""
    return Invitation.objects.filter(digest=_digest(secret)).first()


def _digest(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


def spent() -> Refused:
    message = _(
        "This invitation has been used, withdrawn or has expired. Ask the administrator of "
        "thermoweb for a new one."
    )
    return Refused("invitation", message)


def register(invitation: Invitation, configuration_url: str, token: str, tool: Tool) -> Platform:
    """A try that fails leaves the invitation open."""
    if not open_invitations().filter(pk=invitation.pk).update(used=True):
        raise spent()
    platform = None
    try:
        platform = _register(invitation, configuration_url, token, tool)
    except LmsError as error:
        raise Refused("lms", error.message) from error
    except ValidationError as error:
        raise Refused("lms", " ".join(error.messages)) from error
    finally:
        if platform is None:
            Invitation.objects.filter(pk=invitation.pk).update(used=False)
    return platform


def _register(invitation: Invitation, configuration_url: str, token: str, tool: Tool) -> Platform:
    with LmsSession({invitation.origin, *CANVAS_ORIGINS}) as session:
        session.headers["Accept"] = "application/json"
        if token:  # Canvas wants it for the configuration too.
            session.headers["Authorization"] = f"Bearer {token}"
        configuration = json_object(session.get(configuration_url))
        platform = _platform_from(invitation, configuration)
        _check_origins(platform, invitation, configuration_url)
        platform.full_clean(exclude=["client_id"])
        endpoint = claims.url(configuration, "registration_endpoint")
        answer = json_object(session.post(endpoint, json=tool.registration()))
    platform.client_id = claims.identifier(answer, "client_id")
    platform.full_clean()
    platform.save()
    return platform


def _platform_from(invitation: Invitation, configuration: claims.Claims) -> Platform:
    return Platform(
        name=invitation.name,
        issuer=claims.url(configuration, "issuer"),
        auth_url=claims.url(configuration, "authorization_endpoint"),
        token_url=claims.url(configuration, "token_endpoint"),
        keys_url=claims.url(configuration, "jwks_uri"),
        other_urls=invitation.origin,
    )


def _check_origins(platform: Platform, invitation: Invitation, configuration_url: str) -> None:
    """The configuration must lie under its issuer, except on Canvas, whose schools share one."""
    if platform.issuer in CANVAS_ISSUERS:
        fits = set(platform.origins) <= {invitation.origin, *CANVAS_ORIGINS}
    else:
        under_issuer = configuration_url.startswith(platform.issuer.rstrip("/") + "/")
        fits = under_issuer and platform.origins == [invitation.origin]
    if not (fits and platform.issuer):
        message = _(
            "The LMS describes itself with addresses other than {origin}, for which the "
            "invitation was made. It can be registered by hand."
        )
        raise Refused("issuer", message.format(origin=invitation.origin))
