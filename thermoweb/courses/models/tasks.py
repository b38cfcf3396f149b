"""Tasks, their revisions, and a course's own variant tables."""

from functools import cached_property
from typing import Any

from django.conf import settings
from django.db import models, transaction
from django.db.models import Q

from thermoweb.courses.models.people import Course
from thermoweb.language import page_language


class Task(models.Model):
    """A built-in task, which has no ``course``, or one that a course's teachers wrote."""

    slug = models.SlugField(max_length=100)
    course = models.ForeignKey(Course, models.CASCADE, null=True, blank=True, related_name="tasks")
    titles = models.JSONField(default=dict, blank=True)  # by language
    # By revision id, for those published under another title. Lists needn't load the revisions.
    earlier_titles = models.JSONField(default=dict, blank=True)
    draft_source = models.TextField(blank=True)
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ("id",)
        constraints = (
            models.UniqueConstraint(fields=("course", "slug"), name="own_task_slug"),
            models.UniqueConstraint(
                fields=("slug",), condition=Q(course=None), name="built_in_task_slug"
            ),
        )

    def __str__(self) -> str:
        return self.title

    @property
    def title(self) -> str:
        """That of the latest revision."""
        return self.title_in(None)

    def title_in(self, revision_id: int | None) -> str:
        titles = self.earlier_titles.get(str(revision_id), self.titles)
        return str(titles.get(page_language()) or self.slug)

    @property
    def built_in(self) -> bool:
        return self.course_id is None


class TaskRevision(models.Model):
    """One published state of a task. A built-in task's ``source`` is a copy of our code."""

    task = models.ForeignKey(Task, models.CASCADE, related_name="revisions")
    number = models.PositiveIntegerField()
    digest = models.CharField(max_length=64)
    source = models.TextField(blank=True)
    author = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="+"
    )
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("task_id", "number")
        get_latest_by = "number"
        constraints = (models.UniqueConstraint(fields=("task", "number"), name="revision_number"),)

    def __str__(self) -> str:
        return f"{self.task.slug} #{self.number}"

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self._state.adding:
            raise ValueError("A revision never changes; publish a new one.")
        super().save(*args, **kwargs)


class VariantTable(models.Model):
    """A course's replacement for a task's own variants."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="variant_tables")
    task = models.ForeignKey(Task, models.CASCADE, related_name="variant_tables")
    rows = models.JSONField(default=dict)  # variant name -> givens; the keys keep no order
    by_cipher = models.BooleanField(default=False)
    # The version whose units the rows are in.
    revision = models.ForeignKey(TaskRevision, models.SET_NULL, null=True, related_name="+")
    updated_at = models.DateTimeField(auto_now=True)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("course", "task"), name="one_table"),)

    def __str__(self) -> str:
        return f"{self.task.slug} in {self.course}"

    @transaction.atomic
    def save(self, *args: Any, **kwargs: Any) -> None:
        super().save(*args, **kwargs)
        self.converted.clear()
        self.task.items.filter(assignment__course_id=self.course_id).update(variant_table=self)

    @cached_property
    def converted(self) -> dict[int, dict[str, Any]]:
        """What ``rules.own_tables`` has worked out, by revision id."""
        return {}
