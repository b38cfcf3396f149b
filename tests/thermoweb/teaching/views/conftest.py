import pytest

from tests.factories import teacher_of
from tests.support.forms import browser_for


@pytest.fixture
def teacher(course):
    return browser_for(teacher_of(course))
