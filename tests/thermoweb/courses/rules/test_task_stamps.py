"""Work is marked only on the givens, version and journal that it was typed against."""

import pytest

from tests.factories import make_item
from tests.thermoweb.courses.samples import MISPRINTED
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Submission, Task, Team
from thermoweb.courses.rules.drafts import save_journal
from thermoweb.courses.rules.submitting import submit
from thermoweb.courses.rules.task_stamps import task_stamp
from thermoweb.courses.rules.tasks import publish
from thermoweb.courses.rules.work import Work

WORK = Work({"gross_rate": "42,6"}, "uk")


def refusal_of(student, item, stamp):
    with pytest.raises(Refused) as caught:
        submit(student, item, WORK, stamp=stamp)
    assert (caught.value.code, Submission.objects.count()) == ("task_changed", 0)


def test_a_true_stamp_costs_no_query(student, item, django_assert_num_queries):
    stamp = task_stamp(student, item)
    with django_assert_num_queries(4):  # Two of them are the savepoint that a test needs.
        assert submit(student, item, WORK, stamp=stamp)[1]


def test_another_cipher_is_refused(student, item):
    stamp = task_stamp(student, item)
    student.cipher = "38"
    refusal_of(student, item, stamp)


def test_another_version_with_the_same_givens_is_refused(course, student, teacher):
    task = Task.objects.create(course=course, slug="water-heater")
    publish(task, MISPRINTED, teacher)
    student.list_number, item = 1, make_item(course, task.slug)
    stamp = task_stamp(student, item)
    item.revision = publish(task, MISPRINTED.replace("4.91", "4.19"), teacher)
    refusal_of(student, item, stamp)


def test_a_teammates_readings_are_refused(course, student):
    item = make_item(course, "supply-cylinder-conductivity", team_journal=True)
    student.team = Team.objects.create(course=course)
    stamp = task_stamp(student, item)
    save_journal(student, item, {"voltage.1": "50"}, "uk")
    refusal_of(student, item, stamp)


def test_a_repeat_gets_its_submission_whatever_has_changed_since(student, item):
    stamp = task_stamp(student, item)
    first, _created = submit(student, item, WORK, "key", stamp=stamp)
    student.cipher = "38"
    assert submit(student, item, WORK, "key", stamp=stamp) == (first, False)
