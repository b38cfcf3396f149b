"""What a student is given, and their seeing it."""

from django.urls import reverse

from tests.support.forms import browser_for
from thermoweb.courses.models import AssignmentTask, Enrolment
from thermoweb.courses.rules.givens import givens_for


def givens(student, item):
    """As the database has it now."""
    return givens_for(Enrolment.objects.get(pk=student.pk), AssignmentTask.objects.get(pk=item.pk))


def see(student, item):
    assert browser_for(student.user).get(reverse("courses:task", args=[item.pk])).status_code == 200
    return student
