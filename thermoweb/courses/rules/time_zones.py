"""Moving a course to another time zone."""

from datetime import UTC, datetime
from typing import NamedTuple
from zoneinfo import ZoneInfo

from thermoweb.accounts.models import User
from thermoweb.courses.models import Assignment, Course, Extension
from thermoweb.courses.rules.grades import grading
from thermoweb.courses.rules.regrading import settings_changed


class Shift(NamedTuple):
    """A time that the change affects: ``before`` in the old zone, and ``after`` in the new."""

    owner: Assignment | Extension
    field: str
    before: datetime
    after: datetime


def change_time_zone(
    course: Course, zone: str, actor: User | None, *, keep_clock: bool, reason: str = ""
) -> list[Shift]:
    """Store the new zone. Run it inside ``recorded``, since deadlines and grades may move.

    With ``keep_clock``, a deadline at 23:59 in Kyiv becomes 23:59 in Warsaw, an hour later.
    Without, it stays the same moment, and reads 22:59.
    """
    with grading(course.pk):
        old, new = Course.objects.get(pk=course.pk).zone, ZoneInfo(zone)
        course.time_zone = zone
        course.save(update_fields=["time_zone"])
        if old.key == zone:
            return []
        shifts = []
        for assignment in course.assignments.all():
            times: list[tuple[Assignment | Extension, str]]
            times = [(assignment, name) for name in ("opens_at", "due_at", "closes_at")]
            times += [(extension, "due_at") for extension in assignment.extensions.all()]
            for owner, name in times:
                if moment := getattr(owner, name):
                    before = moment.astimezone(old)
                    moment = before.replace(tzinfo=new).astimezone(UTC) if keep_clock else moment
                    type(owner).objects.filter(pk=owner.pk).update(**{name: moment})
                    shifts.append(Shift(owner, name, before, moment.astimezone(new)))
            if assignment.due_at:  # Days late are counted by the clock, so either way.
                settings_changed(assignment, actor, reason)
    return [shift for shift in shifts if shift.before.isoformat() != shift.after.isoformat()]
