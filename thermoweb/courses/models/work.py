"""What students write: drafts, journals, submissions and scans."""

import uuid
from pathlib import PurePath

from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from thermoweb.courses.models.assignments import AssignmentTask
from thermoweb.courses.models.people import LANGUAGES, Enrolment, Team
from thermoweb.courses.models.tasks import TaskRevision


class Queued(models.Model):
    """A row that waits for a worker. The row is the truth; the broker's message is a hint."""

    queued_at = models.DateTimeField(default=timezone.now)
    started_at = models.DateTimeField(null=True, blank=True)
    tries = models.PositiveSmallIntegerField(default=0)
    error = models.TextField(blank=True)  # for staff, in English

    class Meta:
        abstract = True


class Writing(models.Model):
    """A filled-in form, exactly as typed."""

    answers = models.JSONField(default=dict, blank=True)  # cell key -> text
    conclusion = models.TextField(blank=True)
    responses = models.JSONField(default=dict, blank=True)  # question key -> text
    language = models.CharField(max_length=2, choices=LANGUAGES, default="uk")

    class Meta:
        abstract = True


class Draft(Writing):
    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="drafts")
    item = models.ForeignKey(AssignmentTask, models.CASCADE, related_name="drafts")
    version = models.PositiveIntegerField(default=0)  # rises with every save
    # The stamp of the task's version and the givens that its page showed. Blank if not known.
    typed_against = models.CharField(max_length=16, blank=True, default="")
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("enrolment", "item"), name="one_draft"),)

    def __str__(self) -> str:
        return f"Draft {self.pk}"


class Journal(models.Model):
    """The readings that a team took together."""

    team = models.ForeignKey(Team, models.CASCADE, related_name="journals")
    item = models.ForeignKey(AssignmentTask, models.CASCADE, related_name="journals")
    readings = models.JSONField(default=dict, blank=True)  # cell key -> text
    language = models.CharField(max_length=2, choices=LANGUAGES, default="uk")
    updated_by = models.ForeignKey(
        Enrolment, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("team", "item"), name="one_journal"),)

    def __str__(self) -> str:
        return f"Journal {self.pk}"


class EarlierJournal(models.Model):
    """A journal's readings before a change that lost some of them, so that it can be undone."""

    journal = models.ForeignKey(Journal, models.CASCADE, related_name="earlier")
    readings = models.JSONField()
    replaced_by = models.ForeignKey(
        Enrolment, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    replaced_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return f"Earlier journal {self.pk}"


class Submission(Writing, Queued):
    """One attempt. ``number`` counts a student's submissions to the item, failed ones included.

    ``slot`` is which of the allowed attempts it takes up. Failed work gives its slot back.
    """

    class Status(models.TextChoices):
        PENDING = "pending", _("Being marked")
        MARKED = "marked", _("Marked")
        FAILED = "failed", _("Marking failed")

    enrolment = models.ForeignKey(
        Enrolment, models.RESTRICT, related_name="submissions", db_index=False
    )
    item = models.ForeignKey(
        AssignmentTask, models.RESTRICT, related_name="submissions", db_index=False
    )
    number = models.PositiveIntegerField()
    slot = models.PositiveIntegerField(null=True, editable=False)
    revision = models.ForeignKey(TaskRevision, models.RESTRICT, related_name="+", db_index=False)
    variant = models.CharField(max_length=32, blank=True)
    givens = models.JSONField()
    # What the student saw otherwise than in `revision`, to which a regrade has moved the work:
    # {"units": {field's key: unit}, "tables": {table's key: id of the revision that has it}}
    as_seen = models.JSONField(default=dict, blank=True)
    arrived_at = models.DateTimeField(default=timezone.now)
    day = models.DateField()  # of arrival, in the course's time zone
    idempotency_key = models.CharField(max_length=255, blank=True)
    # Of the text as it was sent, so that a repeat is found without loading it. Blank if not known.
    text_stamp = models.CharField(max_length=16, blank=True, default="", editable=False)
    status = models.CharField(max_length=8, choices=Status, default=Status.PENDING)

    class Meta:
        ordering = ("id",)
        indexes = (
            models.Index(fields=("item", "day", "enrolment")),
            models.Index(fields=("status", "queued_at")),
        )
        constraints = (
            # Two requests that race for one attempt both take this number, and one of them loses.
            models.UniqueConstraint(fields=("enrolment", "item", "number"), name="attempt_once"),
            # So it is with a request and a retry, which keeps its number but needs a slot again.
            models.UniqueConstraint(
                fields=("enrolment", "item", "slot"),
                condition=~Q(status="failed"),
                name="slot_once",
            ),
        )

    def __str__(self) -> str:
        return f"Submission {self.pk}"

    @property
    def title(self) -> str:
        """The task's, in the version that this work is marked on."""
        return self.item.task.title_in(self.revision_id)


def attachment_path(attachment: "Attachment", name: str) -> str:
    return f"attachments/{attachment.item_id}/{uuid.uuid4().hex}{PurePath(name).suffix}"


class Attachment(models.Model):
    """A scan of the working. It has no ``submission`` until the student next submits."""

    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="attachments")
    item = models.ForeignKey(AssignmentTask, models.CASCADE, related_name="attachments")
    submission = models.ForeignKey(
        Submission, models.CASCADE, null=True, blank=True, related_name="attachments"
    )
    file = models.FileField(upload_to=attachment_path, max_length=200)
    name = models.CharField(max_length=200)
    content_type = models.CharField(max_length=50)
    size = models.PositiveIntegerField()
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return self.name
