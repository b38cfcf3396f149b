"""What a button leaves for the page that it redirects to, so that a reload loses none of it."""

import secrets
from dataclasses import asdict, dataclass, field

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

_SESSION_KEY, _PARAMETER = "answer_form", "after"


@dataclass
class FollowUp:
    """``final`` says that the student tried to submit. ``runs`` are the journal's rows in view.

    ``displaced`` has the texts that a file replaced, by field, and ``warnings`` are about that
    file. ``typed`` is a practice form, which has no draft.
    """

    final: bool = False
    runs: int = 0
    displaced: dict[str, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    about_scans: list[str] = field(default_factory=list)
    typed: dict[str, str] = field(default_factory=dict)


def redirect_with(request: HttpRequest, follow_up: FollowUp, anchor: str = "") -> HttpResponse:
    """Back to the form. The session holds the latest follow-up, and only this address shows it."""
    address = request.path
    if follow_up != FollowUp():
        address += f"?{_PARAMETER}={secrets.token_hex(4)}"
        request.session[_SESSION_KEY] = {"address": address, "notes": asdict(follow_up)}
    return redirect(f"{address}#{anchor}" if anchor else address)


def follow_up_for(request: HttpRequest) -> FollowUp:
    kept = request.session.get(_SESSION_KEY)
    is_its_page = kept and kept["address"] == request.get_full_path()
    return FollowUp(**kept["notes"]) if kept and is_its_page else FollowUp()
