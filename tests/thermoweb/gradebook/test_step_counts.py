"""A task's page counts wrong, carried and blank answers at every step."""

from importlib import import_module
from pkgutil import iter_modules

import pytest
from django.apps import apps
from django.urls import reverse

from tests.factories import make_item, make_student, submit_marked, teacher_of
from thermoweb.courses import migrations
from thermoweb.courses.models import Slip
from thermoweb.courses.rules.tasks import publish

CHAIN = """
format = 1
slug = "chain"
title = "Chain"
[rows.runs]
names = ["first", "second"]
[givens.x]
value = 3
[givens.y]
rows = "runs"
value = [5, 7]
[steps.a]
formula = "x * 11"
[steps.b]
formula = "a + 100"
[steps.c]
rows = "runs"
formula = "b * y"
"""
COUNTS = {"a": [2, 0, 0], "b": [1, 1, 1], "c": [1, 1, 1]}  # wrong, carried, blank


@pytest.fixture
def chain(term):
    publish(term.course.tasks.create(slug="chain"), CHAIN, teacher_of(term.course))
    item = make_item(term.course, "chain")
    term.carried, term.twice, term.blank = (make_student(term.course, variant="1") for _ in "abc")
    submit_marked(term.carried, item, a=50)
    submit_marked(term.twice, item, a=50, b=777, **{"c.1": "", "c.2": "12345"})
    submit_marked(term.blank, item, b="", **{"c.2": ""})
    submit_marked(term.blank, item, a=50, b="")  # A second attempt is not counted.
    return item


def table(client, item):
    return client.get(reverse("gradebook:task", args=[item.pk])).context["every_step"]


def counts(client, item):
    return {step.name: [one.value for one in step.counts] for step in table(client, item)}


def test_every_step_is_counted_and_leads_to_the_work(client, term, chain):
    assert counts(client, chain) == COUNTS
    address = reverse("gradebook:submissions", args=[chain.pk])
    behind = [
        [
            (work.enrolment, work.number)
            for work in client.get(f"{address}?{one.query}").context["page"]
        ]
        for one in table(client, chain)[1].counts
    ]
    assert behind == [[(term.twice, 1)], [(term.carried, 1)], [(term.blank, 1)]]


def test_the_migration_counts_results_that_were_stored_without_such_rows(client, chain):
    (name,) = (one.name for one in iter_modules(migrations.__path__) if "blank_steps" in one.name)
    Slip.objects.exclude(verdict="wrong").delete()
    import_module(f"{migrations.__name__}.{name}").add_rows(apps, None)
    assert counts(client, chain) == COUNTS
