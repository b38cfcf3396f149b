"""API tokens. Only a digest of each is stored."""

from django.conf import settings
from django.db import models
from django.db.models import QuerySet
from django.utils import timezone

from thermoweb.courses.models import Course, Enrolment, Staff


class Token(models.Model):
    """It acts for its ``owner``, in those of its ``courses`` that the owner still teaches."""

    class Kind(models.TextChoices):
        COURSE = "course"
        CREATOR = "creator"  # Creates courses, and reaches only those.
        STUDENT = "student"  # Issued by its ``parent``, for the work of one ``student``.

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="api_tokens")
    kind = models.CharField(max_length=8, choices=Kind)
    name = models.CharField(max_length=100, blank=True)
    digest = models.CharField(max_length=64, unique=True)
    ending = models.CharField(max_length=4)  # so that people can tell their tokens apart
    can_write = models.BooleanField(default=False)
    courses = models.ManyToManyField(Course, related_name="api_tokens")
    parent = models.ForeignKey(
        "self", models.CASCADE, null=True, blank=True, related_name="children"
    )
    student = models.ForeignKey(Enrolment, models.CASCADE, null=True, blank=True, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    expires_at = models.DateTimeField(null=True, blank=True)
    revoked_at = models.DateTimeField(null=True, blank=True)
    used_at = models.DateTimeField(null=True, blank=True)

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return f"{self.name} (…{self.ending})"

    @property
    def expired(self) -> bool:
        return self.expires_at is not None and self.expires_at <= timezone.now()

    def reach(self) -> QuerySet[Course]:
        courses = (self.parent or self).courses.filter(
            staff__user=self.owner_id, staff__role=Staff.Role.TEACHER
        )
        return courses.filter(pk=self.student.course_id) if self.student else courses
