"""A student's points for a whole course."""

from collections.abc import Iterable, Mapping
from decimal import Decimal

from thermoweb.courses.models import Assignment
from thermoweb.courses.scales import weighted_points


def course_points(
    assignments: Iterable[Assignment], points: Mapping[int, Decimal]
) -> Decimal | None:
    """The weighted mean of the published assignments, from ``points`` by assignment id."""
    return weighted_points((points.get(one.pk), one.weight) for one in assignments if one.published)
