"""Audit rows for what a launch or a roster changes."""

from contextlib import AbstractContextManager

from django.utils import translation
from django.utils.translation import gettext as _

from thermoweb.courses.effects.recording import Action, recorded
from thermoweb.courses.models import Cause, Course, Enrolment


def recorded_from_lms(
    course: Course, place: Enrolment | None = None
) -> AbstractContextManager[Action]:
    """For a change to this place or, with none, to the staff.

    It reads the course twice, so enter it only once something is known to change.
    """
    with translation.override(course.language):
        source = _("Through the LMS")
    students, cause = ([place.pk], Cause.ENROLMENT) if place else ([], Cause.SETTINGS)
    return recorded(course, None, students=students, cause=cause, source=source)
