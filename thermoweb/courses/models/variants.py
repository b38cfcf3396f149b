"""The variants that students have been given."""

from django.db import models
from django.utils import timezone

from thermoweb.courses.models.assignments import AssignmentTask
from thermoweb.courses.models.people import Enrolment


class StoredVariant(models.Model):
    """The variant that a student has opened, or that was printed for them.

    It stays theirs while ``basis``, such as ``cipher 37`` or ``team 5``, is what decides it. An
    empty ``variant`` says only that the student has seen the task.
    """

    enrolment = models.ForeignKey(Enrolment, models.CASCADE, related_name="+", db_index=False)
    item = models.ForeignKey(AssignmentTask, models.CASCADE, related_name="+", db_index=False)
    variant = models.CharField(max_length=32, blank=True)
    basis = models.CharField(max_length=64, blank=True)
    # As the table was. A task's own goes by cipher only while it has exactly 00 to 99.
    by_cipher = models.BooleanField(default=False)
    stored_at = models.DateTimeField(default=timezone.now)

    class Meta:
        indexes = (models.Index(fields=("item", "basis")),)
        constraints = (models.UniqueConstraint(fields=("enrolment", "item"), name="one_variant"),)

    def __str__(self) -> str:
        return f"Variant {self.variant}"
