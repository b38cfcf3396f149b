"""What an LMS's courses, people and activities are here, and the grades sent to them."""

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from thermoweb.courses.models import Assignment, Course, Enrolment
from thermoweb.lti.errors import MAX_DETAIL, Problem
from thermoweb.lti.models.platforms import Platform
from thermoweb.lti.origins import MAX_URL


class Identity(models.Model):
    """A person of an LMS. One known only from a roster has no account yet."""

    issuer = models.CharField(max_length=255)
    sub = models.CharField(max_length=255)
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.SET_NULL,
        null=True,
        blank=True,
        related_name="lti_identities",
    )

    class Meta:
        constraints = (models.UniqueConstraint(fields=("issuer", "sub"), name="lti_person_once"),)

    def __str__(self) -> str:
        return self.sub


class Context(models.Model):
    """A course of an LMS. Several may lead to one course here."""

    platform = models.ForeignKey(Platform, models.CASCADE, related_name="contexts")
    lms_id = models.CharField(max_length=255)
    course = models.ForeignKey(Course, models.CASCADE, related_name="lti_contexts")
    title = models.CharField(max_length=200, blank=True)
    members_url = models.CharField(max_length=MAX_URL, blank=True)
    columns_url = models.CharField(max_length=MAX_URL, blank=True)
    launched_at = models.DateTimeField(default=timezone.now)
    sync_due_at = models.DateTimeField(default=timezone.now)
    synced_at = models.DateTimeField(null=True, blank=True)
    sync_counts = models.JSONField(default=dict, blank=True)
    problem = models.CharField(max_length=16, choices=Problem, blank=True)
    detail = models.CharField(max_length=MAX_DETAIL, blank=True)

    class Meta:
        ordering = ("id",)
        constraints = (
            models.UniqueConstraint(fields=("platform", "lms_id"), name="lti_context_once"),
        )

    def __str__(self) -> str:
        return self.title or self.lms_id


class Member(models.Model):
    """A student of an LMS course, and their place here. ``active`` is what the LMS last said."""

    context = models.ForeignKey(Context, models.CASCADE, related_name="members")
    identity = models.ForeignKey(Identity, models.CASCADE, related_name="memberships")
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="lti_members")
    active = models.BooleanField(default=True)
    seen_at = models.DateTimeField(default=timezone.now)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("context", "identity"), name="lti_member_once"),
            models.UniqueConstraint(fields=("context", "enrolment"), name="lti_place_once"),
        )

    def __str__(self) -> str:
        return str(self.enrolment)


class Activity(models.Model):
    """A link in an LMS course to an assignment, and the gradebook column behind it."""

    context = models.ForeignKey(Context, models.CASCADE, related_name="activities")
    lms_id = models.CharField(max_length=255)
    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="lti_activities")
    title = models.CharField(max_length=200, blank=True)
    column_url = models.CharField(max_length=MAX_URL, blank=True)
    busy_until = models.DateTimeField(default=timezone.now)  # while one worker sends its grades

    class Meta:
        ordering = ("id",)
        constraints = (
            models.UniqueConstraint(fields=("context", "lms_id"), name="lti_activity_once"),
        )

    def __str__(self) -> str:
        return self.title or str(self.assignment)


class Delivery(models.Model):
    """One change of a student's grade, on its way to one column. Empty points erase the grade."""

    class State(models.TextChoices):
        PENDING = "pending", _("Waiting to be sent")
        SENT = "sent", _("Delivered")
        FAILED = "failed", _("Not delivered")
        REPLACED = "replaced", _("Replaced by a later one")

    activity = models.ForeignKey(Activity, models.CASCADE, related_name="deliveries")
    member = models.ForeignKey(Member, models.CASCADE, related_name="deliveries")
    points = models.DecimalField(max_digits=4, decimal_places=1, null=True, blank=True)
    current = models.BooleanField(default=True)
    state = models.CharField(max_length=8, choices=State, default=State.PENDING)
    tries = models.PositiveIntegerField(default=0)
    next_try_at = models.DateTimeField(default=timezone.now)
    problem = models.CharField(max_length=16, choices=Problem, blank=True)
    detail = models.CharField(max_length=MAX_DETAIL, blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    sent_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ("-id",)
        indexes = (models.Index(fields=("state", "next_try_at")),)
        constraints = (
            models.UniqueConstraint(
                fields=("activity", "member"), condition=Q(current=True), name="lti_one_current"
            ),
        )

    def __str__(self) -> str:
        return f"{self.points} ({self.state})"
