"""What setting a course up leaves behind: arrivals by code, letters and printouts."""

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from thermoweb.courses.models import Assignment, Course, Enrolment, Group
from thermoweb.courses.models.people import JoinStatus
from thermoweb.courses.models.work import Queued


class Arrival(models.Model):
    """Someone who came with the join code. ``enrolment`` is the place they took or ask for."""

    Status = JoinStatus

    course = models.ForeignKey(Course, models.CASCADE, related_name="arrivals")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="arrivals")
    enrolment = models.ForeignKey(
        Enrolment, models.SET_NULL, null=True, blank=True, related_name="arrivals"
    )
    name = models.CharField(max_length=200)
    group = models.ForeignKey(Group, models.SET_NULL, null=True, blank=True, related_name="+")
    cipher = models.CharField(max_length=64, blank=True)
    listed = models.BooleanField(default=True)  # False where they made their own place
    status = models.CharField(max_length=10, choices=Status)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return f"{self.name} ({self.status})"


class Progress(models.TextChoices):
    PENDING = "pending"
    DONE = "done"
    FAILED = "failed"


class Invitation(Queued):
    """The latest letter with a one-time link for a student."""

    enrolment = models.OneToOneField(Enrolment, models.CASCADE, related_name="invitation")
    sent_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    site = models.CharField(max_length=300)  # the address at which the sender reached us
    status = models.CharField(max_length=8, choices=Progress, default=Progress.PENDING)

    def __str__(self) -> str:
        return f"Invitation {self.pk}"


class Printout(Queued):
    """A PDF for many students, rendered a few at a time. ``parts`` names the files so far."""

    class Kind(models.TextChoices):
        STATEMENTS = "statements", _("Statements")
        KEY = "key", _("Answer key")

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="printouts")
    requested_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    kind = models.CharField(max_length=10, choices=Kind)
    with_method = models.BooleanField(default=False)  # the tables and formulas too
    students = models.JSONField()  # enrolment ids, in the order of printing
    done = models.PositiveIntegerField(default=0)
    parts = models.JSONField(default=list)
    missed = models.JSONField(default=list)  # the papers left out for want of a variant
    file = models.FileField(upload_to="printouts/", max_length=200, blank=True)
    status = models.CharField(max_length=8, choices=Progress, default=Progress.PENDING)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"Printout {self.pk}"
