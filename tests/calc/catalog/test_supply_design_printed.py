"""The results printed in labs 5 to 8 of the heat supply manual by Sirenko and Lysenko (2025).

A printed value matches within 0.5 % or its own rounding, unless it is listed with a wider gap.
"""

from decimal import Decimal

import pytest

from tests.calc.catalog.supply_examples import example

# A row that is left out, as "-", is a misprint, or is among the wider gaps below.
PRINTED = {
    ("district-loads", "lab 5, table 1"): {
        "residents": "4000 6000 8000 4000 6000", "floor_area": "72000 108000 144000 72000 108000",
        "heating_load": "7.83 11.74 15.66 7.83 11.74",
        "ventilation_load": "0.94 1.41 1.88 0.94 1.41",
        "hot_water_load": "1.628 2.442 3.256 1.628 2.442",
        "quarter_load": "10.398 15.597 20.796 10.398 15.597", "total_heating": "54.8",
        "total_ventilation": "6.58", "total_hot_water": "11.39", "total_load": "72.786",
    },
    ("load-curves", "lab 5, problem 2 and table 2"): {
        "heating_at_10": "58.8", "ventilation_at_10": "6.9", "summer_hot_water": "38.4",
        "cumulative_hours": "2 49 324 954 1754 2420 3016 3577 4160 4920",
    },
    ("closed-schedule", "lab 5, problem 3 and table 4"): {
        "radiator_head": "62.5", "network_drop": "60", "system_drop": "25", "balance_load": "72",
        "supply_temp": "70.0 70.0 88.8 114.6 130.0", "return_temp": "45.4 45.4 53.5 64.0 70.0",
        "mixed_temp": "55.7 55.7 68.2 85.1 95.0", "total_drop": "14.4", "preheated_temp": "38.4",
        "first_stage_drop": "- - 10.5 - -", "second_stage_drop": "- - 3.9 - -",
        "raised_supply": "75.7 75.7 92.7 116.5 130.4", "raised_return": "36.7 36.7 43.0 - 56.0",
        "design_heater_head": "91",
    },
    ("open-schedule", "lab 5, problem 4 and table 5"): {
        "balance_load": "66", "balance_ratio": "0.22", "relative_load": "0.2 - 0.59 0.84 1",
        "relative_flow": "0.65 0.8 - 1.02 1.04", "supply_temp": "60 60 88.8 114.6 130",
        "raised_supply": "- - 90.1 113.8 -", "raised_return": "- - 53.2 64.2 -",
    },
    ("barn-heat-balance", "lab 6, section 6.2"): {
        "length": "36.5", "floor_area": "876", "window_area": "19.7", "gate_area": "9.6",
        "wall_area": "297.4", "wall_resistance": "0.372", "zone_area": "242 194 162 294",
        "wall_loss": "89220", "window_loss": "6372.52", "gate_loss": "2491.53",
        "zone_loss": "12561.48 5034.97 2102.23 2310.59", "floor_loss": "22009.27",
        "extra_loss": "6691", "envelope_loss": "287930", "co2_release": "16800",
        "co2_airflow": "7636", "total_moisture": "54375", "moisture_airflow": "11328",
        "minimum_airflow": "10200", "airflow": "11328", "air_changes": "4.8",
        "ventilation_heat": "421406", "infiltration_heat": "79776", "evaporation_heat": "27079",
        "animal_heat": "306000", "heating_power": "510191",
    },
    ("barn-ventilation", "lab 6, section 6.3"): {
        "fan_flow": "12461", "equivalent_diameter": "0.44", "local_loss": "1464",
        "outlet_loss": "22.7", "heater_loss": "70.5", "fan_pressure": "1656.7",
        "fan_speed": "1633", "shaft_speed": "1.9",
    },
    ("barn-air-heater", "lab 6, section 6.4"): {
        "air_mass_flow": "13593", "ventilation_heat": "421383", "supply_air_temp": "47.5",
        "heater_duty": "931574", "water_flow": "8893", "capacity_ratio": "0.36",
        "effectiveness": "0.59", "least_water_section": "0.0025", "most_water_section": "0.0099",
        "installed_area": "122.4",
    },
    ("building-loads", "lab 7, section 7.2"): {
        "heating_load": "572649 381789 763497 238612 260713",
        "mean_hot_water": "125700 83800 167600 41900 -", "total_mean_hot_water": "1759800",
        "peak_hot_water": "289110 192740 385480 96370 -", "heating_flow": "1.71 - 2.27 0.71 -",
        "hot_water_flow": "1.38 0.92 1.84 0.46 -",
    },
    ("pipe-insulation", "lab 7, section 7.3"): {
        "total_resistance": "1.033 0.76", "insulated_diameter": "0.294", "cover_diameter": "0.300",
        "soil_resistance": "0.26", "influence_factor": "0.64 1.56",
        "mutual_resistance": "0.09 0.22", "insulation_conductivity": "0.081",
        "coating_area": "101.12", "insulation_volume": "6.35", "cover_area": "153.24",
        "network_coating": "101.12 239.64 - 169.56 184.44 274.43 136.02 14.13 11.93",
        "network_insulation": "6.35 15.75 9.48 12.40 14.40 22.74 12.76 1.49 1.38",
        "network_cover": "153.24 390.36 241.43 326.56 391.68 635.54 374.66 45.53 43.33",
        "total_insulation_volume": "96.78", "total_cover_area": "2602.35",
    },
    ("expansion-loops", "lab 7, section 7.3"): {
        "temp_rise": "173", "elongation": "89.74", "bend_radius": "0.776",
        "leg_elongation": "259.5",
    },
    ("temperature-graph", "lab 7, section 7.3"): {
        "relative_load": "0.24 0.32 0.44 0.56 0.68 0.80 0.93 1.00",
        "supply_temp": "50.20 59.85 75.95 92.05 108.15 124.24 140.34 150",
        "return_temp": "30.68 34.49 40.83 47.17 53.51 59.85 66.20 70.00",
        "balance_ratio": "0.276", "total_drop": "22.08", "preheated_temp": "29",
        "break_first_drop": "10.6", "break_second_drop": "11.48", "break_raised_supply": "81.48",
        "break_raised_return": "28.4",
        "first_stage_drop": "8.01 9.19 11.17 13.15 15.12 17.10 19.08 20.26",
        "second_stage_drop": "14.07 12.89 10.91 8.93 6.96 4.98 3.00 1.82",
        "raised_supply": "64.27 72.74 86.86 100.98 115.10 129.22 143.34 151.82",
        "raised_return": "22.68 25.29 29.66 34.02 38.39 42.75 47.12 49.74",
    },
    ("network-hydraulics", "lab 8, section 8.2"): {
        "building_load": "826000 472000 492000 467000 1015000",
        "section_load": "3272000 2446000 1974000 1482000 1015000",
    },
    ("pipe-supports", "lab 8, section 8.3"): {"vertical_load": "1083.9", "friction_load": "325.2"},
}  # fmt: skip

