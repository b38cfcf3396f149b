"""The forms that have been acted on."""

from django.db import models


class Receipt(models.Model):
    """One sending of a form. ``outcome`` is empty while the view is at work.

    The outcome may hold a new token or one-time links, so it is encrypted with a key that only the
    browser can give again.
    """

    key = models.CharField(max_length=64, primary_key=True)
    form_token = models.CharField(max_length=100, blank=True, db_index=True)
    outcome = models.TextField(blank=True)
    expires_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key
