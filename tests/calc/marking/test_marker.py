import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from calc import catalog
from calc.marking import Marking, Policy, check, figures_needed, mark
from calc.maths import ceil
from calc.problem import Problem
from calc.tolerance import Tolerance
from tests.calc.samples import LABEL, blank_task, by_trial, difference, heater, lab, one_step
from tests.calc.students import lost, marked, verdicts

seeded = settings(derandomize=True, max_examples=150, deadline=None, database=None)
BOILER = Problem.of(catalog.get("rail-boiler-fuel"), "37")
BOILER_RIGHT = {
    "gross_rate": "42,9", "blowdown_rate": "0,31", "other_rate": "0,429",
    "own_needs_rate": "0,974", "own_needs_share": "2,27", "net_efficiency": "77,6",
    "net_rate": "43,9", "annual_fuel": "5970",
}  # fmt: skip
HEATER_RIGHT = {
    "flow": 2.0, "heat": 419.0, "factor": 1.005, "duty": 421.1, "count": 2.0, "small": True,
    "size": "low",
}  # fmt: skip


def boiler(policy=None, **changes):
    return mark(BOILER, BOILER_RIGHT | changes, "uk", policy or Policy())


@pytest.mark.parametrize(
    ("reference", "unit", "tolerance", "answer", "verdict"),
    [
        (0, "1", Tolerance(0.01), "0", "correct"),
        (-200, "1", Tolerance(0.01), "-199", "correct"),
        (-200, "1", Tolerance(0.01), "-202", "correct"),
        (-200, "1", Tolerance(0.01), "-202,1", "wrong"),
        (-200, "1", Tolerance(0.01), "200", "wrong"),
        (1.0, "m", Tolerance(absolute=0.1), "1.1", "correct"),
        (1.0, "m", Tolerance(absolute=0.1), "0.9", "correct"),
        (1.0, "m", Tolerance(absolute=0.1), "1.101", "wrong"),
        (1.0, "m", Tolerance(absolute=0.1), "1100 мм", "correct"),
        (3e-7, "m", Tolerance(0.01), "0 km", "wrong"),
        (3e-7, "m", Tolerance(0.01), "3e-4 mm", "correct"),
        (3e-7, "m", Tolerance(0.01), "3 kW", "invalid"),
        (5, "m", Tolerance(0.01), " \u200b", "missing"),
    ],
)
def test_tolerance(reference, unit, tolerance, answer, verdict):
    problem = one_step(reference, unit, tolerance=tolerance)
    assert verdicts(mark(problem, {"x": answer}, "uk")) == {"x": verdict}


def test_a_temperature_near_zero_has_an_absolute_tolerance():
    assert marked(one_step(0.03, "°C"), {"x": 0.1}).score == 1


@pytest.mark.parametrize(("c", "verdict"), [(0.5, "correct"), (0.58, "correct"), (0.7, "wrong")])
def test_rounding_along_the_way_costs_nothing(c, verdict):
    assert marked(difference(), {"a": 80.0, "b": 79.5, "c": c}).marks["c"].verdict == verdict


def test_a_wrong_value_may_have_had_more_figures_than_were_typed():
    marking = marked(difference(), {"a": 82.0, "b": 79.5, "c": 82.04 - 79.46})
    assert verdicts(marking) == {"a": "wrong", "b": "correct", "c": "carried"}


def test_one_slip_costs_one_step_and_is_named_as_the_cause():
    marking = boiler(
        own_needs_share="22,7", net_efficiency="61,4", net_rate="55,5", annual_fuel="7550"
    )
    assert lost(marking) == ["own_needs_share"] and marking.score == 0.875
    for key in ("net_efficiency", "net_rate", "annual_fuel"):
        assert (marking.marks[key].verdict, marking.marks[key].cause) == (
            "carried",
            "own_needs_share",
        )


def test_a_mistyped_value_that_was_not_used_costs_one_step():
    assert set(verdicts(boiler(net_rate="4,39")).values()) == {"correct", "wrong"}
    assert boiler(net_rate="4,39").score == 0.875


def test_a_typo_after_a_slip_costs_one_more_step():
    marking = boiler(
        own_needs_share="22,7", net_efficiency="16,4", net_rate="55,5", annual_fuel="7550"
    )
    assert lost(marking) == ["own_needs_share", "net_efficiency"]


@pytest.mark.parametrize(("text", "verdict"), [("", "missing"), ("сорок", "invalid")])
def test_a_blank_or_unreadable_step_is_the_only_one_lost(text, verdict):
    marking = boiler(net_efficiency=text)
    assert lost(marking) == ["net_efficiency"]
    assert marking.marks["net_efficiency"].verdict == verdict


