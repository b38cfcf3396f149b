"""Each form is given as its right values and the numbers typed, with None for a blank."""

import pytest

from calc.marking import Policy
from calc.marking.filler import find_filler
from calc.problem import Problem
from tests.calc.marking.tasks import last_verdict, problem_of
from tests.calc.samples import lab
from tests.calc.students import marked, verdicts

FAR = [1000, 2000, 3000, 4000, 5000, 6000]


def filler(right, typed):
    problem = problem_of(**{f"x{n}": value for n, value in enumerate(right)})
    answers = {f"x{n}": float(value) for n, value in enumerate(typed) if value is not None}
    return find_filler(problem, answers, Policy())


@pytest.mark.parametrize(
    ("right", "typed", "found"),
    [
        (FAR, [7, 7, 7], (7, True)),
        (FAR, [7, 7, 7, 12, 13], (7, False)),
        (FAR, [7, 7, 7, 12, 13, 14], None),  # only half
        (FAR[:3], [7, 7], None),  # two may be chance,
        (FAR[:2], [7, 7], (7, True)),  # unless they are the whole form
        (FAR[:1], [7], None),
        (FAR, [], None),
    ],
)
def test_one_number_in_most_fields(right, typed, found):
    assert filler(right, typed) == found


@pytest.mark.parametrize(("right", "found"), [([7, 7, 7, 9], None), ([7, 7, 9, 9], (7, True))])
def test_a_repeated_number_is_honest_if_it_is_right_more_often_than_not(right, found):
    assert filler(right, [7, 7, 7, 7]) == found


def test_other_right_answers_do_not_excuse_a_repeated_number():
    assert filler(FAR[:5], [7, 7, 7, 4000, 5000]) == (7, False)


@pytest.mark.parametrize(
    ("right", "typed", "found"),
    [
        (FAR, [1, 2, 1, 2, 1, 2], (1, True)),
        (FAR, [1, 2, 1, 2, 1], (1, False)),  # each must be there three times
        (FAR * 2, [1, 2, 1, 2, 1, 2], None),  # and they must fill over half of the form
        ([1, 2, 1, 9, 9, 9], [1, 2, 1, 2, 1, 2], None),  # half of it is right
        ([1, 2, 9, 9, 9, 9], [1, 2, 1, 2, 1, 2], (1, True)),
    ],
)
def test_two_numbers_by_turns(right, typed, found):
    assert filler(right, typed) == found


@pytest.mark.parametrize(
    ("typed", "found"),
    [
        ([100, 99.7, 99.4, 99], (100, True)),
        ([100, 99.7, 99.4, 98.9], None),
        ([100, 99.7, 99.4], None),  # three near numbers may be honest
    ],
)
def test_numbers_within_one_percent_are_one_number(typed, found):
    assert filler(FAR[:4], typed) == found


def test_equal_results_from_the_students_own_journal_are_honest():
    answers = {
        f"{key}.{n}": 40.0 * (1 + (key == "inner")) for key in ("inner", "outer") for n in "12"
    }
    answers |= {"drop.1": 40.0, "drop.2": 40.0, "mean_drop": 40.0}
    assert find_filler(Problem(lab().task, lab().givens, runs=2), answers, Policy()) is None


def test_a_form_of_filler_earns_nothing_and_gets_no_hints():
    marking = marked(problem_of(a=7, b=70, c=700), dict.fromkeys("abc", 7.0))
    assert marking.score == 0 and not any(each.diagnosis for each in marking.marks.values())


def test_nothing_is_carried_from_a_filler_or_into_one():
    problem = problem_of(a=20, b=lambda a: a / 2, c=30, d=40, e=lambda d: d * 3)
    marking = marked(problem, {"a": 14.0, "b": 7.0, "c": 7.0, "d": 7.0, "e": 21.0})
    assert set(verdicts(marking).values()) == {"wrong"}


def test_a_slip_beside_a_filler_is_still_carried():
    problem = problem_of(a=20, b=30, c=40, d=50, e=lambda d: d * 3)
    assert last_verdict(problem, a=7, b=7, c=7, d=5, e=15) == "carried"
