"""Password letters. A worker sends them, so a page's delay tells nothing about an account."""

import logging

from thermoweb.accounts import links
from thermoweb.accounts.models import User
from thermoweb.celery import JOBS, app

logger = logging.getLogger(__name__)


@app.task(queue=JOBS, soft_time_limit=50, time_limit=60)
def send_reset(user_id: int, site: str, language: str) -> None:
    user = User.objects.filter(pk=user_id, is_active=True).first()
    if user is None or not links.may_reset(user):
        return
    path = links.issue_link(user, lifetime=links.RESET_LIFETIME)
    try:
        links.mail_link(user, user.email, site + path, language)
    except OSError:
        logger.exception("Could not mail a password link to user %s", user.pk)
