"""What marking leaves behind: the result, its slips, and the state of its sheet."""

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from thermoweb.courses.models.assignments import AssignmentTask
from thermoweb.courses.models.people import Enrolment
from thermoweb.courses.models.work import Queued, Submission


class Result(models.Model):
    """A submission's one result. ``points`` is the number to show."""

    submission = models.OneToOneField(
        Submission, models.CASCADE, primary_key=True, related_name="result"
    )
    item = models.ForeignKey(AssignmentTask, models.CASCADE, related_name="+")
    score = models.FloatField()  # the marker's, 0 to 1
    earned = models.FloatField()  # the same with the teacher's overrides of steps
    written = models.FloatField(null=True, blank=True)  # 0 to 1, once the text has been marked
    has_text = models.BooleanField(default=False)
    needs_review = models.BooleanField(default=False)
    days_late = models.PositiveIntegerField(default=0)
    penalty = models.PositiveSmallIntegerField(default=0)  # percent
    points = models.DecimalField(max_digits=4, decimal_places=1)
    fits_variant = models.CharField(max_length=32, blank=True)
    journal_digest = models.CharField(max_length=32, blank=True)
    generation = models.PositiveBigIntegerField(default=0)  # id of the last regrade to mark it
    policy_stamp = models.CharField(max_length=16, blank=True)  # its item's, when it was marked
    marked_at = models.DateTimeField(default=timezone.now)
    # Last, so that a database reading the columns above needn't page through it.
    marking = models.JSONField()

    class Meta:
        indexes = (
            models.Index(fields=("item",), condition=Q(needs_review=True), name="to_review"),
            models.Index(
                fields=("item", "fits_variant"), condition=Q(fits_variant__gt=""), name="fitting"
            ),
            models.Index(
                fields=("item", "journal_digest"),
                condition=Q(journal_digest__gt=""),
                name="journals",
            ),
        )

    def __str__(self) -> str:
        return f"Result {self.pk}"


class Slip(models.Model):
    """A step that was not right, as a row that the dashboards can count.

    Carried and blank steps have rows only in first attempts, which are those counted.
    """

    class Verdict(models.TextChoices):
        WRONG = "wrong", pgettext_lazy("steps counted", "Wrong")
        CARRIED = "carried", pgettext_lazy("steps counted", "Carried")
        BLANK = "blank", pgettext_lazy("steps counted", "Blank")

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="slips")
    item = models.ForeignKey(AssignmentTask, models.CASCADE, related_name="+", db_index=False)
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="+", db_index=False)
    attempt = models.PositiveIntegerField()
    step = models.CharField(max_length=100)
    verdict = models.CharField(max_length=7, choices=Verdict, default=Verdict.WRONG)
    earliest = models.BooleanField()  # no step before it was wrong
    diagnosis = models.CharField(max_length=20, blank=True)
    ratio = models.CharField(max_length=16, blank=True)  # to the reference, in three figures

    class Meta:
        indexes = (
            models.Index(
                fields=("item", "attempt", "step", "verdict", "earliest", "diagnosis", "enrolment"),
                name="slips_counted",
            ),
        )

    def __str__(self) -> str:
        return self.step


class Sheet(Queued):
    """A submission's PDF. ``file`` is out of date unless the status is ``ready``."""

    class Status(models.TextChoices):
        PENDING = "pending", _("Being prepared")
        STALE = "stale", _("Prepared on request")  # or when the workers have nothing else to do
        READY = "ready", _("Ready")
        FAILED = "failed", _("Could not be prepared")

    submission = models.OneToOneField(
        Submission, models.CASCADE, primary_key=True, related_name="sheet"
    )
    status = models.CharField(max_length=8, choices=Status, default=Status.PENDING)
    version = models.PositiveIntegerField(default=1)  # rises whenever the content should change
    file = models.FileField(max_length=200, blank=True)
    revealed = models.BooleanField(default=False)
    expires_at = models.DateTimeField(null=True, blank=True)  # when the solution is due to show
    stamp = models.CharField(max_length=16, blank=True)  # of the settings and titles it shows
    rendered_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        indexes = (
            models.Index(fields=("status", "queued_at")),
            models.Index(fields=("status", "expires_at")),
        )

    def __str__(self) -> str:
        return f"Sheet {self.pk}"
