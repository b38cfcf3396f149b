"""Grades as they stand, and their history. Only ``rules.grades`` writes grades."""

from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from thermoweb.courses.models.assignments import Assignment, AssignmentTask
from thermoweb.courses.models.people import Course, Enrolment
from thermoweb.courses.models.work import Submission


class Cause(models.TextChoices):
    SUBMISSION = "submission", _("Submission")
    OVERRIDE = "override", _("Override")
    REVIEW = "review", _("Written answers marked")
    REGRADE = "regrade", _("Regrade")
    EXTENSION = "extension", _("Extension")
    SETTINGS = "settings", _("Settings changed")
    ENROLMENT = "enrolment", _("Student's details changed")


class TaskGrade(models.Model):
    """A student's points for one task, out of 100. There is no row until there is a grade."""

    enrolment = models.ForeignKey(
        Enrolment, models.CASCADE, related_name="task_grades", db_index=False
    )
    item = models.ForeignKey(AssignmentTask, models.CASCADE, related_name="grades", db_index=False)
    points = models.DecimalField(max_digits=4, decimal_places=1)
    submission = models.ForeignKey(  # the attempt that counts
        Submission, models.SET_NULL, null=True, blank=True, related_name="counted_in"
    )
    attempts = models.PositiveIntegerField(default=0)
    days_late = models.PositiveIntegerField(default=0)
    overridden = models.BooleanField(default=False)
    needs_review = models.BooleanField(default=False)

    class Meta:
        indexes = (models.Index(fields=("item", "points", "enrolment")),)
        constraints = (models.UniqueConstraint(fields=("enrolment", "item"), name="task_grade"),)

    def __str__(self) -> str:
        return str(self.points)


class AssignmentGrade(models.Model):
    """The weighted mean of a student's task grades, out of 100. It is what an LMS is sent."""

    enrolment = models.ForeignKey(
        Enrolment, models.CASCADE, related_name="assignment_grades", db_index=False
    )
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="grades")
    points = models.DecimalField(max_digits=4, decimal_places=1)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("enrolment", "assignment"), name="assignment_grade"),
        )

    def __str__(self) -> str:
        return str(self.points)


class Ledger(models.Model):
    """The row locked by whoever changes a course's grades, and the last ``sequence`` given out."""

    course = models.OneToOneField(Course, models.CASCADE, primary_key=True, related_name="+")
    sequence = models.PositiveBigIntegerField(default=0)

    def __str__(self) -> str:
        return f"Ledger {self.pk}"


class GradeChange(models.Model):
    """One entry in a course's feed.

    ``sequence`` is given out under the ledger's lock, which is held until commit, so a reader
    who has seen one number has seen all before it. ``item`` is empty when only the assignment's
    grade moved; empty points mean that there is no grade.
    """

    course = models.ForeignKey(Course, models.CASCADE, related_name="grade_changes", db_index=False)
    sequence = models.PositiveBigIntegerField()
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="grade_changes")
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="+")
    item = models.ForeignKey(
        AssignmentTask, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    task_points = models.DecimalField(max_digits=4, decimal_places=1, null=True, blank=True)
    assignment_points = models.DecimalField(max_digits=4, decimal_places=1, null=True, blank=True)
    cause = models.CharField(max_length=12, choices=Cause)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("course_id", "sequence")
        constraints = (models.UniqueConstraint(fields=("course", "sequence"), name="feed_order"),)

    def __str__(self) -> str:
        return f"Change {self.sequence}"


class AuditEntry(models.Model):
    """Who changed what, when and why. ``actor`` is empty for the marker's own work."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="audit")
    actor = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    cause = models.CharField(max_length=12, choices=Cause)
    enrolment = models.ForeignKey(
        Enrolment, models.SET_NULL, null=True, blank=True, related_name="audit"
    )
    assignment = models.ForeignKey(
        Assignment, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    item = models.ForeignKey(
        AssignmentTask, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    submission = models.ForeignKey(
        Submission, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    before = models.DecimalField(max_digits=4, decimal_places=1, null=True, blank=True)
    after = models.DecimalField(max_digits=4, decimal_places=1, null=True, blank=True)
    reason = models.TextField(blank=True)
    details = models.JSONField(default=dict, blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return f"{self.cause}: {self.before} -> {self.after}"
