"""How near an answer must be to a result. The first step, ``a``, is typed wrongly on purpose."""

import pytest

from calc.maths import ln, root
from calc.tolerance import Tolerance
from tests.calc.marking.tasks import last_verdict, problem_of


def verdict_on(formula, a, b, **tolerance):
    options = {"tolerance": Tolerance(**tolerance)} if tolerance else {}
    return last_verdict(problem_of(a=9000, b=(formula, options)), a=a, b=b)


@pytest.mark.parametrize(
    ("a", "b", "tolerance", "verdict"),
    [
        (10004.9, 9900, {"absolute": 0.5}, "carried"),  # 9904.9 to three figures
        (10005.5, 9900, {"absolute": 0.5}, "wrong"),  # 9905.5 is 9910
        (150.01, 50.9, {"absolute": 0.5}, "wrong"),
        (10004.9, 9900, {"relative": 1e-4}, "wrong"),  # This field asked for five figures.
        (102.01, 2.5, {"relative": 0.01}, "wrong"),
    ],
)
def test_only_an_absolute_tolerance_allows_for_a_carried_answers_rounding(a, b, tolerance, verdict):
    assert verdict_on(lambda a: a - 100, a, b, **tolerance) == verdict


@pytest.mark.parametrize(
    ("formula", "a", "b", "verdict"),
    [
        (lambda a: ln(a), 1, 0, "wrong"),
        (lambda a: (a + 1) * 5, -1, 0, "wrong"),
        (lambda a: 3 * a + 4, 1, 7, "carried"),
        (lambda a: (a + 2) * 5, -2, 0, "carried"),
    ],
)
def test_a_wrong_one_is_carried_only_where_work_is_left(formula, a, b, verdict):
    assert verdict_on(formula, a, b) == verdict


@pytest.mark.parametrize(
    ("a", "b", "verdict"),
    [(40, 0.3, "wrong"), (40, 0.04, "carried"), (60, 0.3, "carried"), (-200, -0.1, "carried")],
)
def test_a_result_under_a_tenth_of_its_tolerance_must_be_within_one_percent(a, b, verdict):
    assert verdict_on(lambda a: a / 1000, a, b, absolute=0.5) == verdict


@pytest.mark.parametrize(("b", "verdict"), [(50, "carried"), (100, "wrong")])
def test_slack_does_not_take_a_number_across_a_jump_in_its_formula(b, verdict):
    assert verdict_on(lambda a: 200 if a > 1000 else 100 if a > 500 else 50, 500, b) == verdict


def by_trial(formula, x):
    return last_verdict(
        problem_of(k=100, x=(formula, {"tolerance": Tolerance(absolute=0.01)})), x=x
    )


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("x", "verdict"), [(9.84, "wrong"), (9.85, "correct"), (10.15, "correct"), (10.16, "wrong")]
)
def test_a_trial_may_stop_within_a_share_of_the_larger_side(sign, x, verdict):
    """x² must be from 100 · 0.97 to 100 / 0.97, so x is from 9.849 to 10.153."""
    assert (
        by_trial(lambda k: root(lambda x: (sign * x**2, sign * k), 0, 50, within=0.03), x)
        == verdict
    )


@pytest.mark.parametrize(
    ("x", "verdict"), [(9.89, "wrong"), (9.9, "correct"), (10.1, "correct"), (10.11, "wrong")]
)
def test_a_trial_stays_within_its_bounds(x, verdict):
    assert by_trial(lambda k: root(lambda x: (x**2, k), 9.9, 10.1, within=0.03), x) == verdict


def test_a_trial_at_which_the_equation_has_no_value_is_wrong():
    def formula(k):
        return root(lambda x: (x**2 * (x - 5) / (x - 5), k), 1, 50, within=0.03)

    assert by_trial(formula, 5) == "wrong"


def test_the_stopping_rule_of_a_branch_that_is_not_taken_does_not_apply():
    def formula(k):
        return root(lambda x: (x**2, k), 0, 50, within=0.03) if k > 200 else k / 20

    assert by_trial(formula, 10) == "wrong"
