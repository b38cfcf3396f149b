"""Accounts, and the one-time links that open them."""

import secrets
from typing import Any, ClassVar

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from thermoweb.folding import as_login

LANGUAGE_CHOICES = [("uk", "Українська"), ("ru", "Русский"), ("en", "English")]
_UNMISTAKABLE = "abcdefghjkmnpqrstuvwxyz23456789"


def random_code(length: int) -> str:
    """Random letters and digits that are hard to confuse when copied from paper."""
    return "".join(secrets.choice(_UNMISTAKABLE) for _position in range(length))


class UserManager(BaseUserManager["User"]):
    def build_user(self, username: str = "", password: str | None = None, **fields: Any) -> "User":
        """An unsaved account, fit for ``bulk_create``. Without a login it gets a random one."""
        user = self.model(username=as_login(username) or f"u{random_code(9)}", **fields)
        user.email = as_login(user.email or "")
        user.set_password(password)
        return user

    def create_user(self, username: str = "", password: str | None = None, **fields: Any) -> "User":
        """A saved account. With no password it is entered by a one-time link or from an LMS."""
        user = self.build_user(username, password, **fields)
        user.save(using=self._db)
        return user

    def create_superuser(self, username: str, password: str | None = None, **fields: Any) -> "User":
        """For Django's ``createsuperuser``."""
        return self.create_user(username, password, is_staff=True, may_teach=True, **fields)

    def get_by_natural_key(self, username: str | None) -> "User":
        return self.get(username=as_login(username or ""))

    def known_as(self, login: str) -> "models.QuerySet[User]":
        """The active accounts with this login or e-mail address. An address may be shared."""
        login = as_login(login)
        if not login or "\0" in login:
            return self.none()
        named = models.Q(username=login) | models.Q(email=login)
        return self.filter(named, is_active=True).order_by("pk")


class User(AbstractBaseUser):
    """A student or a teacher. What they may do in a course is recorded with the course."""

    class EmailSource(models.TextChoices):
        OWNER = "owner"  # or their LMS, or the site's administrator
        TEACHER = "teacher"
        LAPSED = "lapsed"  # a teacher's, on an account that has since gained another course

    username = models.CharField(_("login"), max_length=150, unique=True)
    surname = models.CharField(_("surname"), max_length=150, blank=True)
    given_name = models.CharField(_("given name"), max_length=150, blank=True)
    patronymic = models.CharField(_("patronymic"), max_length=150, blank=True)
    email = models.EmailField(_("e-mail"), blank=True, db_index=True)
    email_source = models.CharField(max_length=8, choices=EmailSource, default=EmailSource.OWNER)
    language = models.CharField(_("language"), max_length=2, choices=LANGUAGE_CHOICES, blank=True)
    may_teach = models.BooleanField(_("may create courses"), default=False)
    is_staff = models.BooleanField(_("looks after the site"), default=False)
    is_active = models.BooleanField(_("may log in"), default=True)
    date_joined = models.DateTimeField(default=timezone.now)

    objects: ClassVar[UserManager] = UserManager()

    USERNAME_FIELD = "username"
    EMAIL_FIELD = "email"

    def __str__(self) -> str:
        return self.full_name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.username, self.email = as_login(self.username), as_login(self.email)
        super().save(*args, **kwargs)

    def set_name(self, name: str) -> None:
        """From a full name, surname first."""
        parts = [part[:150] for part in name.split(maxsplit=2)]
        self.surname, self.given_name, self.patronymic = [*parts, "", "", ""][:3]

    @property
    def has_entered(self) -> bool:
        """False for an account that was made for a link which nobody has used."""
        return self.last_login is not None or self.has_usable_password()

    @property
    def resets_by_email(self) -> bool:
        return bool(self.email) and self.email_source != self.EmailSource.LAPSED

    @property
    def full_name(self) -> str:
        """Surname first, as in a group list."""
        parts = (self.surname, self.given_name, self.patronymic)
        return " ".join(part for part in parts if part) or self.username

    @property
    def name_and_login(self) -> str:
        """Tells namesakes apart."""
        return f"{self.full_name} ({self.username})"

    @property
    def short_name(self) -> str:
        """The surname with initials."""
        if not self.surname:
            return self.full_name
        initials = [f"{name[0]}." for name in (self.given_name, self.patronymic) if name]
        return "\N{NO-BREAK SPACE}".join([self.surname, *initials])


class EntryLink(models.Model):
    """A link that lets its holder set an account's password, once. Only its digest is stored."""

    user = models.ForeignKey(User, models.CASCADE, related_name="entry_links")
    digest = models.CharField(max_length=64, unique=True)
    issued_by = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField()

    def __str__(self) -> str:
        return f"link for {self.user}"


class SiteEvent(models.Model):
    """The site's own audit log, for what belongs to no course. ``actor`` is empty for a command."""

    class Kind(models.TextChoices):
        TEACHING_GRANTED = "granted", _("Allowed to create courses")
        TEACHING_REVOKED = "revoked", _("Stopped from creating courses")
        PASSWORD_LINK = "link", _("Link for a new password")
        COURSE_DELETED = "course_deleted", _("Course deleted")
        TOKEN_MADE = "token_made", _("API token made")
        TOKEN_REVOKED = "token_revoked", _("API token revoked")

    actor = models.ForeignKey(User, models.SET_NULL, null=True, blank=True, related_name="+")
    kind = models.CharField(max_length=16, choices=Kind)
    subject = models.TextField()  # a person, a course or a token, as named at the time
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return f"{self.kind}: {self.subject}"


class Try(models.Model):
    """One use of a limited allowance. See ``throttle``."""

    kind = models.CharField(max_length=16)
    subject = models.CharField(max_length=64, blank=True)  # what was tried: a login, a token
    source = models.CharField(max_length=80, blank=True)  # who tried: an address, a known browser
    expires_at = models.DateTimeField()

    class Meta:
        indexes = (
            models.Index(fields=("kind", "subject", "source", "expires_at")),
            models.Index(fields=("kind", "source", "expires_at")),
        )

    def __str__(self) -> str:
        return f"{self.kind} try {self.pk}"
