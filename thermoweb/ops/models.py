from django.db import models
from django.utils import timezone


class LoginTry(models.Model):
    """A password that was wrong, or is being checked."""

    # A keyed digest, since people do type their password into the login field.
    login = models.CharField(max_length=64)
    source = models.CharField(max_length=80)  # an address, or a browser that has logged in before
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        indexes = (models.Index(fields=("login", "at")), models.Index(fields=("source", "at")))

    def __str__(self) -> str:
        return f"Login try {self.pk}"
