import pytest

from tests.factories import make_course, make_item, make_student
from tests.thermoweb.api.calls import Api


@pytest.fixture
def course(db):
    return make_course()


@pytest.fixture
def api(course):
    return Api.of(course)


@pytest.fixture
def item(course):
    return make_item(course)


@pytest.fixture
def student(course):
    return make_student(course, external_id="s-1", group="ТЕ-21")


@pytest.fixture
def workers(django_capture_on_commit_callbacks):
    """What is queued inside ``with workers():`` is done when the block ends."""
    return lambda: django_capture_on_commit_callbacks(execute=True)
