import time
from datetime import timedelta
from types import SimpleNamespace

import pytest
from django.core.cache import cache
from django.db import connection
from django.utils import timezone

from tests import factories as make
from tests.thermoweb.lti.connecting import connect, tool_key
from tests.thermoweb.lti.lms import Lms
from tests.thermoweb.lti.visitor import Visitor
from thermoweb.lti import sending, tasks
from thermoweb.lti.models import Context


class Clock:
    """The tool's and the LMS's. Sleeping moves it on at once."""

    def __init__(self):
        self.ahead, self.slept = 0, []
        self.monotonic = time.monotonic

    def now(self):
        return time.time() + self.ahead

    def sleep(self, seconds):
        self.slept.append(seconds)
        self.ahead += seconds

    def wait(self, **span):
        self.ahead += timedelta(**span).total_seconds()


@pytest.fixture
def clock(monkeypatch):
    made, real = Clock(), timezone.now
    monkeypatch.setattr(timezone, "now", lambda: real() + timedelta(seconds=made.ahead))
    monkeypatch.setattr(sending, "time", made)
    return made


@pytest.fixture
def lms(request, db, clock):
    """Moodle, unless a test is marked with ``both``. It is not registered yet."""
    cache.clear()
    tool_key()
    with Lms(getattr(request, "param", "moodle"), clock.now) as made:
        yield made


@pytest.fixture
def platform(lms):
    return connect(lms)


@pytest.fixture
def linked(lms, platform):
    """A course linked to the LMS's, with one activity, a teacher and a student."""
    item = make.make_item(attempts=None)
    course, assignment = item.assignment.course, item.assignment
    link = lms.add_activity(custom={"assignment": str(assignment.pk)})
    context = Context.objects.create(platform=platform, lms_id=lms.context, course=course)

    def enter(user, **claims):
        visitor = Visitor(lms).open(user, link, **claims)
        return course.enrolments.get(user=visitor.user.pk)

    return SimpleNamespace(
        item=item,
        assignment=assignment,
        course=course,
        context=context,
        link=link,
        enter=enter,
        owner=make.teacher_of(course),
        teacher=lms.add_user("2", "Викладач", "Тестовий", "Instructor"),
        student=lms.add_user("11", "Зразок", "Олена", id_number="21-ТЕ-0437"),
    )


@pytest.fixture
def work(db):
    """Run the LMS's tasks that transactions have queued; with ``sweep``, lose them and sweep."""

    def run(sweep=False):
        if sweep:
            connection.run_on_commit.clear()
            tasks.sweep()
        while connection.run_on_commit:
            _savepoints, callback, _robust = connection.run_on_commit.pop(0)
            callback()

    return run


@pytest.fixture(autouse=True)
def _no_sheets(monkeypatch):
    """Rendering PDFs would be most of these tests' time."""
    monkeypatch.setattr("thermoweb.courses.rules.sheets.produce", lambda *_, **__: None)
