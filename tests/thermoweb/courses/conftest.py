import pytest

from tests import factories


@pytest.fixture
def course(db):
    return factories.make_course()


@pytest.fixture
def teacher(course):
    return factories.teacher_of(course)


@pytest.fixture
def student(course):
    return factories.make_student(course)


@pytest.fixture
def item(course):
    return factories.make_item(course)