def test_a_slip_is_carried_through_a_blank():
    marking = boiler(own_needs_share="22,7", net_efficiency="", net_rate="55,5", annual_fuel="7550")
    assert marking.marks["net_rate"].cause == "own_needs_share"


def test_nothing_is_carried_from_zero():
    marking = marked(heater(), {"flow": 0.0, "heat": 0.0})
    assert marking.score == 0


def test_nothing_is_carried_from_a_one_that_leaves_nothing_to_compute():
    problem = Problem.of(catalog.get("rail-sand-drying"), "31")
    marking = marked(problem, {"fuel_rate": 1.0, "total_fuel": 3750.0})
    assert marking.marks["total_fuel"].verdict == "wrong"


def test_a_sum_swamped_by_a_slip_is_still_carried():
    problem = Problem.of(catalog.get("rail-pipeline-loss"), "37")
    marking = marked(
        problem, {"insulation_loss": 53100.0, "leak_loss": 11.8, "total_loss": 53100.0}
    )
    assert marking.marks["total_loss"].verdict == "carried"


@pytest.mark.parametrize(("count", "verdict"), [(4.0, "carried"), (5.0, "carried"), (6.0, "wrong")])
def test_a_count_may_follow_from_figures_that_were_not_typed(count, verdict):
    """1.96 m² is four shafts of 0.49 m², but 1.962 m² is also written 1.96, and needs five."""
    task = blank_task()
    task.step("F", "m²", LABEL, key="area")(lambda: 1.2)
    task.step("n", "1", LABEL, key="count", whole=True)(lambda area: ceil(area / 0.49))
    assert verdicts(marked(Problem(task, {}), {"area": 1.96, "count": count}))["count"] == verdict


def test_a_difference_is_carried_though_its_typed_terms_cancel():
    marking = marked(difference(), {"a": 90.0, "b": 90.0, "c": 0.02})
    assert marking.marks["c"].verdict == "carried"


@pytest.mark.parametrize(("key", "copy"), [("factor", 1.0), ("duty", 419.0)])
def test_a_skipped_step_fails_though_it_is_within_tolerance(key, copy):
    assert lost(marked(heater(), HEATER_RIGHT)) == []
    assert lost(marked(heater(), HEATER_RIGHT | {key: copy})) == [key]


def test_more_figures_are_asked_for_only_where_needed():
    assert figures_needed(heater()) == {"flow": 3, "heat": 3, "factor": 4, "duty": 3}
    assert figures_needed(heater(), Policy(tolerances={"flow": Tolerance(1e-4)}))["flow"] == 5


def test_a_choice_moves_the_reference_and_has_no_points():
    marking = boiler(soot_blowing_rate="0,14", own_needs_rate="0,989", own_needs_share="2,30")
    assert marking.score == 1 and marking.marks["soot_blowing_rate"].weight == 0
    assert marking.reference["own_needs_rate"] == pytest.approx(0.989309)
    assert "soot_blowing_rate" not in boiler().marks


def test_a_choice_outside_its_range_is_wrong_and_warned_of():
    answers = {"soot_blowing_rate": "0,2", "own_needs_rate": "1,05"}
    marking = boiler(**answers)
    assert marking.marks["soot_blowing_rate"].verdict == "wrong"
    assert marking.marks["own_needs_rate"].cause == "soot_blowing_rate"
    assert "0.14" in str(check(BOILER, answers, "uk").warnings["soot_blowing_rate"])


def test_a_range_that_depends_on_a_step_follows_the_students_numbers_and_is_not_disclosed():
    slipped = {"flow": 20.0, "heat": 4190.0, "factor": 1.005, "duty": 4211.0, "installed": 4250.0}
    marking = marked(heater(), slipped | {"count": 17.0, "small": False, "size": "high"})
    assert lost(marking) == ["flow"]
    assert {marking.marks[k].verdict for k in ("installed", "count", "small", "size")} == {
        "carried"
    }
    assert (
        marked(heater(), HEATER_RIGHT | {"installed": 400.0}).marks["installed"].verdict == "wrong"
    )
    assert check(heater(), {"installed": "400"}, "uk").warnings == {}


@pytest.mark.parametrize(
    ("key", "text", "verdict"),
    [
        ("small", " Так. ", "correct"), ("small", "нет", "wrong"), ("small", "1", "invalid"),
        ("size", "мала", "correct"), ("size", "high", "wrong"), ("size", "medium", "invalid"),
        ("count", "2", "correct"), ("count", "3", "wrong"), ("count", "1,8", "invalid"),
    ],
)  # fmt: skip
def test_words_and_whole_numbers(key, text, verdict):
    assert mark(heater(), {key: text}, "uk").marks[key].verdict == verdict


