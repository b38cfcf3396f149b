from rest_framework import serializers as s

from thermoweb.api.shapes.base import (
    Input,
    Link,
    Moment,
    PageQuery,
    Shape,
    Words,
    external_id,
    identifier,
    weight,
)
from thermoweb.courses import models
from thermoweb.courses.models.assignments import MAX_ATTEMPTS

MAX_ITEMS = 50


def _percent(help_text: str) -> s.IntegerField:
    return s.IntegerField(min_value=0, max_value=100, required=False, help_text=help_text)


def _flag(help_text: str) -> s.BooleanField:
    return s.BooleanField(required=False, help_text=help_text)


class ItemPatch(Input):
    weight = weight()


class NewItem(ItemPatch):
    task = s.CharField(max_length=100, help_text="A task's slug.")


class Item(Shape):
    """A task as one assignment sets it."""

    id = s.IntegerField()
    url = Link("api:item")
    page_url = Link("courses:task", help_text="The student's page.")
    assignment_id = s.IntegerField()
    task = s.CharField(source="task.slug")
    title = s.CharField()
    weight = s.FloatField()


class AssignmentPatch(Input):
    external_id = external_id(required=False, allow_blank=True)
    title = Words(max_length=200, required=False)
    description = s.CharField(max_length=10_000, required=False, allow_blank=True)
    published = _flag("Shown to students.")
    weight = weight()
    opens_at = Moment(required=False, allow_null=True)
    due_at = Moment(required=False, allow_null=True)
    accept_late = _flag("`closes_at` and `late_penalty` need it.")
    closes_at = Moment(required=False, allow_null=True, help_text="The end of late work.")
    late_penalty = _percent("Percent of the score lost for each day begun after the deadline.")
    max_late_penalty = _percent("The most that lateness can cost, in percent.")
    attempts = s.IntegerField(
        min_value=1,
        max_value=MAX_ATTEMPTS,
        required=False,
        allow_null=True,
        help_text="For each task; null for no limit.",
    )
    counts = s.ChoiceField(
        models.Assignment.Counts.values, required=False, help_text="The attempt that counts."
    )
    carried_credit = _percent("Percent given for a step that follows from an earlier mistake.")
    written_weight = _percent("Percent of the points that the conclusion and questions carry.")
    reveal = s.ChoiceField(
        models.Assignment.Reveal.values, required=False, help_text="When solutions are shown."
    )
    hints = _flag("Name the likely mistake to the student.")
    allow_practice = _flag("Ungraded practice, on the pages.")
    allow_attachments = _flag("A scan of the working, on the pages.")
    team_journal = _flag("A team shares one lab journal.")


class NewAssignment(AssignmentPatch):
    title = Words(max_length=200)
    items = s.ListField(child=NewItem(), min_length=1, max_length=MAX_ITEMS)


class Assignment(Shape):
    id = s.IntegerField()
    url = Link("api:assignment")
    page_url = Link("courses:assignment", help_text="The student's page.")
    course_id = s.IntegerField()
    position = s.IntegerField(help_text="Pages list assignments in this order.")

    def get_fields(self) -> dict[str, s.Field]:  # type: ignore[type-arg]
        """Everything that can be set is given back."""
        settings = AssignmentPatch().get_fields()
        for field in settings.values():
            field.required = True
        return {**super().get_fields(), **settings, "items": Item(many=True)}


class AssignmentQuery(PageQuery):
    external_id = external_id(required=False)
    published = s.BooleanField(required=False)


class NewExtension(Input):
    student_id = identifier(required=False, help_text="Give this or `group`.")
    group = Words(max_length=100, required=False)
    due_at = Moment(required=False, allow_null=True)
    extra_attempts = s.IntegerField(min_value=0, max_value=MAX_ATTEMPTS, default=0)
    reason = s.CharField(max_length=500, required=False, allow_blank=True)


class Extension(Shape):
    id = s.IntegerField()
    url = Link("api:extension")
    assignment_id = s.IntegerField()
    student_id = s.IntegerField(source="enrolment_id", allow_null=True)
    group = s.CharField(allow_null=True)
    due_at = s.DateTimeField(allow_null=True)
    extra_attempts = s.IntegerField()
    reason = s.CharField()


class ExtensionQuery(PageQuery):
    student_id = identifier(required=False)
    group = Words(max_length=100, required=False)
