"""The limits are those in docs/marking.md, worked out by hand."""

import pytest

from calc.policy import Policy
from calc.tolerance import (
    EXACT,
    Tolerance,
    figures_shown,
    figures_within,
    last_figure,
    rounding_error,
    usual_tolerance,
)
from tests.calc.samples import heater


@pytest.mark.parametrize(
    ("unit", "expected", "limit"),
    [
        ("kW", 400, 4),  # 1 %
        ("kW", -400, 4),
        ("K", 5, 0.05),  # A difference of temperatures is like any other quantity.
        ("°C", 0, 0.2),
        ("°C", 20, 0.2),  # 0.2 K is wider than 0.5 %,
        ("°C", 150, 0.75),  # and here it is narrower.
        ("°C", -60, 0.3),
        ("K abs", 300, 0.6),
        ("K abs", 1500, 0.6),
    ],
)
def test_the_usual_tolerance_reaches_its_limit_and_no_further(unit, expected, limit):
    tolerance = usual_tolerance(unit)
    for side in (1, -1):
        assert tolerance.accepts(expected + side * limit, expected)
        assert not tolerance.accepts(expected + side * limit * 1.001, expected)


def test_a_teachers_policy_changes_only_the_steps_that_it_names():
    policy = Policy(tolerances={"flow": Tolerance(0.05)}, weights={"flow": 0})
    flow, heat = (heater().quantities[key] for key in ("flow", "heat"))
    assert (policy.tolerance(flow), policy.weight(flow)) == (Tolerance(0.05), 0)
    assert (policy.tolerance(heat), policy.weight(heat)) == (Tolerance(0.01), 1)


def test_slack_is_added_to_the_tolerance():
    assert Tolerance(0.01).accepts(103, 100, slack=2)
    assert not Tolerance(0.01).accepts(103.01, 100, slack=2)


@pytest.mark.parametrize("size", [1, -1, 2**40])
def test_an_exact_answer_may_differ_by_binary_noise(size):
    assert EXACT.accepts(0.3 * size, (0.1 + 0.2) * size)
    assert not EXACT.accepts(0.3000001 * size, 0.3 * size)


def test_binary_noise_does_not_decide_an_answer_on_the_limit_around_zero():
    assert Tolerance(absolute=0.3).accepts(0.1 + 0.2, 0)


@pytest.mark.parametrize(
    ("tolerance", "expected", "figures"),
    [
        (Tolerance(0.01), 999, 3),  # 1.00 ± 0.005 is half of 1 %
        (Tolerance(0.005), 999, 4),  # and all of 0.5 %.
        (Tolerance(absolute=1), 150, 3),
        (Tolerance(absolute=0.6), 300, 4),  # ± 0.5 would leave too little of 0.6.
        (Tolerance(absolute=0.1), 1500, 5),
        (Tolerance(1e-9), 1, 6),
    ],
)
def test_rounding_to_the_figures_asked_for_uses_about_half_of_the_tolerance(
    tolerance, expected, figures
):
    assert tolerance.figures(expected) == figures


@pytest.mark.parametrize(
    ("value", "figures", "error"), [(498, 3, 0.5), (-498, 2, 5), (0.0123, 3, 5e-5), (0, 3, 0)]
)
def test_rounding_moves_a_value_by_half_of_its_last_figure(value, figures, error):
    assert rounding_error(value, figures) == pytest.approx(error)


@pytest.mark.parametrize(("error", "figures"), [(50, 3), (0.5, 3), (0.49, 4), (0, 6)])
def test_three_to_six_figures_are_asked_for(error, figures):
    assert figures_within(498, error) == figures


@pytest.mark.parametrize(("value", "figures"), [(4.39, 3), (-4.39, 3), (5970, 3), (0.02, 1)])
def test_zeros_and_the_sign_are_not_figures(value, figures):
    assert figures_shown(value) == figures


@pytest.mark.parametrize(("typed", "error"), [(80, 0.05), (80.04, 0.005), (5000, 5)])
def test_a_typed_value_is_taken_to_have_three_figures_at_least(typed, error):
    assert last_figure(typed) == pytest.approx(error)
