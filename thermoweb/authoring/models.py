"""Drafts that were replaced. A task's present draft is its ``draft_source``."""

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from thermoweb.courses.models import Task


class EarlierDraft(models.Model):
    """The draft as it stood before something took a part of it away."""

    class Cause(models.TextChoices):
        REMOVED = "removed", _("Before an entry was removed")
        REPLACED = "replaced", _("Before it was replaced")
        OVERWRITTEN = "overwritten", _("Before a change from another tab or teacher")
        RESUMED = "resumed", _("Before editing went on")

    task = models.ForeignKey(Task, models.CASCADE, related_name="earlier_drafts")
    content = models.TextField()
    cause = models.CharField(max_length=12, choices=Cause)
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return f"{self.task.slug} at {self.created_at}"