WIDER = [
    ("closed-schedule", "read off a graph", 0.02, {"break_temp": -0.85}),
    ("closed-schedule", "45.46 is cut to 45.4", 0.08, {
        "break_first_drop": 8.7, "second_stage_drop.2": 5.7,
        "first_stage_drop.5": 14.0, "second_stage_drop.5": 0.4,
    }),
    ("closed-schedule", "12.5 is a slip for 12.8", 0.3, {
        "first_stage_drop.4": 12.5, "second_stage_drop.4": 1.9, "raised_return.4": 51.5,
    }),
    ("open-schedule", "the break point is read off a graph", 0.4, {
        "break_temp": 3.6, "return_temp.2": 41.2, "mixed_temp.2": 49.2, "raised_supply.2": 64.2,
        "raised_return.2": 40.2,
    }),
    ("open-schedule", "cut off, not rounded", 0.006, {"relative_flow.3": 0.95}),
    ("barn-heat-balance", "0.455 for 0.452", 1050, {"ceiling_loss": 161145}),
    ("barn-ventilation", "the diameter is rounded to 0.44", 1, {"friction_loss": 99.5}),
    ("barn-ventilation", "1 % above its own numbers", 20, {"standard_pressure": 1830.9}),
    ("barn-ventilation", "1 % above its own numbers", 130, {"standard_flow": 12519}),
    ("barn-ventilation", "follows from those two", 0.2, {"motor_power": 9.7}),
    ("barn-ventilation", "the speed is rounded to 1.9", 0.015, {"shaft_area": 1.66}),
    ("building-loads", "cut off", 0.01, {"heating_flow.2": 1.13, "heating_flow.5": 0.77}),
    ("building-loads", "one building is left out", 763500, {"total_heating": 7561861}),
    ("pipe-insulation", "from λ and R rounded to two figures", 0.2, {"thickness.2": 14.8}),
    ("pipe-insulation", "159 mm for 133", 27, {"total_coating_area": 1296.02}),
]  # fmt: skip


@pytest.mark.parametrize(("name", "source"), PRINTED)
def test_printed_results(name, source):
    problem = example(name)
    values = problem.solve()
    for key, column in PRINTED[name, source].items():
        for cell, text in zip(problem.cells_of(key), column.split(), strict=True):
            if text != "-":
                rounding = 0.5 * 10.0 ** Decimal(text).as_tuple().exponent
                printed = pytest.approx(float(text), rel=0.005, abs=rounding)
                assert values[cell.key] == printed, (source, cell.key)


@pytest.mark.parametrize(("name", "why", "gap", "printed"), WIDER)
def test_printed_results_with_a_known_gap(name, why, gap, printed):
    values = example(name).solve()
    assert {key: values[key] for key in printed} == pytest.approx(printed, abs=gap), why


def test_the_printed_flows_of_lab_8_are_those_of_a_40_kelvin_drop():
    problem = example("network-hydraulics", design_supply=110)
    values = problem.grouped(problem.solve())
    assert values["main_flow"] == pytest.approx([70.52, 52.72, 42.54, 31.94, 21.88], rel=0.005)
    assert values["branch_flow"][:4] == pytest.approx([17.81, 10.17, 10.6, 10.06], rel=0.005)


def test_the_supports_of_the_89_mm_branches_in_lab_8():
    values = example("pipe-supports", pipe_weight=128.7, support_span=3.5).solve()
    assert values["vertical_load"] == pytest.approx(450.5, rel=0.005)
    assert values["friction_load"] == pytest.approx(135.1, rel=0.005)
