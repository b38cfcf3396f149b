"""What each kind of cell hands on to later steps. Each test reads the verdict on the last step."""

import pytest

from calc.marking import Policy, mark, marker
from calc.maths import ceil, ln
from calc.problem import Problem
from calc.text import Text
from calc.tolerance import Tolerance
from tests.calc.marking.tasks import last_verdict, problem_of, task_of
from tests.calc.samples import LABEL, blank_task, lab, one_step
from tests.calc.students import marked, verdicts

LOOSE = {"tolerance": Tolerance(absolute=0.5)}


@pytest.mark.parametrize(("a", "verdict"), [(80.04, "wrong"), (80.4, "correct"), (79.6, "correct")])
def test_a_typed_value_has_slack_unless_it_is_the_reference_rounded(a, verdict):
    """80.0 may have been 79.96, unless we know that it was 80.04."""
    assert last_verdict(problem_of(a=a, b=lambda a: a - 79), a=80, b=0.96) == verdict


@pytest.mark.parametrize("a", [90, 40.3])
def test_a_value_not_worked_from_the_reference_has_slack_though_it_looks_like_it(a):
    problem = problem_of(a=40, k=40, b=lambda a, k: 2 * k + a / 1e4, c=lambda b: b - 79.9)
    assert last_verdict(problem, a=a, k=40, b=80, c=0.109) == "correct"


def test_a_carried_value_is_handed_on_as_typed():
    problem = problem_of(a=100, b=lambda a: 2 * a, c=lambda b: b - 390)
    assert last_verdict(problem, a=200, b=403.9, c=13.9) == "carried"


def test_a_carried_value_typed_as_zero_is_handed_on_in_full():
    problem = problem_of(a=120, b=(lambda a: a - 100.2, LOOSE), c=lambda b: 10 * b)
    assert last_verdict(problem, a=100, b=0, c=-2) == "carried"


def test_a_correct_zero_is_handed_on():
    assert last_verdict(problem_of(a=(0.3, LOOSE), b=lambda a: a + 2), a=0, b=2) == "correct"


@pytest.mark.parametrize(("typed", "cause"), [(280, "x"), (120, "x"), (140, "y"), (60, None)])
def test_through_a_blank_either_of_two_wrong_values_may_have_been_mistyped(typed, cause):
    problem = problem_of(x=10, y=3, s=lambda x, y: x * y, t=lambda s: 2 * s)
    found = marked(problem, {"x": 20.0, "y": 7.0, "t": float(typed)}).marks["t"]
    assert (found.credit, found.cause) == (1, cause)


@pytest.mark.parametrize(
    ("others", "verdict"), [({"x": 5, "y": 6}, "correct"), ({"x": 5}, "wrong")]
)
def test_a_blank_may_have_been_rounded_unless_half_of_the_form_is_blank(others, verdict):
    problem = problem_of(x=5, y=6, a=10.04, b=lambda a: a - 8)
    assert last_verdict(problem, **others, b=2) == verdict


def with_choice(**limits):
    task = task_of(a=80.4)
    task.choice("size", "P", "kW", LABEL, **{"default": 100, **limits})
    return task


def test_a_choice_that_the_variant_sets_replaces_the_default():
    problem = Problem(task_of(with_choice(), b=lambda size: 2 * size), {"size": 150})
    assert [last_verdict(problem, b=b) for b in (300, 200)] == ["correct", "wrong"]


def test_a_choice_may_rest_on_a_correct_value_as_typed():
    marking = marked(problem_of(with_choice(low=lambda a: a)), {"a": 80.0, "size": 80.1})
    assert (marking.marks["size"].verdict, marking.reference["size"]) == ("correct", 80.1)


def test_nothing_is_carried_from_a_forbidden_choice_of_zero():
    problem = problem_of(with_choice(low=1), b=lambda size: size + 10)
    assert last_verdict(problem, size=0, b=10) == "wrong"


@pytest.mark.parametrize(("b", "verdict"), [(1000, "carried"), (1100, "carried"), (1200, "wrong")])
def test_a_default_may_follow_from_figures_that_were_not_typed(b, verdict):
    """The next size up from 500 is 500, and from 500.3 it is 550."""
    problem = problem_of(with_choice(default=lambda a: ceil(a / 50) * 50), b=lambda size: 2 * size)
    assert last_verdict(problem, a=500, b=b) == verdict


