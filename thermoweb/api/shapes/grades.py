from rest_framework import serializers as s

from thermoweb.api.shapes.base import Input, Link, PageQuery, Shape, identifier, page_of, points
from thermoweb.api.shapes.students import Student
from thermoweb.courses import models
from thermoweb.courses.rules.work import MAX_TEXT


class ItemGrade(Shape):
    item_id = s.IntegerField()
    task = s.CharField()
    points = points()
    submission_id = s.IntegerField(allow_null=True, help_text="The attempt that counts.")
    attempts = s.IntegerField()
    days_late = s.IntegerField()
    overridden = s.BooleanField()
    needs_review = s.BooleanField()


class AssignmentGrade(Shape):
    assignment_id = s.IntegerField()
    external_id = s.CharField()
    points = points()
    items = ItemGrade(many=True)


class GradebookRow(Shape):
    student = Student()
    points = points("For the course: the weighted mean of its published assignments.")
    ects = s.CharField(allow_null=True)
    national = s.CharField(allow_null=True, help_text="The national scale's word, translated.")
    assignments = AssignmentGrade(many=True)


class GradeChange(Shape):
    sequence = s.IntegerField(help_text="Rises within a course. The highest is the latest.")
    student_id = s.IntegerField(source="enrolment_id")
    student_external_id = s.CharField(source="enrolment.external_id")
    assignment_id = s.IntegerField()
    assignment_external_id = s.CharField(source="assignment.external_id")
    assignment_points = points("The assignment's grade after the change; null if it has none.")
    item_id = s.IntegerField(allow_null=True, help_text="Null if no one task's grade moved.")
    item_points = points(source="task_points")
    cause = s.ChoiceField(models.Cause.values)
    created_at = s.DateTimeField()


class GradeChangePage(page_of(GradeChange)):  # type: ignore[misc]
    cursor = s.CharField(help_text="Store it, and send it next time.")


class GradeChangeQuery(PageQuery):
    student_id = identifier(required=False)
    assignment_id = identifier(required=False)


class NewRegrade(Input):
    item_id = identifier(required=False, help_text="Only this task.")
    student_id = identifier(required=False, help_text="Only this student.")
    reason = s.CharField(max_length=MAX_TEXT, allow_blank=True, default="")
    preview = s.BooleanField(default=False, help_text="Change nothing until it is applied.")
    current_givens = s.BooleanField(
        default=False, help_text="Use the variant that each student has now."
    )


class Regrade(Shape):
    id = s.IntegerField()
    url = Link("api:regrade")
    changes_url = Link("api:regrade_changes")
    assignment_id = s.IntegerField()
    item_id = s.IntegerField(allow_null=True)
    student_id = s.IntegerField(source="enrolment_id", allow_null=True)
    cause = s.ChoiceField(
        models.Cause.values,
        help_text="Any but `regrade` only adds the grades up again.",
    )
    reason = s.CharField()
    current_givens = s.BooleanField()
    status = s.ChoiceField(models.Regrade.Status.values)
    total = s.IntegerField(help_text="Students to go through.")
    done = s.IntegerField()
    created_at = s.DateTimeField()
    finished_at = s.DateTimeField(allow_null=True)


class RegradeChange(Shape):
    student_id = s.IntegerField(source="enrolment_id")
    item_id = s.IntegerField()
    submission_id = s.IntegerField(allow_null=True)
    before = points()
    after = points()
    failure = s.CharField(
        source="error", help_text="Why the work couldn't be marked again. Its old grade stays."
    )
