"""Issuing, finding, counting and revoking tokens."""

import hashlib
import secrets
from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.db import transaction
from django.utils import timezone

from thermoweb.accounts import throttle
from thermoweb.accounts.models import User
from thermoweb.api.models import Token
from thermoweb.courses.models import Course, Enrolment

Issued = tuple[Token, str]  # with its secret, which can't be had again


def _digest(secret: str) -> str:
    """A secret has 256 random bits, so a slow hash would add nothing."""
    return hashlib.sha256(secret.encode()).hexdigest()


def _create(**fields: Any) -> Issued:
    secret = f"tw_{secrets.token_hex(32)}"
    return Token.objects.create(digest=_digest(secret), ending=secret[-4:], **fields), secret


@transaction.atomic
def issue(
    owner: User,
    course: Course | None,
    name: str,
    can_write: bool = True,
    expires_at: datetime | None = None,
) -> Issued:
    """A token for one course; or, with none, a token that creates its own."""
    kind = Token.Kind.COURSE if course else Token.Kind.CREATOR
    token, secret = _create(
        owner=owner, kind=kind, name=name, can_write=can_write, expires_at=expires_at
    )
    if course:
        token.courses.add(course)
    return token, secret


def issue_for_student(parent: Token, student: Enrolment, lifetime: timedelta) -> Issued:
    now = timezone.now()
    parent.children.filter(expires_at__lt=now - timedelta(days=1)).delete()
    return _create(
        owner=parent.owner,
        kind=Token.Kind.STUDENT,
        parent=parent,
        student=student,
        can_write=True,
        expires_at=min(filter(None, [now + lifetime, parent.expires_at])),
    )


@transaction.atomic
def replace(old: Token) -> Issued:
    """Revoke a token, and issue one that reaches the same courses and lasts as long."""
    lifetime = old.expires_at - old.created_at if old.expires_at else None
    token, secret = _create(
        owner=old.owner,
        kind=old.kind,
        name=old.name,
        can_write=old.can_write,
        expires_at=None if lifetime is None else timezone.now() + lifetime,
    )
    token.courses.set(old.courses.all())
    revoke(old)
    return token, secret


def revoke(token: Token) -> None:
    Token.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now())


def find(secret: str) -> Token | None:
    found = Token.objects.filter(digest=_digest(secret))
    return found.select_related("owner", "parent", "student").first()


def is_withdrawn(token: Token) -> bool:
    left = token.student is not None and not token.student.active
    revoked = token.revoked_at or (token.parent and token.parent.revoked_at)
    return bool(revoked or left or not token.owner.is_active)


def rate_of(token: Token) -> int:
    return settings.API_STUDENT_RATE if token.student_id else settings.API_RATE


def spend(token: Token) -> int:
    """Count a request. Returns 0, or the seconds to wait if this clock minute's are used up."""
    now = timezone.now()
    minute, second = divmod(int(now.timestamp()), 60)
    subject = f"{token.pk} {minute}"
    if not throttle.spend("api", rate_of(token), timedelta(minutes=1), subject=subject):
        return 60 - second
    if token.used_at is None or token.used_at.timestamp() // 60 != minute:  # Shown to the minute.
        Token.objects.filter(pk=token.pk).update(used_at=now)
    return 0