@pytest.mark.parametrize(
    ("side", "score"), [(10.0, 1), (10.14, 1), (9.86, 1), (10.2, 0), (-10.0, 0)]
)
def test_any_value_that_meets_the_stopping_rule_is_right(side, score):
    assert marked(by_trial(), {"side": side}).score == score


def test_the_teacher_sets_credit_tolerance_and_weights():
    slip = {"net_rate": "4,39", "annual_fuel": "597"}
    assert boiler(Policy(carried_credit=0.5), **slip).score == 6.5 / 8
    assert boiler(Policy(weights={"net_rate": 0}), **slip).score == 1
    assert boiler(Policy(weights={"net_rate": 3}), **slip).score == 0.7
    assert (
        boiler(Policy(tolerances={"annual_fuel": Tolerance(0.05)}), annual_fuel="6200").score == 1
    )


JOURNAL = {"inner.1": "100", "inner.2": "120", "outer.1": "40", "outer.2": "50"}


def test_a_lab_is_marked_on_the_students_own_readings():
    marking = mark(lab(), JOURNAL | {"drop.1": "60", "drop.2": "70", "mean_drop": "65"}, "uk")
    assert (marking.score, marking.runs) == (1, 2)


def test_a_lab_without_readings_uses_the_simulated_journal():
    marking = marked(lab(), {"drop.1": 60.0, "drop.2": 50.0, "drop.3": 44.0, "mean_drop": 51.3})
    assert marking.runs is None and marking.score == pytest.approx((2 / 3 + 1) / 2)


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"outer.2": "130"}, "outer.2", "Outer (Run 2): hotter than inner"),
        ({"inner.1": "900"}, "inner.1", "more than 200"),
        ({"inner.2": "", "outer.2": ""}, "inner.2", "at least 2 runs"),
        ({"inner.4": "90", "outer.4": "40"}, "inner.3", "missing"),
        ({"drop.3": "5"}, "drop.3", "no run"),
        ({"inner.11": "5"}, "inner.11", "no run"),
    ],
)
def test_an_impossible_journal_is_refused_by_name(changes, key, words):
    assert words in str(check(lab(), JOURNAL | changes, "uk").errors[key])


def test_an_impossible_journal_earns_nothing():
    answers = JOURNAL | {"outer.2": "130", "drop.1": "60", "drop.2": "-10", "mean_drop": "25"}
    assert mark(lab(), answers, "uk").score == 0


def test_a_marking_is_stored_and_read_back_whole():
    marking = boiler(net_rate="4,39", annual_fuel="597", other_rate="x", gross_rate="")
    stored = json.loads(json.dumps(marking.to_json()))
    again = Marking.from_json(stored)
    assert again.to_json() == stored and again.score == marking.score


@seeded
@given(
    st.dictionaries(
        st.sampled_from(list(BOILER.fields)), st.text(max_size=12) | st.floats().map(str)
    )
)
def test_any_text_gets_a_verdict_and_a_score(answers):
    marking = mark(BOILER, answers, "uk")
    assert 0 <= marking.score <= 1 and set(BOILER_RIGHT) <= set(marking.marks)
    json.dumps(marking.to_json(), allow_nan=False)


@seeded
@given(st.floats(1e-9, 1e9), st.sampled_from([1, -1]), st.floats(-0.03, 0.03))
def test_a_relative_tolerance_is_the_same_at_every_size_and_sign(size, sign, error):
    score = marked(one_step(sign * size, "kW"), {"x": sign * size * (1 + error)}).score
    assert abs(abs(error) - 0.01) < 1e-6 or score == (abs(error) < 0.01)


@seeded
@given(st.floats(2, 1e4).filter(lambda value: abs(value / 42.93 - 1) > 0.011))
def test_any_wrong_first_step_followed_rightly_costs_one_step(gross):
    share = 0.974 / gross * 100
    efficiency = 79.43 * (1 - share / 100)
    answers = {
        "gross_rate": gross, "blowdown_rate": 0.31, "other_rate": 0.429, "own_needs_rate": 0.974,
        "own_needs_share": share, "net_efficiency": efficiency, "net_rate": 3410 / efficiency,
        "annual_fuel": 136 * 3410 / efficiency,
    }  # fmt: skip
    assert lost(marked(BOILER, answers)) == ["gross_rate"]


def test_a_carried_value_may_round_to_zero_or_outgrow_an_absolute_tolerance():
    task = blank_task()
    task.step("a", "kW", LABEL, key="a")(lambda: 120)
    task.step("b", "%", LABEL, key="b", tolerance=Tolerance(absolute=0.5))(lambda a: a - 100.2)
    for a, b in ((100.0, 0.0), (123456.0, 123000.0)):
        assert verdicts(marked(Problem(task, {}), {"a": a, "b": b}))["b"] == "carried"
