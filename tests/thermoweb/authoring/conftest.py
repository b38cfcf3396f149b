import pytest

from tests.factories import make_course
from tests.thermoweb.authoring.samples import SMALLEST, Author, upload


@pytest.fixture
def author(db):
    """A teacher with a draft of the smallest task."""
    author = Author(make_course())
    author.begin("file", file=upload(SMALLEST))
    return author
