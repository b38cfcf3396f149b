"""What teachers and students say about marked work."""

from django.conf import settings
from django.db import models
from django.db.models import Q

from thermoweb.courses.models.assignments import AssignmentTask
from thermoweb.courses.models.people import Enrolment
from thermoweb.courses.models.work import Submission


class Authored(models.Model):
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        abstract = True


class Override(Authored):
    """A teacher's decision, which regrades keep.

    With a ``submission``, ``points`` is the percentage of one ``cell``'s credit. Without, it is
    the student's grade for the task, whatever they submit.
    """

    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="overrides")
    item = models.ForeignKey(AssignmentTask, models.CASCADE, related_name="overrides")
    submission = models.ForeignKey(
        Submission, models.CASCADE, null=True, blank=True, related_name="overrides"
    )
    cell = models.CharField(max_length=120, blank=True)
    points = models.DecimalField(max_digits=4, decimal_places=1)
    reason = models.TextField()

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("submission", "cell"), name="one_step_override"),
            models.UniqueConstraint(
                fields=("enrolment", "item"), condition=Q(submission=None), name="one_override"
            ),
        )

    def __str__(self) -> str:
        return f"Override {self.pk}"


class Comment(Authored):
    """A teacher's note on one ``cell``, or on the whole submission."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="comments")
    cell = models.CharField(max_length=120, blank=True)
    text = models.TextField()

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return self.text


class Contest(models.Model):
    """A student's objection to a verdict. It is open until ``replied_at`` is set."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="contests")
    cell = models.CharField(max_length=120)
    text = models.TextField()
    created_at = models.DateTimeField(auto_now_add=True)
    reply = models.TextField(blank=True)
    accepted = models.BooleanField(default=False)
    credit_withdrawn = models.BooleanField(default=False)  # Accepted, and later marked down.
    replied_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    replied_at = models.DateTimeField(null=True, blank=True, db_index=True)

    class Meta:
        ordering = ("id",)
        constraints = (
            models.UniqueConstraint(
                fields=("submission", "cell"), condition=Q(replied_at=None), name="one_open_contest"
            ),
        )

    def __str__(self) -> str:
        return self.text


class WrittenMark(Authored):
    """Points out of 100 for the ``conclusion``, or for the control question with this ``key``."""

    submission = models.ForeignKey(Submission, models.CASCADE, related_name="written_marks")
    key = models.CharField(max_length=100)
    points = models.DecimalField(max_digits=4, decimal_places=1)
    comment = models.TextField(blank=True)

    class Meta:
        ordering = ("id",)
        constraints = (models.UniqueConstraint(fields=("submission", "key"), name="marked_once"),)

    def __str__(self) -> str:
        return f"{self.key}: {self.points}"
