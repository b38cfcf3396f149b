"""One-time links, for a first entry and for a forgotten password alike."""

import hashlib
from collections.abc import Sequence
from datetime import timedelta

from django.core.mail import send_mail
from django.db import transaction
from django.db.models import QuerySet
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from thermoweb.accounts.models import EntryLink, User, random_code
from thermoweb.folding import as_login

PRINTED_LIFETIME = timedelta(days=30)
RESET_LIFETIME = timedelta(hours=2)
RESETS_PER_HOUR = 3
_TOKEN_LENGTH = 20  # About 99 bits, and still short enough to type from paper.


def _digest(token: str) -> str:
    return hashlib.sha256(token.lower().replace("-", "").encode()).hexdigest()


def _new_token() -> str:
    return "-".join(random_code(5) for _group in range(_TOKEN_LENGTH // 5))


def handed_out(users: Sequence[User]) -> QuerySet[EntryLink]:
    """The working links that somebody gave these users."""
    given = EntryLink.objects.filter(user__in=users, issued_by__isnull=False)
    return given.filter(expires_at__gt=timezone.now())


def issue_links(
    users: Sequence[User], issued_by: User | None = None, lifetime: timedelta = PRINTED_LIFETIME
) -> list[str]:
    """A new link for each user, as a path on this site. Earlier links keep working.

    Whoever holds a link gets the account, so the caller decides who may have one.
    """
    now = timezone.now()
    tokens = [_new_token() for _user in users]
    EntryLink.objects.filter(expires_at__lt=now).delete()
    EntryLink.objects.bulk_create(
        EntryLink(user=user, digest=_digest(token), issued_by=issued_by, expires_at=now + lifetime)
        for user, token in zip(users, tokens, strict=True)
    )
    return [reverse("accounts:enter", args=[token]) for token in tokens]


def issue_link(
    user: User, issued_by: User | None = None, lifetime: timedelta = PRINTED_LIFETIME
) -> str:
    return issue_links([user], issued_by, lifetime)[0]


@transaction.atomic
def replace_links(users: Sequence[User], issued_by: User) -> list[str]:
    """New links in place of those handed out before, which may be lost."""
    handed_out(users).delete()
    return issue_links(users, issued_by)


def find_link(token: str) -> EntryLink | None:
    """The link, if it still works. Looking doesn't use it up: mail scanners open links too."""
    working = EntryLink.objects.filter(expires_at__gt=timezone.now(), user__is_active=True)
    return working.filter(digest=_digest(token)).select_related("user").first()


@transaction.atomic
def use_link(link: EntryLink, password: str) -> bool:
    """Set the password. False if another request used the link first."""
    claimed, _kinds = EntryLink.objects.filter(pk=link.pk).delete()
    if claimed:
        change_password(link.user, password)
        if link.issued_by_id:  # Whoever had the account before may not be this person.
            vouched = User.objects.filter(pk=link.user_id, email_source=User.EmailSource.OWNER)
            vouched.update(email_source=User.EmailSource.TEACHER)
    return bool(claimed)


@transaction.atomic
def change_password(user: User, password: str) -> None:
    """Set the password, and withdraw every link that could set it again."""
    user.set_password(password)
    user.save(update_fields=["password"])
    user.entry_links.all().delete()


@transaction.atomic
def change_email(user: User, email: str, source: str) -> None:
    """Set the address, and withdraw the links that were asked for from another."""
    if as_login(email) != user.email:
        user.entry_links.filter(issued_by=None).delete()
    user.email, user.email_source = email, source
    user.save(update_fields=["email", "email_source"])


@transaction.atomic
def withdraw_teachers_keys(user: User) -> None:
    """When an account gains a course, nothing that another course's teacher gave may open it."""
    user.entry_links.filter(issued_by__is_staff=False).delete()
    lent = User.objects.filter(pk=user.pk, email_source=User.EmailSource.TEACHER)
    if lent.exclude(email="").update(email_source=User.EmailSource.LAPSED):
        user.email_source = User.EmailSource.LAPSED
        user.entry_links.filter(issued_by=None).delete()


def may_reset(user: User) -> bool:
    recent = user.entry_links.filter(created_at__gt=timezone.now() - timedelta(hours=1))
    return user.resets_by_email and recent.filter(issued_by=None).count() < RESETS_PER_HOUR


def mail_link(user: User, address: str, url: str, language: str | None = None) -> None:
    """Send a link's full address, in the user's language or else in ``language``.

    Raises ``OSError`` when the mail server can't be reached or refuses.
    """
    with translation.override(user.language or language or translation.get_language()):
        subject = _("Your link to thermoweb")
        body = _(
            "Hello, {name}.\n\nOpen this link to choose a password. It works once.\n\n{url}\n\n"
            "Your login is {login}. If you did not expect this letter, ignore it."
        ).format(name=user.full_name, url=url, login=user.username)
    send_mail(subject, body, None, [address])
