import pytest
from django.urls import reverse

from tests.factories import make_item, teacher_of
from tests.support.forms import browser_for, form_with


@pytest.fixture
def item(db):
    return make_item(description="One\nTwo")


@pytest.fixture
def course(item):
    return item.assignment.course


@pytest.fixture
def teacher(course):
    return browser_for(teacher_of(course))


@pytest.fixture
def open_settings(item, teacher):
    """Opens the assignment's settings in a new tab."""
    address = reverse("teaching:assignment_settings", args=[item.assignment_id])
    return lambda: form_with(teacher.get(address), "title")
