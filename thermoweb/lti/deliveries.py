"""Recording which grades an LMS is owed.

All of it happens under the course's ledger lock, in the transaction that changes the grade, so a
grade and its delivery are stored together or not at all.
"""

from collections.abc import Collection, Iterable
from datetime import datetime
from decimal import Decimal

from django.db.models import F, Q, QuerySet
from django.utils.translation import gettext as _

from thermoweb.celery import JOBS, Job
from thermoweb.courses.models import Course, GradeChange
from thermoweb.courses.prepared import Prepared
from thermoweb.courses.rules.grades import grading
from thermoweb.lti.models import Activity, Delivery
from thermoweb.ops.backlog import Backlog, count_backlog

State = Delivery.State
_SEND = Job("thermoweb.lti.tasks.send_grades", JOBS)
_BATCH = 500
_activities = Prepared(lambda assignments: Activity.objects.filter(assignment__in=assignments))


def follow_changes(changes: list[GradeChange], **_signal: object) -> None:
    activities = _activities({one.assignment_id for one in changes})
    catch_up(activities, {one.enrolment_id for one in changes})


def catch_up(
    activities: Iterable[Activity], students: Collection[int] | None = None, again: bool = False
) -> None:
    """Add a delivery wherever the grade differs from the last one, or everywhere if ``again``."""
    for activity in activities:
        owed = _grades_to_send(activity, students, again)
        members = list(owed)
        for start in range(0, len(members), _BATCH):
            old = activity.deliveries.filter(current=True, member__in=members[start:][:_BATCH])
            old.exclude(state=State.SENT).update(state=State.REPLACED)
            old.update(current=False)
        if owed:
            Delivery.objects.bulk_create(
                Delivery(activity=activity, member_id=member, points=points)
                for member, points in owed.items()
            )
            _SEND.send(activity.pk)


def _grades_to_send(
    activity: Activity, students: Collection[int] | None, again: bool
) -> dict[int, Decimal | None]:
    """A student who never had a grade gets no delivery: an empty one would erase the LMS's own."""
    members = activity.context.members.all()
    grades = activity.assignment.grades.all()
    if students is not None:
        members = members.filter(enrolment__in=students)
        grades = grades.filter(enrolment__in=students)
    points = dict(grades.values_list("enrolment", "points"))
    current = activity.deliveries.filter(current=True, member__in=members)
    last = dict(current.values_list("member", "points"))
    given_up = set(current.filter(state=State.FAILED).values_list("member", flat=True))
    return {
        member: points.get(student)
        for member, student, active in members.values_list("pk", "enrolment", "active")
        if (active or member in last)
        and (points.get(student) != last.get(member) or member in (last if again else given_up))
    }


def of_course(course: Course) -> QuerySet[Delivery]:
    return Delivery.objects.filter(activity__context__course=course)


def send_again(course: Course, chosen: QuerySet[Delivery]) -> int:
    """Send the present grade of each of these students, now. Returns how many."""
    with grading(course.pk):
        pairs = set(chosen.values_list("activity", "member__enrolment"))
        for activity in Activity.objects.filter(pk__in={pair[0] for pair in pairs}):
            students = [student for pk, student in pairs if pk == activity.pk]
            catch_up([activity], students, again=True)
    return len(pairs)


def backlog(long_ago: datetime) -> Backlog:
    rows = Delivery.objects.annotate(status=F("state"), error=F("detail"))
    overdue = Q(created_at__lt=long_ago)
    return count_backlog(_("Grades for the LMS"), rows, [State.PENDING], overdue)
