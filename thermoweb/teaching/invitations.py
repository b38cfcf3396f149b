"""One-time links by e-mail. A worker sends them, so a slow mail server holds up no page."""

import logging

from thermoweb.accounts import links
from thermoweb.accounts.models import User
from thermoweb.celery import JOBS, Job
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Enrolment
from thermoweb.courses.rules import logins, queueing
from thermoweb.teaching.models import Invitation, Progress

logger = logging.getLogger(__name__)
SEND = Job("thermoweb.teaching.tasks.send_invitation", JOBS)


def invite(student: Enrolment, actor: User, site: str) -> None:
    logins.account_for(student, actor)
    fresh = {"sent_by": actor, "site": site, "status": Progress.PENDING, **queueing.afresh()}
    invitation, _created = Invitation.objects.update_or_create(enrolment=student, defaults=fresh)
    SEND.send(invitation.pk)


def send(invitation_id: int) -> None:
    waiting = Invitation.objects.filter(pk=invitation_id, status=Progress.PENDING)
    if not queueing.claim(waiting):
        return
    invitation = waiting.select_related("enrolment__course", "sent_by").get()
    student, sender = invitation.enrolment, invitation.sent_by
    try:
        user = logins.account_for(student, sender)
        url = invitation.site + links.replace_links([user], sender)[0]
        links.mail_link(user, student.email, url, student.course.language)
    except (OSError, Refused) as error:
        logger.warning("Could not mail invitation %s: %s", invitation_id, type(error).__name__)
        queueing.release(waiting, error)
    else:
        waiting.update(status=Progress.DONE)
