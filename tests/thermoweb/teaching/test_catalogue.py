"""The teachers' pages about tasks."""

import pytest
from django.urls import reverse

from calc import catalog
from tests.factories import BOILER, make_assistant, make_course, make_student, teacher_of
from tests.thermoweb.sheets.papers import plain
from thermoweb.courses.models import Task
from thermoweb.courses.rules.tasks import publish

CATALOGUE, BOILER_PAGE = reverse("sheets:catalogue"), reverse("sheets:task", args=[BOILER])


@pytest.fixture
def course(db, client):
    course = make_course()
    client.force_login(teacher_of(course))
    client.defaults["HTTP_ACCEPT_LANGUAGE"] = "en"
    return course


@pytest.mark.parametrize("url", [CATALOGUE, BOILER_PAGE])
def test_only_teachers_get_in(client, course, url):
    assert client.get(url).status_code == 200
    for user in (make_student(course).user, make_assistant(course)):
        client.force_login(user)
        assert client.get(url).status_code == 403
    client.logout()
    assert client.get(url).status_code == 302


def test_the_catalogue_links_every_task(client, course):
    page = client.get(CATALOGUE).text
    assert all(reverse("sheets:task", args=[slug]) in page for slug in catalog.slugs())


def test_the_page_has_the_misprints_readings_and_tolerances(client, course):
    page = plain(client.get(reverse("sheets:task", args=["rail-pipeline-loss"])).text)
    assert "printed as 150 mm is the standard pipe of 159 mm" in page
    assert "Also accepted (“Heat carrier” = Water)" in page
    assert "Tolerance: ±1 %." in page


def test_any_variant_is_solved(client, course):
    assert "= 43.9" in plain(client.get(BOILER_PAGE, {"variant": "37"}).text)
    assert client.get(BOILER_PAGE, {"variant": "137"}).status_code == 404
    assert client.get(reverse("sheets:task", args=["no-such-task"])).status_code == 404


def test_a_task_that_was_never_published_has_no_page(client, course):
    task = Task.objects.create(course=course, slug="draft")
    assert client.get(reverse("sheets:own_task", args=[task.pk])).status_code == 404


HEATER = """
format = 1
slug = "water-heater"
title = "Water <heater>"
[givens.flow]
unit = "kg/s"
[steps.power]
unit = "kW"
formula = "4.19 * flow * 50"
[variants]
1 = { flow = 0.5 }
"""


def test_a_teachers_own_task_has_a_page_for_that_course_alone(client, course):
    task = Task.objects.create(course=course, slug="water-heater")
    publish(task, HEATER, teacher_of(course))
    url = reverse("sheets:own_task", args=[task.pk])
    page = plain(client.get(url).text)
    assert "Water <heater>" in page and "= 104.75 kW" in page
    for user, status in ((make_student(course).user, 403), (teacher_of(make_course()), 404)):
        client.force_login(user)
        assert client.get(url).status_code == status
