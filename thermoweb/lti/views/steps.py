"""What a launch still needs before it lands. Each form posts back here, with the ticket."""

from django.conf import settings
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.translation import gettext as _

from thermoweb.courses.errors import Refused
from thermoweb.lti import handshake, linking, people
from thermoweb.lti.claims import Role
from thermoweb.lti.framing import in_frame
from thermoweb.lti.handshake import Ticket
from thermoweb.lti.views import staff_steps, student_steps
from thermoweb.lti.views.common import refusal_page
from thermoweb.lti.views.visit import Visit


def next_step(request: HttpRequest, ticket: Ticket) -> HttpResponse:
    visit = Visit(request, ticket)
    spoken = getattr(visit.identity.user, "language", "") or ticket.message.language
    language = spoken if spoken in dict(settings.LANGUAGES) else translation.get_language()
    with translation.override(language):
        try:
            response = _route(visit)
        except Refused as refusal:
            response = refusal_page(request, refusal, 403)
    if visit.is_asking and ticket.bound:
        handshake.allow_reload(response, ticket.launch)
    else:
        handshake.unmark_browser(response, ticket.launch.nonce)
    return in_frame(response, ticket.platform, ticket.launch.frame)


def _route(visit: Visit) -> HttpResponse:
    role = visit.message.person.role
    if role is Role.OTHER or (visit.message.is_deep_link and role is Role.STUDENT):
        raise Refused("role", _("Your role in this LMS course does not let you open this."))
    context = linking.find_context(visit.platform, visit.message)
    if context is None:
        if role is not Role.TEACHER:
            return visit.page("not_ready")
        return staff_steps.link_course(visit) or _route(visit)
    if visit.posted("new") or visit.posted("existing"):
        # Another teacher may have answered first, and with another course.
        message = _("This LMS course is linked to “{title}”.")
        messages.info(visit.request, message.format(title=context.course.title))
        if next_page := visit.redirect_to_next():
            return next_page
    if role is Role.STUDENT and not people.is_staff(context, visit.identity):
        return student_steps.arrive(visit, context)
    return staff_steps.arrive(visit, context)
