"""The token that names one showing of a form, and the account that it was shown to."""

import secrets
from typing import TypeVar

from django.core.signing import BadSignature, Signer
from django.http import QueryDict

from thermoweb.view_types import View

FIELD = "once"
_SALT = "thermoweb.form-token"


def new_form_token(user_id: int | None) -> str:
    return Signer(salt=_SALT).sign(f"{user_id or 0}.{secrets.token_urlsafe(12)}")


def shown_to(data: QueryDict) -> int | None:
    """The id of the account whose form this is. Nobody else could have made up its token."""
    try:
        return int(Signer(salt=_SALT).unsign(data.get(FIELD, "")).partition(".")[0]) or None
    except BadSignature:
        return None


V = TypeVar("V", bound=View)


def handles_repeats(view: V) -> V:
    """For a view that must run each time, since it sets a cookie, and that is safe to run twice."""
    view.__dict__["handles_repeats"] = True
    return view


def safe_to_redo(view: V) -> V:
    """For a view that may run again when its first sending never ended, as after a crash."""
    view.__dict__["safe_to_redo"] = True
    return view


def logs_in(view: V) -> V:
    """For a view that starts a session once, for a form with a password in it.

    A repeat of that form, whose browser has dropped the first answer, is given a session too.
    """
    view.__dict__["logs_in"] = True
    return view
