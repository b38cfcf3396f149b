import pytest

from tests.factories import make_course, make_item, make_student


@pytest.fixture
def course(db):
    return make_course()


@pytest.fixture
def item(course):
    return make_item(course, allow_attachments=True, allow_practice=True)


@pytest.fixture
def student(course):
    return make_student(course, cipher="21-ТЕ-0437")
