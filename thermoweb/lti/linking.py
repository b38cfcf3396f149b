"""Tying an LMS's courses and activities to ours."""

from datetime import timedelta

from django.db import transaction
from django.db.models import QuerySet
from django.utils import timezone

from thermoweb.accounts.models import User
from thermoweb.courses.models import Assignment, Course, Staff
from thermoweb.courses.rules.grades import grading
from thermoweb.lti import deliveries
from thermoweb.lti.claims import Message
from thermoweb.lti.models import Activity, Context, Platform

_STALE = timedelta(hours=1)


def courses_taught_by(user: User | None) -> QuerySet[Course]:
    return Course.objects.filter(staff__user=user.pk if user else 0, staff__role=Staff.Role.TEACHER)


def find_context(platform: Platform, message: Message) -> Context | None:
    """The linked course, brought up to date with what this launch says of it."""
    contexts = platform.contexts.filter(lms_id=message.context_id)
    if context := contexts.select_related("course").first():
        said = {
            "title": message.context_title,
            "members_url": message.members_url,
            "columns_url": message.columns_url,
        }
        news = {key: value for key, value in said.items() if value not in ("", vars(context)[key])}
        now = timezone.now()
        if news or context.launched_at < now - _STALE:
            contexts.update(launched_at=now, sync_due_at=now, **news)
            vars(context).update(news)
    return context


@transaction.atomic
def link_course(platform: Platform, message: Message, course: Course) -> bool:
    """False if another teacher, or another click, has just linked it."""
    return platform.contexts.get_or_create(lms_id=message.context_id, defaults={"course": course})[
        1
    ]


def assignment_in(context: Context, number: str) -> Assignment | None:
    """An activity copied from last year's course names an assignment that is not this course's."""
    if not (number.isascii() and number.isdecimal() and len(number) < 19):
        return None
    return context.course.assignments.filter(pk=int(number)).first()


def find_activity(
    context: Context, message: Message, chosen: Assignment | None = None
) -> Activity | None:
    known = context.activities.filter(lms_id=message.link_id).select_related("assignment").first()
    assignment = assignment_in(context, message.assignment_id)
    if assignment is None:
        if known is None:
            return _choose(context, message, chosen) if chosen else None
        assignment = known.assignment
    said = (assignment, message.link_title, message.column_url or (known and known.column_url))
    if known and (known.assignment, known.title, known.column_url) == said:
        return known
    return link_activity(
        context, message.link_id, assignment, message.link_title, message.column_url
    )


def _choose(context: Context, message: Message, chosen: Assignment) -> Activity:
    """A choice that someone made first stays: the column may already hold its grades."""
    with grading(context.course_id):
        return context.activities.filter(lms_id=message.link_id).first() or link_activity(
            context, message.link_id, chosen, message.link_title, message.column_url
        )


def link_activity(
    context: Context, lms_id: str, assignment: Assignment, title: str, column_url: str
) -> Activity:
    """Grades that were earned before the activity or its column was known are sent now."""
    with grading(context.course_id):
        activity, _created = context.activities.get_or_create(
            lms_id=lms_id, defaults={"assignment": assignment}
        )
        new_column = column_url not in ("", activity.column_url)
        activity.assignment, activity.title = assignment, title
        activity.column_url = column_url or activity.column_url
        activity.save(update_fields=["assignment", "title", "column_url"])
        deliveries.catch_up([activity], again=new_column)
        return activity
