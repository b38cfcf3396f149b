"""A student's points for a whole course."""

from collections.abc import Iterable, Mapping
from decimal import Decimal

from thermoweb.courses.models import Assignment, Course
from thermoweb.courses.scales import ects_grade, national_grade, weighted_points


def course_points(
    assignments: Iterable[Assignment], points: Mapping[int, Decimal]
) -> Decimal | None:
    """The weighted mean of the published assignments, from ``points`` by assignment id."""
    return weighted_points((points.get(one.pk), one.weight) for one in assignments if one.published)


def on_scales(course: Course, points: Decimal | None) -> tuple[str, str]:
    if points is None:
        return "", ""
    return ects_grade(course.scales, points), national_grade(course.scales, points)
