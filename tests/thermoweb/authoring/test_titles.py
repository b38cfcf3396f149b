"""An assignment and its work go by the version that they are on, whatever is published later."""

from importlib import import_module

import pytest
from django.apps import apps
from django.urls import reverse
from django.utils import translation

from tests.factories import make_course, make_item, make_student, submit_marked, teacher_of
from tests.support.forms import browser_for, words
from tests.thermoweb.authoring.samples import SMALLEST
from thermoweb.courses.models import AssignmentTask, Submission, Task
from thermoweb.courses.rules.tasks import publish

pytestmark = pytest.mark.django_db
SECOND = SMALLEST.replace('"Water heater"', '{ uk = "Котел", en = "Kettle" }').replace("4.19", "5")


@pytest.fixture
def work():
    """On version 1, in an assignment that is still on it. Version 2 has another title."""
    course = make_course()
    task = course.tasks.create(slug="water-heater")
    publish(task, SMALLEST, None)
    sent = submit_marked(make_student(course, variant="1"), make_item(course, task.slug))
    publish(task, SECOND, None)
    return Submission.objects.get(pk=sent.pk)


def test_pages_keep_the_title_of_their_version(work):
    item = work.item
    student, teacher = work.enrolment.user, teacher_of(item.assignment.course)
    for user, route, pk in (
        (student, "courses:assignment", item.assignment_id),
        (student, "courses:task", item.pk),
        (student, "courses:submission", work.pk),
        (teacher, "teaching:assignment", item.assignment_id),
        (teacher, "gradebook:task", item.pk),
        (teacher, "gradebook:submission", work.pk),
    ):
        page = browser_for(user).get(reverse(route, args=[pk]), follow=True).text
        assert "Water heater" in page and "Kettle" not in page, route


def test_work_keeps_its_title_when_its_assignment_moves_on(work):
    AssignmentTask.objects.update(revision=work.item.task.revisions.last())
    client = browser_for(work.enrolment.user)
    assert "<h1>Kettle<" in client.get(reverse("courses:task", args=[work.item_id])).text
    assert "<h1>Water heater<" in client.get(reverse("courses:submission", args=[work.pk])).text


def test_every_version_keeps_its_title_and_none_costs_a_query(work, django_assert_num_queries):
    task, course = work.item.task, work.item.assignment.course
    for source in (SECOND.replace("5 *", "6 *"), SMALLEST.replace("Water", "Oil")):
        make_item(course, task.slug)
        publish(task, source, None)
    make_item(course, task.slug)
    with django_assert_num_queries(1), translation.override("ru"):
        titles = [one.title for one in AssignmentTask.objects.select_related("task")]
    assert titles == ["Water heater", "Котел", "Котел", "Oil heater"]


def test_an_assignment_links_to_the_solution_of_its_own_version(work):
    item = work.item
    client = browser_for(teacher_of(item.assignment.course))
    latest = reverse("sheets:own_task", args=[item.task_id])
    link = f"{latest}?item={item.pk}"
    page = client.get(reverse("teaching:assignment", args=[item.assignment_id]))
    assert f'href="{link}"' in page.text
    assert "= 104.75 kW" in words(client.get(link))  # 4.19 · 0.5 · 50
    assert f'name="item" value="{item.pk}"' in client.get(link).text
    assert "= 125 kW" in words(client.get(latest))
    assert client.get(latest, {"item": make_item().pk}).status_code == 404


def test_the_upgrade_finds_the_titles_of_stored_versions(work):
    publish(work.item.task, SMALLEST.replace("Water", "Oil"), None)
    first, second, _third = work.item.task.revisions.all()
    Task.objects.update(earlier_titles={})
    import_module("thermoweb.courses.migrations.0005_earlier_titles").read_titles(apps, None)
    assert Task.objects.get().earlier_titles == {
        str(first.pk): dict.fromkeys(("uk", "ru", "en"), "Water heater"),
        str(second.pk): {"uk": "Котел", "ru": "Котел", "en": "Kettle"},
    }
