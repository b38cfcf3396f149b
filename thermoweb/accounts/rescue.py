"""Keeps what was typed into a form when the login or the form's token has expired.

The text rides through the login form in a hidden field, so nothing is stored for a stranger. It
comes back only to the account that typed it, and is shown for review, never acted on.
"""

import json
from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required, login_required
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from thermoweb.accounts.forms import LoginForm

View = Callable[..., HttpResponseBase]
FIELD = "rescued"
_SESSION_KEY = "rescued_typing"


def keeps_typing(view: View) -> View:
    """Like ``login_required``, for a view whose form has a hidden ``owner`` with the user's id.

    On GET the view calls ``take_rescued`` and shows what it returns.
    """
    guarded = login_required(view)

    @wraps(view)
    def wrapper(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if request.method == "POST" and (FIELD in request.POST or not _from_owner(request)):
            return rescue(request)
        return guarded(request, *args, **kwargs)

    wrapper.keeps_typing = True  # type: ignore[attr-defined]
    return login_not_required(wrapper)


def _from_owner(request: HttpRequest) -> bool:
    """False too when someone else has since logged in, in another tab of a shared computer."""
    user = request.user
    return user.is_authenticated and request.POST.get("owner", str(user.pk)) == str(user.pk)


def rescue(request: HttpRequest) -> HttpResponseBase:
    """Answer a POST that can't be acted on, without losing its text."""
    typed = {name: value for name, value in request.POST.items() if name != "csrfmiddlewaretoken"}
    packed = request.POST.get(FIELD) or json.dumps(typed, ensure_ascii=False)
    if keep(request, request.path, packed):
        return redirect(request.get_full_path())
    context = {"form": LoginForm(request), "next": request.get_full_path(), FIELD: packed}
    return render(request, "accounts/login.html", context, status=403)


def keep(request: HttpRequest, path: str, packed: str) -> bool:
    """Hold the text for the next visit to ``path``, if the logged-in user is the one who typed."""
    try:
        typed = json.loads(packed)
    except (ValueError, RecursionError):
        return False
    if not isinstance(typed, dict) or not all(isinstance(text, str) for text in typed.values()):
        return False
    if not request.user.is_authenticated or typed.get("owner") != str(request.user.pk):
        return False
    request.session[_SESSION_KEY] = {"path": path, "typed": typed}
    return True


def take_rescued(request: HttpRequest) -> dict[str, str] | None:
    """The fields that were rescued from this page's form, once."""
    if request.session.get(_SESSION_KEY, {}).get("path") != request.path:
        return None
    messages.warning(
        request,
        _("Nothing was sent, because the page had expired. Your text is here: send it again."),
    )
    return dict(request.session.pop(_SESSION_KEY)["typed"])
