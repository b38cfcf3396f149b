"""Limits on how often something may be tried: a password, a join code, an API request.

A try is recorded before the limit is checked, so tries that are sent all at once count too,
whichever processes they reach.
"""

from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from thermoweb.accounts.models import Try


def spend(
    kind: str, most: int, window: timedelta, *, subject: str = "", source: str = ""
) -> Try | None:
    """Count a try, or return None if this source has made ``most`` at this subject in the window.

    A refused try is not counted. Delete the returned one if it turns out not to count either.
    """
    expires_at = timezone.now() + window
    this = Try.objects.create(kind=kind, subject=subject, source=source, expires_at=expires_at)
    if counted(kind, subject=subject, source=source).count() > most:
        this.delete()
        return None
    return this


def counted(kind: str, **columns: str) -> QuerySet[Try]:
    """The tries of this kind that still count, narrowed by ``subject``, ``source`` or both."""
    return Try.objects.filter(kind=kind, expires_at__gt=timezone.now(), **columns)


def forget_old_tries() -> None:
    Try.objects.filter(expires_at__lte=timezone.now()).delete()
