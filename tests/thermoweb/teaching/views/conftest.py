import pytest

from tests.factories import make_item, teacher_of
from tests.support.forms import browser_for


@pytest.fixture
def item(db):
    return make_item()


@pytest.fixture
def course(item):
    return item.assignment.course


@pytest.fixture
def teacher(course):
    return browser_for(teacher_of(course))
