"""The addresses that an LMS is given, and the redirects between them."""

from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse, HttpResponseRedirect, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control
from django.views.decorators.debug import sensitive_post_parameters

from thermoweb.courses.access import public
from thermoweb.courses.errors import Refused
from thermoweb.lti import adapter, handshake, keys
from thermoweb.lti.claims import text
from thermoweb.lti.framing import frame_of, in_frame
from thermoweb.lti.handshake import State, Ticket
from thermoweb.lti.models import Launch
from thermoweb.lti.tool import Tool
from thermoweb.lti.views.common import from_lms, require_own_form
from thermoweb.lti.views.steps import next_step

_LOGIN_PARAMETERS = ("iss", "client_id", *handshake.HINTS)
_MAX_HINTS = 3000


@from_lms
def login(request: HttpRequest) -> HttpResponse:
    """Moodle posts here, and others may use GET."""
    given = request.POST if request.method == "POST" else request.GET
    asked = {name: given[name] for name in _LOGIN_PARAMETERS if name in given}
    state = State(handshake.find_platform(asked).pk, frame_of(request))
    if not asked.get("login_hint") or len(urlencode(asked)) > _MAX_HINTS:
        raise Refused("hint", _("This page has expired, or was not opened from the LMS."))
    tool = Tool(request)
    if given.get("target_link_uri") == tool.choose_url:  # Choosing content needs no cookie.
        onward = handshake.authentication_url(state, asked, tool.launch_url)
    else:
        onward = f"{reverse('lti:check')}?{urlencode(asked | {'state': state.signed})}"
    response = HttpResponseRedirect(onward)
    handshake.mark_browser(response, state)
    return in_frame(response, state.platform, state.frame)


@from_lms
def check(request: HttpRequest) -> HttpResponse:
    """Moodle answers a login only once, so the cookie is tried before Moodle is asked."""
    state = State.read(request.GET.get("state", ""))
    asked = {name: request.GET[name] for name in _LOGIN_PARAMETERS if name in request.GET}
    if handshake.is_marked(request, state.nonce):
        onward = handshake.authentication_url(state, asked, Tool(request).launch_url)
        return in_frame(HttpResponseRedirect(onward), state.platform)
    context = {"address": f"{reverse('lti:login')}?{urlencode(asked)}", "framed": state.frame}
    return in_frame(render(request, "lti/new_tab.html", context), state.platform)


@from_lms
@sensitive_post_parameters()
def launch(request: HttpRequest) -> HttpResponse:
    state = State.read(request.POST.get("state", ""))
    if error := text(request.POST.dict(), "error"):
        message = _("The LMS did not confirm who you are ({error}). Log in to it again.")
        raise Refused("lms", message.format(error=error[:40]))
    accepted = handshake.accept(state, request.POST.get("id_token", ""))
    return in_frame(redirect("lti:enter", accepted.secret), state.platform)


@from_lms
def enter(request: HttpRequest, secret: str) -> HttpResponse:
    found = handshake.find_launch(secret)
    return _landed_already(request, found) or next_step(request, handshake.redeem(request, found))


@from_lms
@sensitive_post_parameters()
def step(request: HttpRequest) -> HttpResponse:
    require_own_form(request)
    ticket = Ticket.read(request.POST.get("ticket", ""))
    if landing := _landed_already(request, ticket.launch):
        return landing
    ticket.require_unspent()
    return next_step(request, ticket)


def _landed_already(request: HttpRequest, found: Launch) -> HttpResponse | None:
    address = handshake.landing_of(request, found)
    return in_frame(redirect(address), found.platform, found.frame) if address else None


@public
@cache_control(max_age=300)
def key_set(request: HttpRequest) -> HttpResponse:
    return JsonResponse({"keys": [adapter.public_jwk(key) for key in keys.published_keys()]})


@public
def canvas_key(request: HttpRequest) -> HttpResponse:
    return JsonResponse(Tool(request).canvas_key())
