"""Old work moves to a new version on the numbers, tables and units that the student saw."""

import pytest

from calc import catalog
from calc.authoring import document_of, dump_document
from tests.factories import finish, make_item, make_student, submit_marked
from thermoweb.courses.rules.regrading import apply_regrade, preview_move, start_regrade
from thermoweb.courses.rules.submitting import submit
from thermoweb.courses.rules.tasks import publish
from thermoweb.courses.rules.work import Work
from thermoweb.sheets.submissions import present_submission

FIRST = """
format = 1
slug = "heater"
title = "Heater"
[givens]
flow = { unit = "kg/s" }
rise = { unit = "K" }
capacity = { unit = "kJ/(kg·K)", value = 4 }
[tables.margin]
rows = { unit = "K", points = [0, 100] }
values = [1, 2]
[steps.power]
unit = "kW"
formula = "capacity * flow * rise"
[steps.rated]
unit = "MW"
formula = "power * margin(rise) / 1000"
[variants]
1 = { flow = 0.5, rise = 50 }
"""
ANSWERS = {"power": "100", "rated": "0,15"}  # 4 × 0.5 × 50 kW, and 1.5 times that
CONSTANT = {"value = 4": "value = 5"}
TABLE = {"values = [1, 2]": "values = [1, 3]"}
WATTS = {'"kW"': '"W"', '"capacity *': '"1000 * capacity *', "/ 1000": "/ 1000000"}
TONNES = {'"kg/s"': '"t/h"', "flow = 0.5": "flow = 1.8", "flow * rise": "flow / 3.6 * rise"}


@pytest.fixture
def work(course, teacher):
    publish(course.tasks.create(slug="heater"), FIRST, teacher)
    return submit_marked(make_student(course, variant="1"), make_item(course, "heater"), **ANSWERS)


def move(work, edits, **options):
    """Returns the work's points, and the preview's notes."""
    source = FIRST
    for old, new in edits.items():
        assert old in source
        source = source.replace(old, new)
    job = finish(preview_move(work.item, publish(work.item.task, source, None), None, **options))
    apply_regrade(job)
    assert not finish(job).rows.exclude(error="")
    work.refresh_from_db()
    assert work.revision == job.revision
    return work.result.points, [(note, label["en"]) for _item, note, label in job.notes]


@pytest.mark.parametrize(
    ("edits", "points", "notes"),
    [
        (CONSTANT, 100, [("kept", "capacity")]),
        ({", value = 4": "", "rise = 50": "rise = 50, capacity = 5"}, 100, [("kept", "capacity")]),
        ({"flow = 0.5": "flow = 0.7"}, 100, []),
        (TABLE, 100, [("kept", "margin")]),
        (WATTS, 100, [("converted", "power")]),
        (TONNES, 100, [("converted", "flow")]),
        ({'"kg/s"': '"t/h"'}, 100, [("relabelled", "flow")]),
        ({'"MW"': '"kg"'}, 100, [("relabelled", "rated")]),
        (TONNES | {'"MW"': '"GW"'}, 100, [("converted", "flow"), ("relabelled", "rated")]),
        (
            TONNES | CONSTANT | TABLE | WATTS,
            100,
            [
                ("kept", "margin"),
                ("converted", "flow"),
                ("kept", "capacity"),
                ("converted", "power"),
            ],
        ),
        ({"/ 1000": "/ 700"}, 50, [("formula", "rated")]),
        ({"steps.rated": "steps.nominal"}, 50, [("new_step", "nominal")]),
        (
            {"/ 1000": "/ per", "[tables": "per = { value = 1000 }\n[tables"},
            100,
            [("new_given", "per")],
        ),
        (
            {"[0, 100]": "[0, 400]", "margin(rise)": "margin(4 * rise)"},
            100,
            [("table", "margin")],
        ),
    ],
)
def test_work_is_marked_on_what_the_student_saw(work, edits, points, notes):
    assert move(work, edits) == (points, notes)
    assert work.answers == ANSWERS


@pytest.mark.parametrize(("edits", "points"), [(CONSTANT, 50), (TABLE, 50), (WATTS, 100)])
def test_the_new_givens_are_used_when_asked_for_but_answers_keep_their_units(work, edits, points):
    assert move(work, edits, current_givens=True)[0] == points


def test_work_whose_numbers_do_not_fit_the_new_version_keeps_its_old_result(work):
    source = FIRST.replace('unit = "kg/s"', 'unit = "kg/s", type = "whole"').replace("0.5", "1")
    second = publish(work.item.task, source, None)
    (row,) = finish(preview_move(work.item, second, None)).rows.all()
    assert "must be a whole number" in row.error
    (row,) = finish(preview_move(work.item, second, None, current_givens=True)).rows.all()
    assert (row.error, row.after) == ("", 50)  # The power is wrong, and the rest is carried.


def test_what_was_kept_outlasts_later_regrades_and_versions(work):
    move(work, CONSTANT | TABLE | WATTS)
    finish(start_regrade(work.item.assignment, None, preview=False))
    assert work.item.grades.get().points == 100
    assert move(work, {"value = 4": "value = 6", "[1, 2]": "[1, 4]"})[0] == 100
    assert move(work, {})[0] == 100
    assert work.as_seen == {}


def test_the_result_shows_the_old_table_and_the_unit_that_an_answer_was_in(work):
    move(work, TABLE | WATTS)
    view = present_submission(work, revealed=True)
    assert view.steps[0].answers[0].typed == "100 кВт"
    assert view.task.problem.tables[0].grid == ((1,), (2,))


def test_a_unit_that_was_typed_stays_and_a_power_of_ten_is_not_excused(course, work):
    typed, slipped = (
        submit_marked(make_student(course, variant="1"), work.item, power=text, rated="0,15")
        for text in ("0,1 МВт", "100000")
    )
    move(work, WATTS)
    assert [one.enrolment.task_grades.get().points for one in (typed, slipped)] == [100, 50]


def test_right_work_stays_right_when_every_table_of_a_built_in_task_is_changed(course, student):
    tried = 0
    for built_in in catalog.tasks():
        document = document_of(built_in)
        printed = [table for table in document.get("tables", {}).values() if "values" in table]
        if not printed:
            continue
        task = course.tasks.create(slug=built_in.slug)
        publish(task, dump_document(document), None)
        student.variant = next(iter(built_in.variants))
        work = submit_marked(student, make_item(course, task.slug))
        for table in printed:
            table["scale"] = 1.07 * table.get("scale", 1)
        job = finish(preview_move(work.item, publish(task, dump_document(document), None), None))
        assert not job.rows.exists(), task.slug
        assert {note for _item, note, _label in job.notes} <= {"kept"}, task.slug
        tried += bool(job.notes)
    assert tried > 10


def test_the_same_text_in_a_field_with_a_new_unit_is_new_work(work):
    move(work, WATTS)
    work.item.refresh_from_db()
    again = Work(work.answers, work.language)
    assert submit(work.enrolment, work.item, again, unless_unchanged=True)[1]
