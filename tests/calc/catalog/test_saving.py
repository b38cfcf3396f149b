"""The energy-saving tasks: their givens, choices, accepted readings and limits."""

import pytest

from calc import catalog
from calc.errors import DomainError
from calc.marking import Verdict
from calc.problem import Problem
from tests.calc.students import lost, marked, work

# A student's rounded answers to variant 7 of the network, as far as the water that leaks.
NETWORK_7 = {
    "mean_difference": 62.3,
    "specific_loss": [179, 146, 126, 104, 85.4, 71.8],
    "section_loss": [104400, 169100, 290800, 299800, 308200, 86760],
    "hourly_loss": 1.26, "season_hourly_loss": 1.38, "insulation_loss": 6492,
    "pipe_volume": [51.2, 53.4, 68.2, 45.1, 24.1, 3.93],
    "network_volume": 492, "leak_flow": 0.689, "leaked_volume": 3240,
}  # fmt: skip


def problem(name, variant, **settings):
    return Problem.of(catalog.get(f"saving-{name}"), variant, settings)


def solved(name, variant, **settings):
    each = problem(name, variant, **settings)
    return each.grouped(each.solve())


def full_marks_with_notes(marking):
    assert marking.score == 1
    assert {each.verdict for each in marking.marks.values()} == {Verdict.CORRECT}
    return [key for key, each in marking.marks.items() if each.note]


@pytest.mark.parametrize(
    ("name", "variant", "printed"),
    [
        ("wall-insulation", "7", {"design_temp": -26, "season_length": 196, "season_temp": -3.1}),
        ("wall-insulation", "7", {"panel_thickness": 0.856, "panel_conductivity": 1.35}),
        ("network-loss", "7", {"supply_temp": 82.6, "return_temp": 52, "season_length": 196}),
        ("boiler-norm", "7", {"curve_factor": 0.035, "unburnt_loss": 6.8, "own_needs": 2.6}),
        ("boiler-economics", "7", {"boiler_power": 16, "design_heating": 33.6}),
        ("boiler-economics", "7", {"design_ventilation": 2.4, "summer_hot_water": 3.8}),
        ("boiler-economics", "7", {"heating_value": 29.8, "gross_efficiency": 92.2}),
        ("flue-gas", "7", {"ro2": 13.2, "co": 0.82, "gas_temp": [320, 202]}),
        ("wall-insulation", "22", {"design_temp": -22, "season_length": 171, "season_temp": -0.6}),
        ("wall-insulation", "30", {"panel_thickness": 0.304, "panel_conductivity": 2.5}),
        ("network-loss", "28", {"supply_temp": 74.2, "return_temp": 41.7, "season_length": 225}),
        ("network-loss", "12", {"length": [512, 1012, 2012, 2512, 3012, 1012]}),
        ("boiler-norm", "19", {"load": [54, 64, 80], "hours": [3200, 3100, 3800], "fines": 74}),
        ("boiler-economics", "19", {"winter_hot_water": 8.4, "network_efficiency": 96.2}),
        ("boiler-economics", "20", {"winter_hot_water": 17.4, "design_temp": -24}),
        ("flue-gas", "15", {"ro2": 10.8, "ch4": 0.058, "h2": 0.072, "gas_temp": [280, 170]}),
    ],
)
def test_the_givens_are_those_printed_in_the_manuals_tables(name, variant, printed):
    values = solved(name, variant)
    assert {key: values[key] for key in printed} == printed


def test_a_wall_with_other_choices_and_the_uniformity_factor_in_its_resistance():
    by_hand = {
        "indoor_temp": 21, "indoor_humidity": 60, "outer_coefficient": 12,
        "insulation_conductivity": 0.04, "uniformity": 0.8,
        "degree_days": 4724, "required_resistance": 3.05, "layers_resistance": 0.647,
        "existing_resistance": 0.845, "missing_resistance": 2.21, "required_thickness": 0.111,
        "adopted_thickness": 0.15, "actual_resistance": 3.85, "resistance_ok": True,
        "surface_drop": 1.40, "drop_ok": True, "surface_temp": 19.6, "dew_point": 12.9,
        "no_condensation": True,
    }  # fmt: skip
    marking = marked(problem("wall-insulation", "7"), by_hand)
    assert full_marks_with_notes(marking) == ["actual_resistance"]


@pytest.mark.parametrize(
    ("thickness", "verdict"),
    [(0.1, "wrong"), (0.108, "correct"), (0.15, "correct"), (0.16, "wrong")],
)
def test_the_adopted_thickness_is_up_to_five_centimetres_above_the_required(thickness, verdict):
    marking = marked(problem("wall-insulation", "7"), {"adopted_thickness": thickness})
    assert marking.marks["adopted_thickness"].verdict == verdict


@pytest.mark.parametrize(
    ("rest", "noted"),
    [
        ((10.6, 74.95, 979, 204, 114, 6606), "cold_water_temp"),  # (5·154 + 15·196) / 350
        ((9.4, 74.95, 975, 207, 116, 6608), "water_density"),  # a handbook's, at 75 °C
    ],
)
def test_a_network_worked_by_the_manuals_other_reading(rest, noted):
    keys = "cold_water_temp leak_temp water_density annual_leak_loss season_leak_loss total_loss"
    by_hand = dict(zip(keys.split(), rest, strict=True))
    for key, value in NETWORK_7.items():
        rows = enumerate(value, 1) if isinstance(value, list) else ()
        by_hand |= {f"{key}.{row}": each for row, each in rows} or {key: value}
    assert full_marks_with_notes(marked(problem("network-loss", "7"), by_hand)) == [noted]


@pytest.mark.parametrize("variant", ["1", "30"])
@pytest.mark.parametrize("key", ["load_factor.3", "fuel_factor"])
def test_one_is_not_good_enough_for_a_boilers_factor(variant, key):
    each = problem("boiler-norm", variant)
    assert key in lost(marked(each, work(each, slips={key: lambda *_: 1.0})))


def test_the_flue_gas_factors_change_formula_at_200_degrees():
    values = solved("flue-gas", "7", gas_temp=[200, 150])
    assert values["gas_factor"] == pytest.approx([0.83, 0.825])
    assert values["air_factor"] == pytest.approx([0.78, 0.78])


def test_a_warmer_design_temperature_for_ventilation_raises_its_mean_load():
    values = solved("boiler-economics", "7", ventilation_design_temp=-14, indoor_temp=20)
    assert values["mean_ventilation"] == pytest.approx(2.4 * 23.1 / 34)


@pytest.mark.parametrize(
    ("name", "settings", "named"),
    [
        ("wall-insulation", {"panel_conductivity": 0.1}, "already meets the norm"),
        ("wall-insulation", {"design_temp": 0}, "warmer than the design temperature"),
        ("network-loss", {"supply_temp": 60, "return_temp": 70}, "colder than the supply"),
        ("network-loss", {"supply_temp": 130}, "outside the table"),
        ("boiler-norm", {"load": [120, 50, 50]}, "Mean load"),
        ("flue-gas", {"ro2": 16}, "more than the fuel can give"),
        ("flue-gas", {"gas_temp": [200, 300]}, "cooler after the change"),
        ("flue-gas", {"gas_temp": [450, 300]}, "more than 400"),
    ],
)
def test_impossible_givens_are_refused_by_name(name, settings, named):
    with pytest.raises(DomainError) as refusal:
        solved(name, "7", **settings)
    assert named in refusal.value.text.render("en")
