import pytest

from calc.marking import figures_needed
from calc.marking.skipped_steps import is_small_correction
from calc.maths import ln
from calc.quantities import Rows
from calc.tolerance import Tolerance
from tests.calc.marking.tasks import last_verdict, problem_of
from tests.calc.samples import LABEL, blank_task, one_step


def corrected(q, factor):
    return problem_of(q=q, n=lambda q: factor * q)


@pytest.mark.parametrize(
    ("factor", "n", "verdict"),
    [
        (0.995, 419, "wrong"),
        (0.995, 418.2, "correct"),  # Nearer to 419 than to 416.9, but no copy of it.
        (1.005, 419.8, "correct"),
        (1.000007, 419, "wrong"),  # 419.003
        (1.000004, 419, "correct"),  # Six figures can hardly show 419.0017.
    ],
)
def test_an_operand_written_down_again_is_wrong(factor, n, verdict):
    assert last_verdict(corrected(419, factor), q=419, n=n) == verdict


def test_a_result_rightly_rounded_is_no_copy_of_an_operand_that_rounds_alike():
    assert last_verdict(problem_of(q=419.4, n=lambda q: q - 0.3), q=419.4, n=419) == "correct"


@pytest.mark.parametrize(("unit", "verdict"), [("1", "wrong"), ("kW", "correct")])
def test_one_is_a_shortcut_only_for_a_pure_number(unit, verdict):
    assert last_verdict(one_step(1.005, unit), x=1) == verdict


@pytest.mark.parametrize(
    ("b", "typed", "verdict"),
    [
        (50.1, 50.1, "correct"),
        (50.16, 50.1, "correct"),
        (50.14, 50.14, "wrong"),
        (50.14, 50.2, "wrong"),
    ],
)
def test_a_mean_may_equal_an_operand_if_it_is_rounded_rightly(b, typed, verdict):
    problem = problem_of(a=50, b=b, mean=lambda a, b: (a + b) / 2)
    assert last_verdict(problem, a=50, b=typed, mean=50) == verdict


@pytest.mark.parametrize(
    ("a", "b", "verdict"),
    [
        (1500, 5, "wrong"),
        (2500, 5, "carried"),  # The term's share of the sum is less than half of what it should be.
        (-2500, 5, "carried"),
        (1000, 4, "wrong"),
        (1000, 2, "carried"),
        (500, 2, "carried"),
    ],
)
def test_after_a_slip_a_small_term_may_vanish_from_a_sum(a, b, verdict):
    assert last_verdict(problem_of(a=1000, b=5, s=lambda a, b: a + b), a=a, b=b, s=a) == verdict


@pytest.mark.parametrize("q", [419, -419, 1e-6, 1e15])
@pytest.mark.parametrize(("factor", "expected"), [(1.04, True), (1.07, False), (0.9, False)])
def test_a_small_correction_is_up_to_five_percent(q, factor, expected):
    assert is_small_correction(corrected(q, factor).cells["n"], "q", {"q": float(q)}) is expected


@pytest.mark.parametrize(
    ("q", "factor", "figures"),
    [
        (419, 1.005, 3),  # The gap is 2.1, and a quarter of it is over 0.5.
        (419, 1.004, 4),
        (419, 1.0004, 5),
        (100, 1.015, 4),  # A gap of up to twice the tolerance counts.
    ],
)
def test_a_field_asks_for_the_figures_that_show_the_correction(q, factor, figures):
    assert figures_needed(corrected(q, factor))["n"] == figures


def test_an_operand_that_is_near_by_chance_asks_for_no_more_figures():
    assert figures_needed(problem_of(a=50, b=50.08, mean=lambda a, b: (a + b) / 2))["mean"] == 3


def test_an_absolute_tolerance_asks_more_figures_of_a_large_value():
    assert figures_needed(one_step(1500, tolerance=Tolerance(absolute=0.1))) == {"x": 5}


def test_a_step_that_cannot_be_worked_out_asks_for_the_usual_figures():
    task = blank_task()
    task.choice("size", "d", "m", LABEL, default=2)
    problem = problem_of(task, log=(lambda size: ln(size), {"unit": "°C"}))
    assert figures_needed(problem, entered={"size": -1.0}) == {"log": 3}


def test_a_result_of_zero_can_be_skipped_too():
    problem = problem_of(a=0.2, b=-0.2, s=(lambda a, b: a + b, {"tolerance": Tolerance(0, 0.5)}))
    assert last_verdict(problem, s=0.2) == "wrong"


def test_a_column_asks_for_the_figures_that_its_hardest_row_needs():
    task, rows = blank_task(), Rows("rows", LABEL, [LABEL, LABEL])
    task.given("q", "Q", "kW", LABEL, [1500, 1.5], rows=rows)
    twice = (lambda q: 2 * q, {"rows": rows, "tolerance": Tolerance(absolute=0.1)})
    assert figures_needed(problem_of(task, n=twice)) == {"n": 5}
