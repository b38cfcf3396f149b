"""Reading what has been said about marked work. ``review`` writes it."""

from django.db.models import QuerySet

from thermoweb.courses.models import Comment, Override, WrittenMark
from thermoweb.courses.prepared import Prepared


@Prepared
def comments(submission_id: int) -> QuerySet[Comment]:
    return Comment.objects.filter(submission=submission_id)


@Prepared
def written_marks(submission_id: int) -> QuerySet[WrittenMark]:
    return WrittenMark.objects.filter(submission=submission_id)


@Prepared
def overridden_steps(submission_id: int) -> QuerySet[Override]:
    return Override.objects.filter(submission=submission_id)


@Prepared
def overridden_grade(enrolment_id: int, item_id: int) -> QuerySet[Override]:
    """At most one."""
    return Override.objects.filter(enrolment=enrolment_id, item=item_id, submission=None)
