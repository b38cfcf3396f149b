"""Numbers that read in two ways, in the editor and in what is already published."""

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from calc.authoring import load_task
from calc.problem import Problem
from tests.factories import make_course, teacher_of
from tests.thermoweb.authoring.samples import SMALLEST, Author
from thermoweb.courses.rules.tasks import calc_task, publish

pytestmark = pytest.mark.django_db
AMBIGUOUS = SMALLEST.replace("4.19 * flow * rise", "flow * 2,4·10-3")


@pytest.fixture
def author():
    author = Author(make_course())
    author.begin("file", file=SimpleUploadedFile("task.toml", AMBIGUOUS.encode()))
    return author


def save(author, stage, **fields):
    page = author.open("edit", stage)
    return page.press("save", page.filled(stage, fields))


def test_a_lost_power_is_shown_at_its_formula_and_stops_publishing(author):
    assert "Warning. “10-3” is ambiguous. Write 10^-3" in author.open("edit", "steps").text
    page = author.post("publish")
    assert "can be read in two ways" in page.text and 'id="publish"' not in page.html
    assert not author.task.revisions.exists()
    assert "2,4·10-3" in author.exported()
    save(author, "steps", formula="flow * 2,4·10^-3")
    author.post("publish")
    task = load_task(author.task.revisions.get().source)
    assert Problem.of(task, "1").solve()["power"] == pytest.approx(0.0012)


def test_a_published_task_keeps_its_meaning(author):
    task = calc_task(publish(author.task, AMBIGUOUS, teacher_of(author.course)))
    assert Problem.of(task, "1").solve()["power"] == pytest.approx(0.5 * 2.4 * 10 - 3)
    bracketed = load_task(AMBIGUOUS.replace("flow * 2,4·10-3", "(flow * 2.4 * 10) - 3"))
    assert task.revision == bracketed.revision


def test_a_range_is_no_value(author):
    assert "looks like a range" in save(author, "givens", value="33000-36000").text
    table = {"variants:variants": "Variant\tflow\trise\n1\t0,5\t40–50"}
    assert "“40–50” looks like a range" in author.open("edit", "variants").press("save", table).text


@pytest.mark.parametrize("field", ["formula", "tolerance.percent"])
def test_a_draft_with_odd_letters_opens(author, field):
    save(author, "steps", **{field: "ſqrt(4)"})
    page = author.open("edit", "steps")
    assert "ſqrt(4)" in page.fields.values() and "notice error" in page.html
