"""The LMSs that this site trusts, and what the two prove themselves with."""

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from thermoweb.lti.origins import CANVAS_ORIGINS, MAX_URL, origin_of, validate_url, validate_urls


class Platform(models.Model):
    """One registration of this site as a tool. An issuer may have several."""

    name = models.CharField(_("title"), max_length=200)
    issuer = models.CharField(_("platform ID (issuer)"), max_length=255, validators=[validate_url])
    client_id = models.CharField(_("client ID"), max_length=255)
    auth_url = models.CharField(
        _("authentication request URL"), max_length=MAX_URL, validators=[validate_url]
    )
    token_url = models.CharField(
        _("access token URL"), max_length=MAX_URL, validators=[validate_url]
    )
    keys_url = models.CharField(
        _("public keyset URL"), max_length=MAX_URL, validators=[validate_url]
    )
    other_urls = models.TextField(
        _("other addresses of the LMS"), max_length=2000, blank=True, validators=[validate_urls]
    )
    deployments = models.TextField(_("deployment IDs"), max_length=2000, blank=True)
    active = models.BooleanField(_("accept launches and send grades"), default=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("name", "id")
        constraints = (
            models.UniqueConstraint(fields=("issuer", "client_id"), name="lti_registered_once"),
        )

    def __str__(self) -> str:
        return self.name

    @property
    def origins(self) -> list[str]:
        """All that we send requests to, and all that may frame our pages."""
        urls = [self.issuer, self.auth_url, self.token_url, self.keys_url, *self.other_urls.split()]
        return sorted({origin_of(url) for url in urls} - {""})

    def clean(self) -> None:
        """A person is an issuer plus an id, so whoever signs for an issuer can be any of them."""
        others = Platform.objects.filter(issuer=self.issuer).exclude(pk=self.pk)
        signers = {origin_of(one.keys_url) for one in (self, *others)} - {""}
        if len(signers) > 1 and not signers <= CANVAS_ORIGINS:
            raise ValidationError(
                _("Another registration has this platform ID, with its keys on a different host.")
            )


class Invitation(models.Model):
    """Lets the LMS at ``origin`` register itself, once. Only the secret's digest is stored."""

    name = models.CharField(max_length=200)
    origin = models.CharField(max_length=MAX_URL)
    digest = models.CharField(max_length=64, unique=True)
    issued_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    expires_at = models.DateTimeField()
    used = models.BooleanField(default=False)

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return self.name


class ToolKey(models.Model):
    """One of our key pairs. All are published; the newest whose time has come signs."""

    private_pem = models.TextField()
    public_pem = models.TextField()
    signs_from = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-signs_from", "-id")

    def __str__(self) -> str:
        return f"Key {self.pk}"


class Launch(models.Model):
    """A verified message. The unique ``nonce`` is what stops it from being replayed."""

    platform = models.ForeignKey(Platform, models.CASCADE, related_name="launches")
    nonce = models.CharField(max_length=64, unique=True)
    secret = models.CharField(max_length=64, unique=True)  # known only to the browser that posted
    claims = models.TextField()
    frame = models.CharField(max_length=12, blank=True)
    entered = models.BooleanField(default=False)
    landed_at = models.DateTimeField(null=True, blank=True)
    created_at = models.DateTimeField(auto_now_add=True, db_index=True)

    def __str__(self) -> str:
        return f"Launch {self.pk}"
