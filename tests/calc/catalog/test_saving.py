"""The energy-saving tasks, against a separate calculation of the manual's method."""

import pytest

from calc import catalog
from calc.errors import DomainError
from calc.marking import Verdict
from calc.problem import Problem
from tests.calc.students import lost, marked, work

VARIANT_7 = {
    "wall-insulation": {
        "indoor_temp": 20, "insulation_conductivity": 0.042, "degree_days": 4527.6,
        "required_resistance": 2.98466, "existing_resistance": 0.805653,
        "missing_resistance": 2.17901, "required_thickness": 0.107669, "adopted_thickness": 0.11,
        "actual_resistance": 3.4247, "surface_drop": 1.54389, "surface_temp": 18.4561,
        "dew_point": 10.69,
    },
    "network-loss": {
        "supply_leak_share": 0.75, "mean_difference": 62.3,
        "specific_loss": [178.896, 146.112, 126.328, 104.192, 85.408, 71.84],
        "hourly_loss": 1.26047, "season_hourly_loss": 1.37782, "insulation_loss": 6481.25,
        "network_volume": 491.851, "leak_flow": 0.688591, "leaked_volume": 3239.13,
        "cold_water_temp": 9.4, "water_density": 979.267, "annual_leak_loss": 207.923,
        "season_leak_loss": 116.437, "total_loss": 6597.69,
    },
    "boiler-norm": {
        "nominal_rate": 177.017, "mean_output": [7.8, 6.4, 4.2],
        "mean_rate": [175.788, 175.182, 174.507], "load_factor": [0.993056, 0.989634, 0.985822],
        "fines_correction": 1.0815, "fuel_factor": 1.00554,
        "individual_norm": [176.762, 176.153, 175.474], "heat_produced": 68920,
        "gross_norm": 176.349, "net_norm": 181.056, "fuel_needed": 12154000,
    },
    "boiler-economics": {
        "indoor_temp": 18, "installed_power": 48, "mean_heating": 16.1127,
        "mean_ventilation": 1.15091, "annual_heating": 272859, "annual_ventilation": 12993.3,
        "annual_hot_water": 131846, "annual_demand": 417699, "annual_production": 440297,
        "utilisation_hours": 2548.01, "fuel_rate": 39.0086, "gas_rate": 38.3541,
        "fuel_rate_gcal": 163.321, "gas_rate_gcal": 160.581,
    },
    "flue-gas": {
        "dilution": 1.15586, "gas_factor": [0.8432, 0.830102], "air_factor": [0.792, 0.7802],
        "flue_loss": [13.5976, 8.12166], "unburnt_heat": 34.0454, "chemical_loss": 4.06529,
        "efficiency": [82.3371, 87.813], "oil_saved": 1385.63, "fuel_saved": 1861.09,
    },
}  # fmt: skip
# These rest on a property library, and the separate calculation had its own.
FROM_A_LIBRARY = {"dew_point": 1e-3, "water_density": 1e-4, "annual_leak_loss": 1e-4}
FROM_A_LIBRARY["season_leak_loss"] = 1e-4

# Variant 7 of the network by hand, as far as the water that leaks.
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


@pytest.mark.parametrize("name", VARIANT_7)
def test_variant_7(name):
    values = solved(name, "7")
    for key, expected in VARIANT_7[name].items():
        assert values[key] == pytest.approx(expected, rel=FROM_A_LIBRARY.get(key, 1e-5)), key


@pytest.mark.parametrize(
    ("name", "variant", "printed"),
    [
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
