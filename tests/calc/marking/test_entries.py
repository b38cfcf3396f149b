"""Reading the form, and what it refuses before an attempt is spent."""

import pytest

from calc.errors import InputError
from calc.marking import check, for_answers, mark, read_value
from calc.marking.entries import read_given
from calc.maths import ln
from calc.problem import Problem
from calc.text import Text
from tests.calc.marking.tasks import problem_of, task_of
from tests.calc.samples import LABEL, blank_task, heater, lab

JOURNAL = {"inner.1": "100", "inner.2": "120", "outer.1": "40", "outer.2": "50"}


def errors(problem, answers):
    return {key: text.render("en") for key, text in check(problem, answers, "en").errors.items()}


@pytest.mark.parametrize(
    ("key", "message"), [("small", "Answer yes or no."), ("size", "Pick one of: Low; High.")]
)
def test_an_unknown_word_is_answered_with_those_that_are_known(key, message):
    assert errors(heater(), {key: "perhaps"}) == {key: message}


def test_a_whole_number_is_freed_of_binary_noise():
    assert read_value(heater().quantities["count"], "(0.1 + 0.2) * 10", "en") == 3


@pytest.mark.parametrize(
    ("text", "value"), [("(0.1+0.2)*1e9", 3e8), ("0.2", 0.2), ("-0.1-0.2", -0.3)]
)
def test_only_a_size_that_differs_by_binary_noise_is_taken_for_the_catalogues(text, value):
    task = blank_task()
    task.choice("size", "d", "m", LABEL, default=3e8, among=[3e8, -0.3])
    assert read_value(task.quantity("size"), text, "en") == value


def test_a_range_is_refused_in_a_teachers_data_and_is_a_difference_in_an_answer():
    heat = heater().quantities["heat"]
    assert read_value(heat, "300-400", "en") == -100
    with pytest.raises(InputError):
        read_given(heat, "300-400", "en")


def test_only_a_yearly_total_may_be_given_per_year():
    problem = problem_of(a=(5, {"unit": "t", "yearly": True}), b=(5, {"unit": "t"}))
    assert list(errors(problem, {"a": "5 t/year", "b": "5 t/year"})) == ["b"]


def test_a_problem_without_a_journal_is_not_laid_out_again():
    problem = lab()
    assert for_answers(problem, {"drop.1": "60"}) is problem


@pytest.mark.parametrize("key", ["inner.x", "inner", "inner." + "9" * 5000, "inner.1000"])
def test_a_run_without_a_usable_number_is_refused_and_adds_no_runs(key):
    assert errors(lab(), JOURNAL | {key: "5"}) == {key: "The journal has no run with this number."}


def test_an_unknown_key_is_ignored():
    assert errors(lab(), JOURNAL | {"nothing": "5", "mean_drop.7": "5"}) == {}


def test_a_gap_in_a_journal_is_the_only_thing_said_of_it():
    assert list(errors(lab(), JOURNAL | {"outer.1": "", "outer.2": "130"})) == ["outer.1"]


def single_measurements():
    task = blank_task()
    for key in ("first", "second"):
        task.measured(key, key, "kW", LABEL, low=0, high=100)
    ratio = (lambda first, second: first / second, {"label": Text.literal("Ratio")})
    task_of(task, ratio=ratio, twice=lambda ratio: 2 * ratio)
    return Problem(task, {"first": 6, "second": 3})


def test_measurements_without_runs_are_the_students_own_too():
    marking = mark(single_measurements(), {"first": "8", "second": "2", "ratio": "4"}, "en")
    assert (marking.runs, marking.marks["ratio"].verdict) == (0, "correct")


def test_measurements_without_runs_are_all_needed():
    assert "at least 1 run" in errors(single_measurements(), {"first": "8"})["second"]


def test_measurements_that_leave_a_step_impossible_are_refused_at_the_first():
    found = errors(single_measurements(), {"first": "8", "second": "0"})
    assert list(found) == ["first"] and "can't be reduced. Ratio:" in found["first"]


def test_the_last_choice_before_an_impossible_step_is_blamed():
    task = blank_task()
    for key in ("early", "last"):
        task.choice(key, key, "1", LABEL, default=2)
    task.step("L", "1", Text.literal("Log"), key="log")(lambda last: ln(last))
    task.choice("later", "c", "1", LABEL, default=2)
    problem = problem_of(task, twice=lambda log: 2 * log)
    assert errors(problem, {"early": "3", "last": "-1", "later": "3"}) == {
        "last": "With what you chose, “Log” can't be worked out. Choose again."
    }
    assert list(errors(problem, {"last": "-1", "twice": "x"})) == ["twice"]


def test_a_range_that_rests_on_a_given_is_warned_of():
    task = blank_task()
    task.given("load", "Q", "kW", LABEL, 100)
    task.choice("boiler", "P", "kW", LABEL, low=lambda load: load, default=100)
    assert list(check(Problem(task, {}), {"boiler": "90"}, "en").warnings) == ["boiler"]
