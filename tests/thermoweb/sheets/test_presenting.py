"""What a student reads about their work."""

from dataclasses import replace

import pytest
from django.template.loader import render_to_string
from django.utils import translation

from calc import catalog
from calc.marking import Diagnosis, Policy, mark
from calc.problem import Problem
from calc.tables import Axis, Table
from tests.calc.samples import heater, lab
from tests.calc.students import typed, work
from tests.factories import BOILER
from tests.thermoweb.sheets.papers import awkward, page_of, plain, result_of, say, with_a_slip
from thermoweb.sheets.method import present_method
from thermoweb.sheets.presenting import Override, Review, present_result, present_task
from thermoweb.sheets.presenting.handbook import present_tables
from thermoweb.sheets.sheet import Heading, Written, sheets_html

ATTACK = '<x-mark a="b">{0} {{ 7 }} &amp;'


def boiler(variant="37"):
    return Problem.of(catalog.get(BOILER), variant)


def answers_of(view):
    return {answer.key: answer for step in view.steps for answer in step.answers}


def test_a_carried_step_names_and_links_its_cause():
    view = result_of(heater(), {"flow": "20", "heat": "4190"}, revealed=False)
    assert [answers_of(view)[key].word for key in ("flow", "heat", "duty")] == [
        "wrong",
        "carried",
        "missing",
    ]
    link = '<a href="#step-flow">Follows from your mistake in step 1, “Label”.</a>'
    assert link in page_of(view) and 'id="step-flow"' in page_of(view)


@pytest.mark.parametrize(
    ("text", "shown"),
    [("419", ("", "419\xa0kW")), ("0,419 МВт", ("0,419 МВт", "419\xa0kW")), ("much", ("much", ""))],
)
def test_an_answer_is_shown_as_typed_where_it_was_read_otherwise(text, shown):
    answer = answers_of(result_of(heater(), {"heat": text}, revealed=False))["heat"]
    assert (answer.typed, answer.read) == shown


def test_the_reveal_puts_the_apparent_calculation_beside_the_right_one():
    answer = answers_of(result_of(heater(), {"heat": "4190"}, revealed=True))["heat"]
    assert answer.worked.text == "Q = 4.19 · 2 · 50 = 419 kW"
    assert answer.apparent.text == "Q = 4.19 · 2 · 50 · 10 = 4190 kW"


def test_hints_can_be_turned_off():
    on, off = (
        answers_of(result_of(heater(), {"heat": "4190"}, revealed=True, hints=hints))["heat"]
        for hints in (True, False)
    )
    assert [remark.kind for remark in on.remarks] == ["hint"]
    assert (off.remarks, off.apparent) == ([], None)


def test_another_variant_is_mentioned_once():
    answers = {key: typed(value) for key, value in work(boiler("73")).items()}
    marking = mark(boiler(), answers, "uk")
    hints = [m.diagnosis.hint for m in marking.marks.values() if m.diagnosis]
    page = plain(page_of(present_result(boiler(), marking, answers, revealed=False)))
    assert len(hints) > 1 and page.count(plain(str(hints[0]))) == 1


def test_what_the_teacher_said_and_dropped_is_shown():
    marking = mark(heater(), {"flow": "3"}, "uk", Policy(weights={"heat": 0}))
    review = Review(
        {"flow": Override(50, "Method is right")}, {"duty": ["Why blank?"], "": ["Good"]}
    )
    page = plain(page_of(present_result(heater(), marking, {}, revealed=False, review=review)))
    assert "The teacher gave 50 % for this step: Method is right" in page
    assert page.startswith("The teacher's comment: Good") and "Why blank?" in page
    assert "2. Label (not marked)" in page


def test_a_range_that_rests_on_a_step_stays_a_formula():
    choice = present_task(heater()).quantities["installed"]
    assert plain(choice.range) == "From N to N + 100."
    assert plain(present_task(awkward()).quantities["k"].range).endswith("= 0.825 to 2.")


def test_the_students_own_journal_replaces_the_simulated_one():
    readings = {"inner.1": "91,5", "outer.1": "31", "inner.2": "82", "outer.2": "32"}
    view = result_of(lab(), readings, revealed=False)
    assert view.own_journal
    assert view.journal.grids[0].lines == [("1", ("91.5", "31")), ("2", ("82.0", "32"))]


def test_a_table_shows_its_scale_gaps_and_bands():
    axes = [Axis(say("Size"), [0, 50], "d", "mm", "bands"), Axis(say("Heat"), [1, 2.5])]
    table = Table("t", say("Viscosity"), "ν", "m²/s", axes, [[1.5, None], [2, 2.25]], 1e-6)
    with translation.override("uk"):
        (grid,) = present_tables([table])
    assert plain(grid.title) == "Viscosity ν, ×10⁻⁶ м²/с"
    assert grid.lines == [("від 0, менше 50", ["1,50", "—"]), ("від 50", ["2,00", "2,25"])]


def test_a_wide_table_is_cut_without_losing_a_column():
    (grid,) = present_task(awkward()).journal.grids
    assert len(grid.parts) > 1
    assert [column for part in grid.parts for column in part.columns] == list(grid.columns)


@pytest.mark.parametrize("revealed", [False, True])
def test_everybodys_words_stay_text(revealed):
    problem = awkward(ATTACK, runs=3)
    answers = with_a_slip(problem) | {"m": ATTACK}
    marking = mark(problem, answers, "uk")
    marking.marks["b"] = replace(marking.marks["b"], diagnosis=Diagnosis("sign", say(ATTACK)))
    review = Review({"m": Override(1, ATTACK)}, {"": [ATTACK], "x.1": [ATTACK]})
    view = present_result(problem, marking, answers, revealed=revealed, review=review)
    heading = Heading(*[ATTACK] * 9, [ATTACK], [Written(*[ATTACK] * 4)])
    method = render_to_string("sheets/parts/method.html", {"method": present_method(problem.task)})
    for markup in (page_of(view), sheets_html([(view, heading)]), method):
        assert "<x-mark" not in markup and 'a="b"' not in markup
        assert ATTACK in plain(markup) and "&amp;lt;" not in markup


def test_a_spreadsheets_long_number_is_shown_once():
    problem = Problem.of(catalog.get("rail-boiler-fuel"), "37")
    page = plain(page_of(result_of(problem, {"gross_rate": "42,9308825380838"}, revealed=False)))
    assert "42.931" in page and "→" not in page
