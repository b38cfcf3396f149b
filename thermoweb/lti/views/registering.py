"""The page that an LMS's administrator reaches through an invitation, often in a frame."""

from datetime import timedelta
from urllib.parse import urlencode

from django.core import signing
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from thermoweb.courses.errors import Refused
from thermoweb.lti import registration
from thermoweb.lti.handshake import unsigned
from thermoweb.lti.models import Invitation
from thermoweb.lti.tool import Tool
from thermoweb.lti.views.common import from_lms, require_own_form
from thermoweb.ops.security import allow

_LIFETIME = timedelta(hours=1)


@from_lms
def register(request: HttpRequest, secret: str) -> HttpResponse:
    invitation = registration.find_invitation(secret)
    if invitation is None:
        raise registration.spent()
    try:
        response = _register(request, invitation)
    except Refused as refusal:
        context = {"refusal": refusal}
        response = render(request, "lti/register.html", context, status=400)
    return allow(response, frame_ancestors=[invitation.origin])


def _register(request: HttpRequest, invitation: Invitation) -> HttpResponse:
    """Opening the link changes nothing, so a messenger's preview can't use it up."""
    salt = f"lti.registration.{invitation.pk}"
    if request.method == "POST":
        require_own_form(request)
        address, token = unsigned(request.POST.get("offer", ""), salt, _LIFETIME)
        platform = registration.register(invitation, address, token, Tool(request))
        done = signing.dumps(platform.pk, salt=f"{salt}.done")
        return redirect(f"{request.path}?{urlencode({'done': done})}")
    if "done" in request.GET:
        unsigned(request.GET["done"], f"{salt}.done", _LIFETIME)
        return render(request, "lti/register.html", {"registered": True, "to": invitation.origin})
    if not registration.open_invitations().contains(invitation):
        raise registration.spent()
    offer = [request.GET.get(name, "") for name in ("openid_configuration", "registration_token")]
    if not offer[0]:
        message = _("Don't open this address yourself: paste it into the LMS as the tool's URL.")
        raise Refused("no_offer", message)
    context = {"invitation": invitation, "offer": signing.dumps(offer, salt=salt)}
    return render(request, "lti/register.html", context)
