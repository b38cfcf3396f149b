from rest_framework import serializers as s

from calc.catalog import TEMPLATES
from calc.text import LANGUAGES
from thermoweb.api import models as api
from thermoweb.api.shapes.base import Input, Link, PageQuery, Shape, Words, external_id
from thermoweb.courses import models


class Token(Shape):
    name = s.CharField()
    kind = s.ChoiceField(
        api.Token.Kind.values,
        help_text="A `creator` makes courses and reaches only those. A `course` token reaches one "
        "course, and a `student` token one student's work.",
    )
    can_write = s.BooleanField()
    student_id = s.IntegerField(allow_null=True)
    course_ids = s.ListField(child=s.IntegerField())
    expires_at = s.DateTimeField(allow_null=True)
    requests_per_minute = s.IntegerField()


class Task(Shape):
    slug = s.CharField()
    title = s.CharField()
    template = s.CharField(allow_null=True, help_text="Null for a course's own task.")
    variants = s.IntegerField(help_text="How many the task comes with.")


class TaskQuery(PageQuery):
    template = s.ChoiceField([one.slug for one in TEMPLATES], required=False)


class CoursePatch(Input):
    title = Words(max_length=200, required=False)
    external_id = external_id(required=False, allow_blank=True)
    language = s.ChoiceField(LANGUAGES, required=False, help_text="At first, `uk`.")
    time_zone = s.CharField(max_length=64, required=False, help_text="At first, `Europe/Kyiv`.")
    variant_rule = s.ChoiceField(
        models.Course.VariantRule.values,
        required=False,
        help_text="What gives a student their variant. `auto` follows each task's manual.",
    )
    vary_givens = s.BooleanField(required=False, help_text="Move each student's givens a little.")
    join_open = s.BooleanField(required=False, help_text="Students may join by the course's code.")


class NewCourse(CoursePatch):
    title = Words(max_length=200)
    template = s.ChoiceField(
        [one.slug for one in TEMPLATES],
        required=False,
        help_text="Start with this template's tasks as assignments.",
    )


class Course(Shape):
    id = s.IntegerField()
    url = Link("api:course")
    page_url = Link("teaching:course", help_text="The teacher's page.")
    external_id = s.CharField()
    title = s.CharField()
    language = s.ChoiceField(LANGUAGES)
    time_zone = s.CharField()
    variant_rule = s.ChoiceField(models.Course.VariantRule.values)
    vary_givens = s.BooleanField()
    join_open = s.BooleanField()
    created_at = s.DateTimeField()


class CourseQuery(PageQuery):
    external_id = external_id(required=False)
