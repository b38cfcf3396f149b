"""What students are asked to do, and on which terms."""

import hashlib
import json
from decimal import Decimal
from functools import cached_property
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from thermoweb.courses.models.people import Course, Enrolment, Group
from thermoweb.courses.models.tasks import Task, TaskRevision, VariantTable

MAX_ATTEMPTS = 100
_PERCENT = [MaxValueValidator(100)]
_NOT_NEGATIVE = [MinValueValidator(Decimal(0))]


class Assignment(models.Model):
    class Counts(models.TextChoices):
        BEST = "best", _("The best attempt")
        LAST = "last", _("The last attempt")

    class Reveal(models.TextChoices):
        NEVER = "never", _("Never")
        AFTER_DUE = "after_due", _("After the deadline, once the student can no longer submit")
        AFTER_ATTEMPTS = "after_attempts", _("As soon as the student can no longer submit")
        AFTER_SUBMISSION = "after_submission", _("After the first submission")

    course = models.ForeignKey(Course, models.CASCADE, related_name="assignments")
    title = models.CharField(_("title"), max_length=200)
    description = models.TextField(_("instructions"), blank=True, max_length=10_000)
    position = models.PositiveIntegerField(default=0)
    weight = models.DecimalField(
        _("weight in the course"),
        max_digits=6,
        decimal_places=2,
        default=Decimal(1),
        validators=_NOT_NEGATIVE,
    )
    published = models.BooleanField(_("shown to students"), default=True)
    opens_at = models.DateTimeField(_("opens"), null=True, blank=True)
    due_at = models.DateTimeField(_("due"), null=True, blank=True)
    accept_late = models.BooleanField(_("accept late work"), default=False)
    closes_at = models.DateTimeField(_("accept late work until"), null=True, blank=True)
    late_penalty = models.PositiveSmallIntegerField(
        _("penalty per day late, % of the score"), default=0, validators=_PERCENT
    )
    max_late_penalty = models.PositiveSmallIntegerField(
        _("largest late penalty, %"), default=100, validators=_PERCENT
    )
    attempts = models.PositiveSmallIntegerField(
        _("attempts per task"),
        null=True,
        blank=True,
        default=3,
        validators=[MinValueValidator(1), MaxValueValidator(MAX_ATTEMPTS)],
    )
    counts = models.CharField(
        _("attempt that counts"), max_length=4, choices=Counts, default=Counts.BEST
    )
    carried_credit = models.PositiveSmallIntegerField(
        _("credit for a carried step, %"), default=100, validators=_PERCENT
    )
    written_weight = models.PositiveSmallIntegerField(
        _("share of the conclusion and control questions, %"), default=0, validators=_PERCENT
    )
    reveal = models.CharField(
        _("solutions are shown"), max_length=16, choices=Reveal, default=Reveal.AFTER_DUE
    )
    hints = models.BooleanField(_("name the likely mistake"), default=True)
    allow_practice = models.BooleanField(_("allow ungraded practice"), default=False)
    allow_attachments = models.BooleanField(_("allow a scan of the working"), default=False)
    team_journal = models.BooleanField(_("a team shares one lab journal"), default=False)
    external_id = models.CharField(max_length=255, blank=True)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("position", "id")

    def __str__(self) -> str:
        return self.title

    def clean(self) -> None:
        if self.opens_at and self.due_at and self.due_at <= self.opens_at:
            raise ValidationError({"due_at": _("The deadline must come after the opening.")})
        if self.closes_at and not (self.due_at and self.due_at <= self.closes_at):
            raise ValidationError({"closes_at": _("This needs a deadline, and must follow it.")})


class AssignmentTask(models.Model):
    """A task as one assignment sets it. Other models call it their ``item``."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="items")
    task = models.ForeignKey(Task, models.RESTRICT, related_name="items")
    revision = models.ForeignKey(TaskRevision, models.RESTRICT, related_name="+")
    position = models.PositiveIntegerField(default=0)
    weight = models.DecimalField(
        _("weight"), max_digits=6, decimal_places=2, default=Decimal(1), validators=_NOT_NEGATIVE
    )
    step_weights = models.JSONField(default=dict, blank=True)  # step key -> weight; 0 drops it
    tolerances = models.JSONField(default=dict, blank=True)  # step key -> {relative, absolute}
    # Kept by save() here and on the table, so that submitting needn't look for one.
    variant_table = models.ForeignKey(
        VariantTable, models.SET_NULL, null=True, editable=False, related_name="+"
    )

    class Meta:
        ordering = ("position", "id")
        constraints = (models.UniqueConstraint(fields=("assignment", "task"), name="task_once"),)

    def __str__(self) -> str:
        return self.title

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.variant_table = VariantTable.objects.filter(
            course_id=self.assignment.course_id, task_id=self.task_id
        ).first()
        super().save(*args, **kwargs)

    def refresh_from_db(self, *args: Any, **kwargs: Any) -> None:
        self.stored_variants.clear()
        super().refresh_from_db(*args, **kwargs)

    @cached_property
    def stored_variants(self) -> dict[int | str, Any]:
        """What ``rules.stored_variants`` has read, by student's id or by team."""
        return {}

    @property
    def title(self) -> str:
        return self.task.title_in(self.revision_id)

    @property
    def policy_stamp(self) -> str:
        """A fingerprint of the settings that reach work already marked only by a regrade."""
        weights = {step: float(weight) for step, weight in self.step_weights.items()}
        limits = {
            step: {kind: float(limit) for kind, limit in tolerance.items()}
            for step, tolerance in self.tolerances.items()
        }
        policy = [self.assignment.carried_credit, weights, limits]
        return hashlib.sha256(json.dumps(policy, sort_keys=True).encode()).hexdigest()[:16]


class Extension(models.Model):
    """More time or attempts for one student or one group. It never takes anything away."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="extensions")
    enrolment = models.ForeignKey(
        Enrolment, models.CASCADE, null=True, blank=True, related_name="extensions"
    )
    group = models.ForeignKey(
        Group, models.CASCADE, null=True, blank=True, related_name="extensions"
    )
    due_at = models.DateTimeField(_("new deadline"), null=True, blank=True)
    extra_attempts = models.PositiveSmallIntegerField(
        _("extra attempts"), default=0, validators=[MaxValueValidator(MAX_ATTEMPTS)]
    )
    reason = models.CharField(_("reason"), max_length=500, blank=True)
    granted_by = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("id",)
        constraints = (
            models.CheckConstraint(
                condition=Q(enrolment=None) ^ Q(group=None), name="student_or_group"
            ),
            models.UniqueConstraint(fields=("assignment", "enrolment"), name="student_extension"),
            models.UniqueConstraint(fields=("assignment", "group"), name="group_extension"),
        )

    def __str__(self) -> str:
        return f"{self.assignment}: {self.enrolment or self.group}"