def test_a_step_that_a_choice_makes_impossible_has_no_value():
    marking = marked(problem_of(with_choice(), log=lambda size: ln(size)), {"size": -1.0})
    assert "log" not in marking.own and "log" not in marking.reference


def test_a_finding_has_no_slack():
    task = blank_task()
    task.yes_no(LABEL, key="hot")(lambda: True)
    assert (
        last_verdict(problem_of(task, b=lambda hot: 10 if hot else 20), hot=False, b=20.5)
        == "wrong"
    )


def with_alternative():
    task = task_of(a=100)
    task.also_accept(Text.literal("As printed"))(lambda: 120)
    return problem_of(task, b=lambda a: 2 * a)


def notes(marking):
    return {key: str(each.note) for key, each in marking.marks.items() if each.note}


def test_an_alternative_is_correct_and_is_named_once():
    marking = marked(with_alternative(), {"a": 120.0, "b": 240.0})
    assert (set(verdicts(marking).values()), notes(marking)) == ({"correct"}, {"a": "As printed"})


def test_an_alternative_in_a_blank_is_named_where_it_shows():
    assert notes(marked(with_alternative(), {"b": 240.0})) == {"b": "As printed"}


def test_a_faulty_journal_says_what_is_wrong_and_gives_no_reference():
    marking = mark(lab(), {"inner.1": "100", "inner.2": "120", "outer.1": "40"}, "en")
    assert list(notes(marking)) == ["outer.2"] and marking.reference == {}


@pytest.mark.parametrize(("wanted", "code"), [(True, "scale"), (False, None)])
def test_a_mistake_is_named_only_if_the_policy_asks(wanted, code):
    found = marked(one_step(43.9), {"x": 4.39}, policy=Policy(diagnose=wanted)).marks["x"].diagnosis
    assert (found and found.code) == code


def test_a_diagnoser_that_fails_is_logged_and_costs_no_marks(monkeypatch, caplog):
    monkeypatch.setattr(marker, "diagnose", lambda *_arguments: 1 / 0)
    assert marked(one_step(5), {"x": 5.0}).score == 1
    assert "Diagnosing sample failed" in caplog.text


@pytest.mark.parametrize("typed", [{"hot": True}, {}])
def test_a_finding_gives_no_slack_to_the_steps_that_use_it(typed):
    task = blank_task()
    task.yes_no(LABEL, key="hot")(lambda: True)
    problem = problem_of(task, a=lambda hot: 80.04 if hot else 20, b=lambda a: a - 79)
    assert last_verdict(problem, **typed, a=80, b=0.96) == "wrong"


def test_a_choice_is_correct_if_it_suits_the_value_that_was_mistyped():
    task = task_of(p=40.2, a=lambda p: 2 * p)
    task.choice("size", "P", "kW", LABEL, default=100, low=lambda a: a)
    assert last_verdict(problem_of(task), p=40, a=70, size=80.1) == "correct"


@pytest.mark.parametrize(("t", "verdict"), [(280, "carried"), (60, "correct"), (140, "wrong")])
def test_behind_a_wrong_step_no_mixtures_are_tried(t, verdict):
    problem = problem_of(x=10, y=3, s=lambda x, y: x * y, t=lambda s: 2 * s)
    assert last_verdict(problem, x=20, y=7, s=999, t=t) == verdict


def test_the_reference_is_correct_whatever_was_typed_before_it():
    task = task_of(a=100)
    task.also_accept(LABEL)(lambda: 120)
    problem = problem_of(task, p=10.04, b=lambda p: p - 10, s=lambda a, b: a * b)
    assert last_verdict(problem, a=7, p=10.09, b=3, s=4) == "correct"


def test_a_blank_keeps_each_formulas_likeliest_results_before_any_ones_rarer():
    task = task_of(x=10, y=3, s=lambda x, y: x * y)
    task.also_accept(LABEL)(lambda x, y: 10 * x * y)
    assert last_verdict(problem_of(task, t=lambda s: 2 * s), x=20, y=7, t=600) == "correct"


def test_a_blank_with_many_alternatives_still_hands_on_the_reference():
    """x was only mistyped and y is a slip, so t = 30/7 · 4."""
    task = task_of(x=10, y=2, s=lambda x: 3 * x / 7)
    task.also_accept(Text.literal("First"))(lambda x: 5 * x / 7)
    task.also_accept(Text.literal("Second"))(lambda x: 9 * x / 7)
    assert last_verdict(problem_of(task, t=lambda s, y: s * y), x=23, y=4, t=17.14) == "carried"
