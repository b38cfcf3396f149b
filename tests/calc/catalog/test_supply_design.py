"""Labs 5 to 8 of the heat supply manual, against separate calculations of their methods."""

import math

import pytest

from calc import catalog
from calc.errors import DomainError
from calc.problem import Problem
from calc.quantities import Kind
from tests.calc.catalog.supply_examples import example, solved
from tests.calc.students import marked, verdicts

EXAMPLES = {
    "district-loads": {
        "density": 400, "area_per_person": 18, "heating_index": 87, "total_heating": 54.81,
        "total_ventilation": 6.5772, "total_hot_water": 11.396, "total_load": 72.7832,
    },
    "load-curves": {
        "design_heating": 300, "design_ventilation": 35, "hot_water_load": 60, "design_temp": -31,
        "heating_at_10": 58.8235, "ventilation_at_10": 6.86275, "monthly_load": [337.853, 304.353,
        247.206, 171.01, 38.4, 38.4, 38.4, 38.4, 38.4, 160.5, 244.578, 312.892],
        "summer_hot_water": 38.4,
    },
    "closed-schedule": {
        "break_temp": -0.861419, "return_temp": [45.4572, 45.4572, 53.528, 63.9862, 70],
        "supply_temp": [70, 70, 88.8221, 114.574, 130], "mixed_temp": [55.6833, 55.6833, 68.2339,
        85.0646, 95], "total_drop": 14.4, "raised_supply": [75.6403, 75.6403, 92.7149, 116.203,
        130.326], "raised_return": [36.6975, 36.6975, 43.0208, 51.2146, 55.9263],
    },
    "open-schedule": {
        "break_temp": 3.82736, "return_temp": [40.9734, 40.9734, 53.528, 63.9862, 70],
        "supply_temp": [60, 60, 88.8221, 114.574, 130], "mixed_temp": [48.9011, 48.9011, 68.2339,
        85.0646, 95], "relative_flow": [0.646391, 0.798319, 0.955725, 1.02031, 1.04396],
        "raised_return": [39.972, 39.972, 53.1874, 64.196, 70.5263], "raised_supply": [63.8053,
        63.8053, 90.1165, 113.777, 128],
    },
    "barn-heat-balance": {
        "animals": 100, "design_temp": -21, "envelope_loss": 288963, "co2_airflow": 7636.36,
        "moisture_airflow": 11328.1, "minimum_airflow": 10200, "airflow": 11328.1,
        "air_changes": 4.7895, "ventilation_heat": 421406, "infiltration_heat": 80086,
        "evaporation_heat": 27078.8, "animal_heat": 306000, "heating_power": 511534,
    },
    "barn-ventilation": {
        "airflow": 11328, "duct_length": 36.5, "air_speed": 10, "supply_air_temp": 47.5,
        "fan_flow": 12460.8, "friction_loss": 98.55, "local_loss": 1464, "outlet_loss": 22.7219,
        "heater_loss": 70.5287, "fan_pressure": 1655.8, "standard_pressure": 1811.21,
        "standard_flow": 12391.2, "motor_power": 9.50081, "shaft_speed": 1.88303,
        "shaft_area": 1.67107,
    },
    "barn-air-heater": {
        "airflow": 11328, "heating_power": 510191, "air_mass_flow": 13593.6,
        "supply_air_temp": 47.5317, "heater_duty": 931593, "water_flow": 8893.49,
        "capacity_ratio": 0.364795, "effectiveness": 0.590791,
    },
    "building-loads": {
        "design_temp": -23, "heating_load": [572649, 381759, 763498, 238612, 260713],
        "heating_flow": [1.70838, 1.1389, 2.27774, 0.711851, 0.777783],
    },
    "pipe-insulation": {
        "pipe_diameter": 0.194, "supply_norm": 92, "return_norm": 59, "spacing": 0.54,
        "length": 166, "total_resistance": [1.03261, 0.762712], "mutual_resistance": [0.0910404,
        0.221363], "insulation_resistance": [0.681997, 0.281777], "thickness": [40.349, 14.9907],
        "coating_area": 101.172, "cover_area": 153.322, "insulation_volume": 6.36235,
        "insulation_conductivity": 0.0811681, "soil_resistance": 0.259571,
    },
    "expansion-loops": {
        "pipe_diameter": 0.194, "loop_height": 2.25, "loop_width": 1.12, "elongation": 89.7438,
        "shape_factor": 9.57655, "loop_stress": 199.413, "bend_stress": 3.95743,
    },
    "temperature-graph": {
        "design_supply": 150, "design_temp": -23, "load_ratio": 0.23, "supply_temp": [50.1951,
        59.8537, 75.9512, 92.0488, 108.146, 124.244, 140.341, 150], "return_temp": [30.6829,
        34.4878, 40.8293, 47.1707, 53.5122, 59.8537, 66.1951, 70], "raised_supply": [64.2693,
        72.7418, 86.8626, 100.983, 115.104, 129.225, 143.346, 151.818], "raised_return": [22.6771,
        25.2959, 29.6607, 34.0254, 38.3901, 42.7548, 47.1195, 49.7384], "total_drop": 22.08,
    },
    "network-hydraulics": {
        "design_temp": -30, "main_flow": [112.934, 84.4208, 68.1273, 51.1549, 35.0311],
        "building_load": [826896, 472512, 492200, 467590, 1015900],
    },
    "pipe-supports": {
        "pipe_weight": 240.8, "support_span": 4.5, "anchor_span": 24, "vertical_load": 1083.6,
        "friction_load": 325.08, "anchor_load": 3359.44,
    },
}  # fmt: skip


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_example(name):
    values = solved(name)
    for key, expected in EXAMPLES[name].items():
        assert values[key] == pytest.approx(expected, rel=1e-5), key


