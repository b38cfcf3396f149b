"""A course's own table keeps its meaning on a version of the task that has other units."""

from importlib import import_module

import pytest
from django.apps import apps
from django.urls import reverse

from tests.factories import make_item, make_student, submit_marked
from tests.support.forms import browser_for, confirm, form_with, words
from tests.thermoweb.courses.rules.test_new_version import ANSWERS, FIRST
from thermoweb.courses.models import AssignmentTask, VariantTable
from thermoweb.courses.rules.givens import variants_of
from thermoweb.courses.rules.tasks import publish
from thermoweb.courses.rules.variants import save_table

TONNES = FIRST.replace('"kg/s"', '"t/h"').replace("flow * rise", "flow / 3.6 * rise")


@pytest.fixture
def item(course):
    publish(course.tasks.create(slug="heater"), FIRST, None)
    item = make_item(course, "heater")
    save_table(item, {"1": {"flow": 2, "rise": 50}}, False)
    return item


def flow(item):
    return variants_of(AssignmentTask.objects.get(pk=item.pk)).rows["1"]["flow"]


def move(teacher, item):
    page = browser_for(teacher).get(reverse("authoring:versions", args=[item.task_id]))
    return form_with(page, "item").send()


def test_each_assignment_reads_the_table_in_its_own_versions_units(course, item):
    publish(item.task, TONNES, None)
    later = make_item(course, "heater")
    assert (flow(item), flow(later)) == (2, 7.2)  # 1 kg/s is 3.6 t/h.
    save_table(later, {"1": {"flow": 18, "rise": 50}}, False)
    assert (flow(item), flow(later)) == (5, 18)


@pytest.mark.parametrize(
    ("source", "warning", "number"),
    [(TONNES, "will be converted", 7.2), (FIRST.replace('"kg/s"', '"kg"'), "can't be conv", 2)],
)
def test_a_move_says_what_becomes_of_the_numbers(teacher, item, source, warning, number):
    publish(item.task, source, None)
    asked = move(teacher, item)
    assert "gives “flow” in kg/s" in words(asked) and warning in words(asked)
    confirm(asked)
    assert (AssignmentTask.objects.get().revision.number, flow(item)) == (2, number)


def test_the_preview_of_a_move_with_work_says_so_too(course, teacher, item):
    submit_marked(make_student(course, variant="1"), item, **ANSWERS)
    publish(item.task, TONNES, None)
    page = move(teacher, item)
    reloaded = page.client.get(page.wsgi_request.path)  # as it does by itself until it is ready
    assert "in kg/s, and this version in t/h" in words(reloaded)


def test_an_older_table_is_in_the_units_of_its_assignments_version(item):
    VariantTable.objects.update(revision=None)
    publish(item.task, TONNES, None)
    migration = import_module("thermoweb.courses.migrations.0009_table_units_and_withdrawn_credit")
    migration.find_versions(apps, None)
    assert VariantTable.objects.get().revision.number == 1
