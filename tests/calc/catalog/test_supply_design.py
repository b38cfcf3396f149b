"""Labs 5 to 8 of the heat supply manual: choices, tolerances and impossible givens."""

import math

import pytest

from calc import catalog
from calc.errors import DomainError
from calc.problem import Problem
from calc.quantities import Kind
from tests.calc.catalog.supply_examples import example, solved
from tests.calc.students import marked, verdicts

DESIGNS = [
    "district-loads", "load-curves", "closed-schedule", "open-schedule", "barn-heat-balance",
    "barn-ventilation", "barn-air-heater", "building-loads", "pipe-insulation", "expansion-loops",
    "temperature-graph", "network-hydraulics", "pipe-supports",
]  # fmt: skip


@pytest.mark.parametrize("name", DESIGNS)
def test_yes_and_no_both_occur_among_the_variants(name):
    task = catalog.get(f"supply-{name}")
    assert list(task.variants) == ["example", *map(str, range(1, 31))]
    solutions = [Problem.of(task, variant).solve() for variant in task.variants]
    for part in task.quantities:
        if part.kind is Kind.YES_NO:
            assert 5 <= sum(each[part.key] for each in solutions) <= 26, part.key


@pytest.mark.parametrize(
    ("trial", "verdict"), [(48.5, "correct"), (56.5, "correct"), (58, "wrong")]
)
def test_any_trial_within_three_per_cent_is_right(trial, verdict):
    supply, back = 114.6, 64  # The manual's table 4, at -23 °C
    head, known_head = (130 + trial + 31 - 20) / 2, (supply + back + 23 - 20) / 2
    left = head / known_head * ((supply - back) / (130 - trial)) ** 0.15
    assert (abs(left - 1) <= 0.03) == (verdict == "correct")
    marking = marked(example("closed-schedule"), {"cold_heater_return": trial})
    assert verdicts(marking)["cold_heater_return"] == verdict


@pytest.mark.parametrize(
    ("read", "verdict"), [(-0.4, "correct"), (-1.3, "correct"), (-1.5, "wrong")]
)
def test_the_break_point_may_be_read_off_a_graph(read, verdict):
    marking = marked(example("closed-schedule"), {"break_temp": read})
    assert verdicts(marking)["break_temp"] == verdict


@pytest.mark.parametrize(
    ("units", "verdict"), [(0.9, "correct"), (1.17, "correct"), (0.8, "wrong")]
)
def test_transfer_units_lie_near_those_of_counterflow(units, verdict):
    marking = marked(example("barn-air-heater"), {"transfer_units": units})
    assert verdicts(marking)["transfer_units"] == verdict


def colebrook_loss(tonnes_per_hour, bore):
    """Pa/m by another friction law, with handbook water at 82.5 °C."""
    speed = tonnes_per_hour / 3.6 / 970.2 / (math.pi * bore**2 / 4)
    root = 6.0
    for _round in range(20):
        root = -2 * math.log10(0.0005 / bore / 3.7 + 2.51 * root * 0.354e-6 / (speed * bore))
    return speed, 970.2 * speed**2 / (2 * bore * root**2)


def test_the_main_agrees_with_colebrook_and_its_heads_add_up():
    values = solved("network-hydraulics")
    assert values["pipe_diameter"] == [219, 194, 194, 159, 133]
    bores, lengths = (0.207, 0.184, 0.184, 0.15, 0.126), (168, 117, 143, 104, 130)
    speeds, losses = zip(*map(colebrook_loss, values["main_flow"], bores), strict=True)
    assert values["water_speed"] == pytest.approx(speeds, rel=1e-3)
    assert values["specific_loss"] == pytest.approx(losses, rel=0.04)
    assert values["reduced_length"] == pytest.approx(lengths)
    fall = sum(loss * length for loss, length in zip(losses, lengths, strict=True)) / 9810
    assert values["supply_head"][-1] == pytest.approx(60 - fall, abs=0.12)
    assert values["return_above_ground"][-1] == pytest.approx(40 + fall - 2, abs=0.12)
    assert values["end_head"] == pytest.approx(20 - 2 * fall, abs=0.24)


def test_water_at_150_degrees_boils_at_4_76_bar():
    head = solved("network-hydraulics", design_supply=150)["boiling_head"]
    assert head == pytest.approx((476.2 - 101.3) / 9.81, abs=0.05)


@pytest.mark.parametrize(
    ("settings", "failed"),
    [
        ({}, []),
        ({"suction_head": 62}, ["strength_ok"]),
        ({"suction_head": 30}, ["filling_ok"]),
        ({"suction_head": 4}, ["filling_ok", "vacuum_ok"]),
        ({"design_supply": 170}, ["boiling_ok"]),
        ({"pipe_diameter": [133, 133, 108, 108, 89]}, ["strength_ok", "end_head_ok"]),
    ],
)
def test_the_conditions_of_the_pressure_graph(settings, failed):
    values = solved("network-hydraulics", **settings)
    assert [key for key, value in values.items() if value is False] == failed


@pytest.mark.parametrize(
    ("name", "settings", "cause"),
    [
        ("district-loads", {"density": -1}, "Density of population"),
        ("load-curves", {"band_hours": 900}, "working year"),
        ("load-curves", {"indoor_temp": 8}, "The season ends"),
        ("closed-schedule", {"design_return": 130, "design_mixed": 130}, "must be cooler"),
        ("closed-schedule", {"min_supply": 100}, "The break point must fall"),
        ("closed-schedule", {"ventilation_temp": -35}, "for ventilation"),
        ("closed-schedule", {"underheating": 2}, "would overheat"),
        ("open-schedule", {"min_supply": 55}, "drawn from it"),
        ("open-schedule", {"hot_water_load": 1500}, "no water would be left"),
        ("barn-heat-balance", {"animals": 20}, "four zones"),
        ("barn-heat-balance", {"outdoor_moisture": 5}, "less moisture"),
        ("barn-ventilation", {"ventilation_temp": 10}, "colder outdoors"),
        ("barn-air-heater", {"heating_power": 1.2e6}, "hotter than the water"),
        ("barn-air-heater", {"design_return": 20}, "cools by less"),
        ("building-loads", {"design_temp": 19}, "above the design outdoor"),
        ("pipe-insulation", {"return_norm": 150}, "A bare pipe"),
        ("pipe-insulation", {"spacing": 0.25}, "would overlap"),
        ("expansion-loops", {"loop_height": 1}, "two radii"),
        ("temperature-graph", {"design_temp": -15}, "runs down to"),
        ("network-hydraulics", {"pipe_diameter": 200}, "isn't in the list"),
        ("pipe-supports", {"anchor_span": 4}, "further apart"),
    ],
)
def test_impossible_givens_are_refused_by_name(name, settings, cause):
    with pytest.raises(DomainError, match=cause):
        solved(name, **settings)


@pytest.mark.parametrize(("head", "verdict"), [(1240, "carried"), (1250, "wrong")])
def test_a_head_blown_up_by_a_slip_may_still_be_rounded(head, verdict):
    """A head's tolerance is 0.15 m, which three figures of 1237.4 can't meet."""
    answers = {"head_loss.1": 1197.41, "return_head.1": head}
    assert verdicts(marked(example("network-hydraulics"), answers))["return_head.1"] == verdict
