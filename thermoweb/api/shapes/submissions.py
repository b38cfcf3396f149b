from typing import Any

from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema_field
from rest_framework import serializers as s

from calc.diagnosis import Code
from calc.marking import Verdict
from calc.text import LANGUAGES
from thermoweb.api.shapes.base import (
    Field,
    Input,
    Link,
    Moment,
    PageQuery,
    Shape,
    Value,
    identifier,
    points,
)
from thermoweb.courses import models
from thermoweb.courses.rules.work import MAX_TEXT


@extend_schema_field({"type": ["string", "number", "boolean"]})
class Answer(Field):
    """Text as the student typed it. A JSON number or boolean stands for its own spelling."""

    def to_internal_value(self, data: Any) -> str:
        if isinstance(data, bool):
            return "yes" if data else "no"
        if not isinstance(data, str | int | float):
            raise s.ValidationError(_("The JSON type must be {name}.").format(name="string"))
        return str(data)


class Text(s.CharField):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(max_length=MAX_TEXT, allow_blank=True, trim_whitespace=False, **kwargs)

    def to_internal_value(self, data: Any) -> str:
        if not isinstance(data, str):
            raise s.ValidationError(_("The JSON type must be {name}.").format(name="string"))
        return data


class NewSubmission(Input):
    answers = s.DictField(
        child=Answer(),
        help_text="By the key of each step, as typed: `43,93`, `2,4·10^5`, `12 кВт`. "
        "Leave out what is blank.",
    )
    language = s.ChoiceField(
        LANGUAGES, required=False, help_text="That it was typed in. By default, the course's."
    )
    conclusion = Text(required=False)
    responses = s.DictField(child=Text(), required=False, help_text="By the key of each question.")


class Diagnosis(Shape):
    code = s.ChoiceField([code.value for code in Code])
    hint = s.CharField(help_text="One sentence for the student. It gives no number away.")
    apparent = s.CharField(
        allow_null=True, help_text="What they seem to have calculated; null until the reveal."
    )


class Mark(Shape):
    key = s.CharField()
    label: Any = s.CharField()
    unit = s.CharField()
    verdict = s.ChoiceField([verdict.value for verdict in Verdict])
    read = Value(allow_null=True, help_text="The answer as we read it, in `unit`.")
    weight = s.FloatField(help_text="0 for a choice, a reading or a dropped step.")
    credit = s.FloatField(help_text="The share of `weight` earned, after any override.")
    carried_from = s.CharField(allow_null=True, help_text="The key of the earlier mistake.")
    note = s.CharField(allow_null=True)
    diagnosis = Diagnosis(allow_null=True, help_text="Null if there is none, or hints are off.")
    override_reason = s.CharField(allow_null=True, help_text="Set if a teacher gave the credit.")
    reference = Value(allow_null=True, help_text="Null until it is revealed.")


class Comment(Shape):
    key = s.CharField(allow_null=True, help_text="A step's; null for the whole submission.")
    text = s.CharField()


class WrittenMark(Shape):
    key = s.CharField(help_text="A question's, or `conclusion`.")
    points = s.FloatField()
    comment = s.CharField()


class Result(Shape):
    days_late = s.IntegerField()
    penalty = s.IntegerField(help_text="Percent lost for lateness.")
    needs_review = s.BooleanField(help_text="Written answers are waiting for a teacher.")
    revealed = s.BooleanField(help_text="Whether the student may see the reference values.")
    steps = Mark(many=True)
    comments = Comment(many=True)
    written = WrittenMark(many=True)
    sheet_status = s.ChoiceField(("pending", "ready", "failed"))
    sheet_url = s.URLField()


class SubmissionSummary(Shape):
    id = s.IntegerField()
    url = Link("api:submission", help_text="Poll it until `status` is not `pending`.")
    page_url = Link("courses:submission")
    student_id = s.IntegerField(source="enrolment_id")
    assignment_id = s.IntegerField(source="item.assignment_id")
    item_id = s.IntegerField()
    number = s.IntegerField(help_text="Counts this student's submissions to this task.")
    variant = s.CharField()
    arrived_at = s.DateTimeField(help_text="The deadline is judged by it.")
    status = s.ChoiceField(
        models.Submission.Status.values, help_text="`failed` is our fault, and costs no attempt."
    )
    points = points("This attempt's, after any penalty; null until marked.", source="result.points")


class Submission(SubmissionSummary):
    language = s.ChoiceField(LANGUAGES)
    answers = s.DictField(child=s.CharField())
    conclusion = s.CharField()
    responses = s.DictField(child=s.CharField())
    result = Result(source="shown", allow_null=True, help_text="Null until marked.")


class SubmissionQuery(PageQuery):
    student_id = identifier(required=False)
    assignment_id = identifier(required=False)
    item_id = identifier(required=False)
    status = s.ChoiceField(models.Submission.Status.values, required=False)
    since = Moment(required=False, help_text="Arrived then or later.")
