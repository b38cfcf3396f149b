import pytest

from tests import factories as make
from tests.support.forms import client_of


@pytest.fixture
def item(db):
    return make.make_item()


@pytest.fixture
def course(item):
    return item.assignment.course


@pytest.fixture
def teacher(course):
    return client_of(make.teacher_of(course))
