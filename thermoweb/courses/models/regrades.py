"""Regrades: long jobs that a worker takes a few students at a time."""

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from thermoweb.courses.models.assignments import Assignment, AssignmentTask
from thermoweb.courses.models.grades import Cause
from thermoweb.courses.models.people import Enrolment
from thermoweb.courses.models.tasks import TaskRevision
from thermoweb.courses.models.work import Queued, Submission


class Regrade(Queued):
    """Marks stored answers again. With another ``cause`` it only adds the grades up again."""

    class Status(models.TextChoices):
        PREVIEWING = "previewing", _("Preparing the preview")
        PREVIEWED = "previewed", _("Waiting for your decision")
        RUNNING = "running", _("Regrading")
        DONE = "done", _("Done")
        CANCELLED = "cancelled", _("Cancelled")
        FAILED = "failed", _("Stopped by an error")

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="regrades")
    item = models.ForeignKey(
        AssignmentTask, models.CASCADE, null=True, blank=True, related_name="+"
    )
    enrolment = models.ForeignKey(
        Enrolment, models.CASCADE, null=True, blank=True, related_name="+"
    )
    revision = models.ForeignKey(  # that ``item`` moves to when the regrade is applied
        TaskRevision, models.CASCADE, null=True, blank=True, related_name="+"
    )
    cause = models.CharField(max_length=12, choices=Cause, default=Cause.REGRADE)
    current_givens = models.BooleanField(default=False)  # in place of those stored at submission
    reason = models.TextField(blank=True)
    actor = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    status = models.CharField(max_length=10, choices=Status, db_index=True)
    applied = models.BooleanField(default=False)  # past its preview
    total = models.PositiveIntegerField(default=0)  # students
    done = models.PositiveIntegerField(default=0)
    cursor = models.PositiveBigIntegerField(default=0)  # id of the last enrolment done
    # Of what the preview rested on, by student's id and for the "settings". Empty without one.
    stamps = models.JSONField(default=dict, blank=True)
    notes = models.JSONField(default=list, blank=True)  # [item's id, `new_version.Note`, label]
    created_at = models.DateTimeField(auto_now_add=True)
    finished_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return f"Regrade {self.pk}"

    @property
    def busy(self) -> bool:
        return self.status in (self.Status.PREVIEWING, self.Status.RUNNING)


class RegradeRow(models.Model):
    """A task grade that a regrade moves or would move; or, with ``error``, work it can't mark."""

    regrade = models.ForeignKey(Regrade, models.CASCADE, related_name="rows")
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="+")
    item = models.ForeignKey(AssignmentTask, models.CASCADE, related_name="+")
    submission = models.ForeignKey(
        Submission, models.CASCADE, null=True, blank=True, related_name="+"
    )
    before = models.DecimalField(max_digits=4, decimal_places=1, null=True, blank=True)
    after = models.DecimalField(max_digits=4, decimal_places=1, null=True, blank=True)
    error = models.TextField(blank=True)

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return f"{self.before} -> {self.after}"
