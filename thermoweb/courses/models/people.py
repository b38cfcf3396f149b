"""Courses, and the people in them."""

import secrets
from typing import Any
from zoneinfo import ZoneInfo

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from thermoweb.courses.collation import SORT_KEY_LENGTH, numbered_sort_key, sort_key
from thermoweb.courses.scales import default_scales, validate_scales
from thermoweb.folding import for_search

LANGUAGES = [("uk", "Українська"), ("ru", "Русский"), ("en", "English")]
# The order of a printed list of students. Databases differ in where they put those with no group.
BY_GROUP = (models.F("group__sort_key").asc(nulls_first=True), "group_id", "sort_key", "id")


def new_join_code() -> str:
    """Eight characters, none of which is easily taken for another on a blackboard."""
    return "".join(secrets.choice("23456789DFGJLNQRSUVWZ") for _position in range(8))


def new_seed() -> int:
    return secrets.randbelow(2**31)


def validate_time_zone(name: str) -> None:
    try:
        ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise ValidationError(_("Unknown time zone. Write it like Europe/Kyiv.")) from None


class JoinStatus(models.TextChoices):
    """What has become of someone who came with the course's join code."""

    WAITING = "waiting"  # not let in: the place is taken, or they aren't on the list
    ENTERED = "entered"  # let in, and not yet looked at by the staff
    CONFIRMED = "confirmed"
    REFUSED = "refused"


class Course(models.Model):
    class VariantRule(models.TextChoices):
        AUTO = "auto", _("As the task's manual says")
        CIPHER = "cipher", _("By cipher")
        NUMBER = "number", _("By list number")
        HAND = "hand", _("By hand")

    title = models.CharField(_("title"), max_length=200)
    language = models.CharField(_("language"), max_length=2, choices=LANGUAGES, default="uk")
    time_zone = models.CharField(
        _("time zone"), max_length=64, default="Europe/Kyiv", validators=[validate_time_zone]
    )
    scales = models.JSONField(default=default_scales, validators=[validate_scales])
    join_code = models.CharField(max_length=16, unique=True, default=new_join_code)
    join_open = models.BooleanField(_("students may join by code"), default=True)
    variant_rule = models.CharField(
        _("variants are given"), max_length=8, choices=VariantRule, default=VariantRule.AUTO
    )
    vary_givens = models.BooleanField(_("vary each student's givens a little"), default=False)
    seed = models.PositiveIntegerField(default=new_seed)
    external_id = models.CharField(max_length=255, blank=True, db_index=True)
    is_demo = models.BooleanField(default=False, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return self.title

    @property
    def zone(self) -> ZoneInfo:
        return ZoneInfo(self.time_zone)


class Group(models.Model):
    course = models.ForeignKey(Course, models.CASCADE, related_name="groups")
    name = models.CharField(_("name of the group"), max_length=100)
    sort_key = models.CharField(max_length=SORT_KEY_LENGTH, editable=False, default="")

    class Meta:
        ordering = ("sort_key", "id")
        constraints = (models.UniqueConstraint(fields=("course", "name"), name="group_name"),)

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.sort_key = numbered_sort_key(self.name)
        if kwargs.get("update_fields"):
            kwargs["update_fields"] = {*kwargs["update_fields"], "sort_key"}
        super().save(*args, **kwargs)


class Staff(models.Model):
    """A teacher runs the whole course. An assistant sees and marks only their ``groups``."""

    class Role(models.TextChoices):
        TEACHER = "teacher", _("Teacher")
        ASSISTANT = "assistant", _("Assistant")

    course = models.ForeignKey(Course, models.CASCADE, related_name="staff")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="staff_roles")
    role = models.CharField(max_length=10, choices=Role, default=Role.TEACHER)
    groups = models.ManyToManyField(Group, blank=True, related_name="assistants")

    class Meta:
        constraints = (models.UniqueConstraint(fields=("course", "user"), name="staff_once"),)

    def __str__(self) -> str:
        return f"{self.user} ({self.role})"


class Team(models.Model):
    """Students at one lab rig. Where they share a journal, ``number`` gives their variant."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="teams")
    name = models.CharField(_("name of the team"), max_length=100)
    number = models.PositiveIntegerField(default=0)  # 0 takes the next free number

    class Meta:
        ordering = ("number", "id")
        constraints = (models.UniqueConstraint(fields=("course", "name"), name="team_name"),)

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        if not self.number:
            teams = Team.objects.filter(course_id=self.course_id)
            self.number = (teams.aggregate(last=models.Max("number"))["last"] or 0) + 1
        super().save(*args, **kwargs)


class Enrolment(models.Model):
    """A student in a course. ``user`` is empty for one who has no account here."""

    course = models.ForeignKey(Course, models.CASCADE, related_name="enrolments")
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="enrolments"
    )
    name = models.CharField(_("full name"), max_length=200)
    email = models.EmailField(_("e-mail"), blank=True)
    group = models.ForeignKey(
        Group, models.SET_NULL, null=True, blank=True, related_name="enrolments"
    )
    team = models.ForeignKey(Team, models.SET_NULL, null=True, blank=True, related_name="members")
    cipher = models.CharField(_("cipher"), max_length=64, blank=True)
    list_number = models.PositiveIntegerField(_("list number"), null=True, blank=True)
    variant = models.CharField(_("variant set by hand"), max_length=32, blank=True)
    external_id = models.CharField(max_length=255, blank=True)
    # What an LMS's grade import needs back: id_number, canvas_id, sis_user_id, sis_login_id.
    lms_ids = models.JSONField(default=dict, blank=True)
    active = models.BooleanField(_("active"), default=True)
    # Such students don't make a list, which would keep everyone else from joining by code.
    added_by_hand = models.BooleanField(default=False, editable=False)
    created_at = models.DateTimeField(auto_now_add=True)
    sort_key = models.CharField(max_length=SORT_KEY_LENGTH, editable=False)
    search_text = models.TextField(editable=False)

    class Meta:
        ordering = ("sort_key", "id")
        indexes = (models.Index(fields=("course", "sort_key", "id")),)
        constraints = (
            models.UniqueConstraint(fields=("course", "user"), name="enrolled_once"),
            models.UniqueConstraint(
                fields=("course", "external_id"),
                condition=~Q(external_id=""),
                name="enrolment_external_id",
            ),
        )

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **kwargs: Any) -> None:
        self.index_name()
        if kwargs.get("update_fields"):
            kwargs["update_fields"] = {*kwargs["update_fields"], "sort_key", "search_text"}
        super().save(*args, **kwargs)

    def index_name(self) -> None:
        """Fill the sorting and searching columns. Call it yourself before a bulk write."""
        self.sort_key = sort_key(self.name)
        self.search_text = for_search(f"{self.name} {self.cipher} {self.email}")
