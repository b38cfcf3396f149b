"""Checking the signed token that a launch carries."""

import hashlib
from typing import Any

import jwt
from django.core.cache import cache
from django.utils.translation import gettext as _

from thermoweb.courses.errors import Refused
from thermoweb.lti.errors import LmsError
from thermoweb.lti.models import Platform
from thermoweb.lti.outgoing import LmsSession, json_object

LEEWAY_SECONDS = 30
MAX_LENGTH = 64 * 1024
_KEYS_SECONDS = 3600
_REFETCH_SECONDS = 10


def verified_claims(platform: Platform, token: str) -> dict[str, Any]:
    try:
        claims = _decode(platform, token)
    except (jwt.ExpiredSignatureError, jwt.ImmatureSignatureError) as error:
        message = _(
            "The LMS's message is out of date. If this happens every time, the clock of the LMS "
            "or of this site is wrong."
        )
        raise Refused("expired", message) from error
    except (jwt.InvalidAudienceError, jwt.InvalidIssuerError) as error:
        message = _(
            "The LMS's message was meant for another tool. The platform ID and the client ID "
            "must be the same here and in the LMS."
        )
        raise Refused("audience", message) from error
    except (jwt.PyJWTError, ValueError, TypeError, RecursionError) as error:
        message = _(
            "The message does not carry a valid signature of the LMS. The address of the LMS's "
            "public keys may be registered wrongly here."
        )
        raise Refused("signature", message) from error
    except LmsError as error:
        message = _("The LMS's public keys could not be fetched. Try again in a few minutes.")
        raise Refused("keys", f"{message} ({error.detail})") from error
    return claims


def _decode(platform: Platform, token: str) -> dict[str, Any]:
    if len(token) > MAX_LENGTH:
        raise jwt.DecodeError
    claims = jwt.decode(
        token,
        _signing_key(platform, jwt.get_unverified_header(token).get("kid")),
        algorithms=["RS256"],
        audience=platform.client_id,
        issuer=[platform.issuer],
        leeway=LEEWAY_SECONDS,
        options={"require": ["exp", "iat"], "verify_sub": False},
    )
    several = isinstance(claims["aud"], list) and len(claims["aud"]) > 1
    if (several or "azp" in claims) and claims.get("azp") != platform.client_id:
        raise jwt.InvalidAudienceError
    return claims


def _signing_key(platform: Platform, kid: object) -> jwt.PyJWK:
    """An id that the kept keys lack may be a new key, so they are fetched again, but not often."""
    name = f"lti-keys-{hashlib.sha256(platform.keys_url.encode()).hexdigest()}"
    kept = cache.get(name)
    if kept is None or (
        not _key_with_id(kept, kid) and cache.add(f"{name}-wait", 1, _REFETCH_SECONDS)
    ):
        with LmsSession(platform.origins) as session:
            kept = list(json_object(session.get(platform.keys_url)).get("keys", []))
        cache.set(name, kept, _KEYS_SECONDS)
    if not (found := _key_with_id(kept, kid)):
        raise jwt.InvalidKeyError
    return jwt.PyJWK(found, "RS256")


def _key_with_id(keys: list[Any], kid: object) -> dict[str, Any] | None:
    return next((key for key in keys if isinstance(key, dict) and key.get("kid") == kid), None)
