"""Keeps what was typed into a form when the login or the form's token has expired.

The text rides through the login form in a hidden field, so nothing is stored for a stranger. It
comes back only to the account that typed it, and is not acted on until they press a button: in its
own form where the view ``keeps_typing``, and otherwise on a page that offers to send it again.
"""

from functools import wraps
from typing import Any
from urllib.parse import urlsplit

from django.contrib import messages
from django.contrib.auth.decorators import login_not_required, login_required
from django.core.exceptions import TooManyFieldsSent
from django.http import HttpRequest, HttpResponseBase, QueryDict
from django.shortcuts import redirect, render
from django.urls import Resolver404, resolve, reverse
from django.utils.deprecation import MiddlewareMixin
from django.utils.translation import gettext as _

from thermoweb.accounts.form_tokens import shown_to
from thermoweb.accounts.forms import LoginForm
from thermoweb.view_types import View

FIELD = "rescued"
FILES_LEFT = "files_left"  # the names of files that had been picked, which can't be kept
_SESSION_KEY = "rescued_form"


def keeps_typing(view: View) -> View:
    """Like ``login_required``, for a view that on GET shows what ``take_rescued`` returns."""
    guarded = login_required(view)

    @wraps(view)
    def wrapper(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if request.method == "POST" and not request.user.is_authenticated:
            return rescue(request)
        return guarded(request, *args, **kwargs)

    wrapper.keeps_typing = True  # type: ignore[attr-defined]
    return login_not_required(wrapper)


class RescueMiddleware(MiddlewareMixin):
    """Stops a form whose owner is logged out, or has given way to another at a shared computer."""

    def process_view(
        self, request: HttpRequest, view: View, *_arguments: object
    ) -> HttpResponseBase | None:
        if request.method != "POST" or not can_rescue(request, view):
            return None
        if FIELD in request.POST or _owner(request.POST, view) not in (None, request.user.pk):
            return rescue(request)
        return None


def can_rescue(request: HttpRequest, view: View) -> bool:
    if _keeps_typing(view):
        return True
    if not getattr(view, "login_required", True) or getattr(view, "csrf_exempt", False):
        return False
    return FIELD in request.POST or shown_to(request.POST) is not None


def rescue(request: HttpRequest) -> HttpResponseBase:
    """Answer a POST that can't be acted on, without losing its text."""
    packed = request.POST.get(FIELD) or _packed(request)
    if address := keep(request, request.get_full_path(), packed):
        return redirect(address)
    context = {"form": LoginForm(request), "next": request.get_full_path(), FIELD: packed}
    return render(request, "accounts/login.html", context, status=403)


def keep(request: HttpRequest, address: str, packed: str) -> str | None:
    """Hold the text if the logged-in user is the one who typed it. Returns where they see it."""
    try:
        view, typed = resolve(urlsplit(address).path).func, QueryDict(packed)
    except (Resolver404, TooManyFieldsSent):
        return None
    if not request.user.is_authenticated or _owner(typed, view) != request.user.pk:
        return None
    request.session[_SESSION_KEY] = {"address": address, "typed": packed}
    return address if _keeps_typing(view) else reverse("web:resend")


def held(request: HttpRequest) -> tuple[str, QueryDict] | None:
    """The address and the fields of the form that was last rescued."""
    form = request.session.get(_SESSION_KEY)
    return (form["address"], QueryDict(form["typed"])) if form else None


def take_rescued(request: HttpRequest) -> dict[str, str] | None:
    """The fields that were rescued from this page's form, once."""
    form = held(request)
    if form is None or urlsplit(form[0]).path != request.path:
        return None
    del request.session[_SESSION_KEY]
    messages.warning(
        request,
        _("Nothing was sent, because the page had expired. Your text is here: send it again."),
    )
    warn_of_files(request, form[1].getlist(FILES_LEFT))
    return {name: str(text) for name, text in form[1].items()}


def picked_files(request: HttpRequest) -> list[str]:
    return [file.name or "" for _name, files in request.FILES.lists() for file in files]


def warn_of_files(request: HttpRequest, names: list[str]) -> None:
    if names:
        message = _("Files can't be kept. Pick these again: {names}.")
        messages.warning(request, message.format(names=", ".join(names)))


def _packed(request: HttpRequest) -> str:
    typed = request.POST.copy()
    for name in [name for name in typed if name == "csrfmiddlewaretoken" or _is_password(name)]:
        del typed[name]
    typed.setlist(FILES_LEFT, picked_files(request))
    return typed.urlencode()


def _is_password(name: str) -> bool:
    return name in ("password", "old_password", "new_password1", "new_password2")


def _keeps_typing(view: View) -> bool:
    return getattr(view, "keeps_typing", False)


def _owner(typed: QueryDict, view: View) -> int | None:
    """An unsigned ``owner`` will do where the text is only put back in its own form."""
    plain = str(typed.get("owner", "")) if _keeps_typing(view) else ""
    return shown_to(typed) or (int(plain) if plain.isdecimal() and len(plain) < 19 else None)