@pytest.mark.parametrize("name", EXAMPLES)
def test_yes_and_no_both_occur_among_the_variants(name):
    task = catalog.get(f"supply-{name}")
    assert list(task.variants) == ["example", *map(str, range(1, 31))]
    solutions = [Problem.of(task, variant).solve() for variant in task.variants]
    for part in task.quantities:
        if part.kind is Kind.YES_NO:
            assert 5 <= sum(each[part.key] for each in solutions) <= 26, part.key


def test_the_duration_curve_stops_at_the_design_load():
    values = solved("load-curves")
    assert values["band_load"][0] == pytest.approx(300 + 35 + 60)
    assert values["band_load"][5] == pytest.approx(335 * 30 / 51 + 60)


@pytest.mark.parametrize(("name", "warm"), [("closed-schedule", 17.7), ("open-schedule", 25.9)])
def test_the_water_after_the_air_heaters(name, warm):
    values = solved(name)
    assert values["warm_heater_return"] == pytest.approx(warm, abs=0.05)
    assert values["cold_heater_return"] == pytest.approx(52.5, abs=0.05)


@pytest.mark.parametrize(
    ("trial", "verdict"), [(48.5, "correct"), (56.5, "correct"), (58, "wrong")]
)
def test_any_trial_within_three_per_cent_is_right(trial, verdict):
    left = (0.5 * (130 + trial) + 5.5) / 90.78 * (50.588 / (130 - trial)) ** 0.15
    assert (abs(left - 1) <= 0.03) == (verdict == "correct")
    marking = marked(example("closed-schedule"), {"cold_heater_return": trial})
    assert verdicts(marking)["cold_heater_return"] == verdict


@pytest.mark.parametrize(
    ("read", "verdict"), [(-0.4, "correct"), (-1.3, "correct"), (-1.5, "wrong")]
)
def test_the_break_point_may_be_read_off_a_graph(read, verdict):
    marking = marked(example("closed-schedule"), {"break_temp": read})
    assert verdicts(marking)["break_temp"] == verdict


@pytest.mark.parametrize(("side", "shafts"), [(0.4, 11), (0.5, 7), (0.6, 5), (0.7, 4)])
def test_the_shafts_are_rounded_up(side, shafts):
    assert solved("barn-ventilation", shaft_side=side)["shafts"] == shafts


@pytest.mark.parametrize(
    ("choice", "area", "air", "water", "law"),
    [
        (("k4vp", 10, 2, "series", "parallel"), 122.4, 0.558, 0.00474, (11.05, 0.446, 0.034)),
        (("kvb", 7, 6, "parallel", "series"), 182.4, 2.124, 0.0092, (17.79, 0.34, 0.149)),
        (("k3pp", 9, 4, "series", "series"), 166.4, 0.486, 0.0107, (12.9, 0.393, 0.106)),
    ],
)
def test_the_chosen_air_heaters(choice, area, air, water, law):
    keys = ("heater_model", "heater_size", "heaters", "air_connection", "water_connection")
    values = solved("barn-air-heater", **dict(zip(keys, choice, strict=True)))
    k = law[0] * (3.776 / air) ** law[1] * (0.0024704 / water) ** law[2]
    needed = 1.0237 * 3776 / k
    output = 3.6 * k * area * (82.5 - 13.266)
    assert values["transfer_coefficient"] == pytest.approx(k, rel=1e-4)
    assert values["needed_area"] == pytest.approx(needed, rel=1e-3)
    assert values["area_ok"] == (area >= needed)
    assert values["reserve"] == pytest.approx(100 * (output / 931593 - 1), abs=0.02)


@pytest.mark.parametrize(
    ("units", "verdict"), [(0.9, "correct"), (1.17, "correct"), (0.8, "wrong")]
)
def test_transfer_units_lie_near_those_of_counterflow(units, verdict):
    marking = marked(example("barn-air-heater"), {"transfer_units": units})
    assert verdicts(marking)["transfer_units"] == verdict


def test_the_estate_counts_every_building():
    values = solved("building-loads")
    heating = 5 * 572649 + 5 * 381759 + 4 * 763498 + 238612 + 260713
    assert values["total_heating"] == pytest.approx(heating, rel=1e-5)
    assert values["load_ratio"] == pytest.approx(0.211, abs=5e-4)
    assert values["total_heating_flow"] == pytest.approx(heating / 4190 / 80, rel=1e-5)
    assert values["total_hot_water_flow"] == pytest.approx(1759800 * 2.3 / 4190 / 50)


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
    assert values["branch_flow"][0] == pytest.approx(826896 / 1.16 / 25 / 1000)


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
