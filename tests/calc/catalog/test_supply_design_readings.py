"""Students who follow the misprints of labs 5 to 8 to the end get full marks, with a note.

Their numbers are the manual's own, or were worked by hand. Other steps are answered rightly.
"""

import pytest

from calc.marking import Verdict
from tests.calc.catalog.supply_examples import by_cell, example
from tests.calc.students import marked, work

SUMMER = [None] * 5
MONTHS = [-22.3, -17.2, -8.5, 3.1, *SUMMER, 4.7, -8.1, -18.5]


def with_18_indoors(load, more=0):
    return [None if t is None else round(load * (18 - t) / 49 + more, 1) for t in MONTHS]


TABLE_3 = [324.8, 291.3, 234.1, 157.8, *SUMMER, 147.3, 231.4, 299.7]
# The task, the cell that gets the note, a part of the note, and what the student wrote.
STUDENTS = [
    ("load-curves", "monthly_heating.1", "above the line", {
        "monthly_heating": [237.1, 207.1, 155.9, 87.6, *SUMMER, 78.2, 153.5, 214.7],
        "monthly_ventilation": [27.7, 24.2, 18.2, 10.2, *SUMMER, 9.1, 17.9, 25],
        "monthly_load": TABLE_3,
    }),
    ("load-curves", "monthly_load.1", "above the line", {"monthly_load": TABLE_3}),
    ("load-curves", "monthly_heating.4", "18 °C indoors", {
        "monthly_heating": with_18_indoors(300), "monthly_ventilation": with_18_indoors(35),
        "monthly_load": with_18_indoors(335, 60),
    }),
    ("load-curves", "monthly_load.4", "18 °C indoors", {"monthly_load": with_18_indoors(335, 60)}),
    ("open-schedule", "raised_supply.5", "uncorrected", {
        "break_temp": 3.6, "relative_load": [0.2, 0.32, 0.59, 0.84, 1],
        "return_temp": [41.2, 41.2, 53.5, 64, 70], "mixed_temp": [49.2, 49.2, 68.2, 85.1, 95],
        "relative_flow": [0.65, 0.8, 0.95, 1.02, 1.04],
        "raised_supply": [64.2, 64.2, 90.1, 113.8, 130],
        "raised_return": [40.2, 40.2, 53.2, 64.2, 70], "break_heater_head": 38.8,
        "warm_heater_return": 25, "design_heater_head": 91, "cold_heater_return": 54,
    }),
    ("open-schedule", "raised_return.5", "uncorrected", {"raised_return.5": 70}),
    ("barn-heat-balance", "ceiling_resistance", "0.455", {
        "ceiling_resistance": 0.455, "ceiling_loss": 161145, "envelope_loss": 287930,
        "infiltration_heat": 79776, "heating_power": 510191,
    }),
    ("barn-air-heater", "reserve", "over the heating power", {
        "transfer_coefficient": 25.4, "heater_output": 774900, "reserve": 51.9,
    }),
    ("barn-air-heater", "mean_air_temp", "room temperatures", {
        "mean_air_temp": -5.5, "heater_output": 983400, "reserve": 5.56,
    }),
    ("barn-air-heater", "installed_area", "surface of one heater", {
        "air_connection": "parallel", "installed_area": 61.2, "air_section": 1.116,
        "mass_velocity": 3.38, "transfer_coefficient": 18.6, "needed_area": 208, "area_ok": False,
        "heater_output": 283700, "reserve": -69.5,
    }),
    ("pipe-insulation", "insulation_resistance.2", "other pipe", {
        "soil_resistance": 0.26, "mutual_resistance": [0.09, 0.22],
        "insulation_resistance": [0.55, 0.41], "insulation_conductivity": 0.081,
        "thickness": [31.3, 22.5],
    }),
    ("pipe-insulation", "insulation_resistance.1", "other pipe", {
        "insulation_resistance": [0.55, 0.28], "thickness": [31.3, 14.8],
    }),
    ("expansion-loops", "elongation", "centimetres", {
        "elongation": "89,74 см", "loop_stress": 1994, "leg_elongation": "259,5 см",
        "bend_stress": 39.6,
    }),
    ("expansion-loops", "bend_stress", "centimetres", {
        "elongation": 89.74, "loop_stress": 1994, "leg_elongation": 259.5, "bend_stress": 39.6,
    }),
    ("pipe-supports", "anchor_load", "g = 10", {"anchor_load": 3428}),
]  # fmt: skip


@pytest.mark.parametrize(("name", "cell", "note", "written"), STUDENTS)
def test_following_the_manual_costs_nothing(name, cell, note, written):
    problem = example(name)
    marking = marked(problem, work(problem) | by_cell(written))
    assert [key for key, each in marking.marks.items() if each.verdict is not Verdict.CORRECT] == []
    assert marking.score == 1
    assert note in str(marking.marks[cell].note)


@pytest.mark.parametrize(
    ("name", "cell", "written"),
    [
        ("open-schedule", "raised_supply.4", {"raised_supply.4": 130}),
        ("expansion-loops", "loop_stress", {"elongation": 897.4, "loop_stress": 19941}),
        ("barn-air-heater", "installed_area", {"installed_area": 61.2}),
    ],
)
def test_a_reading_counts_only_where_the_manual_has_it(name, cell, written):
    assert marked(example(name), written).marks[cell].verdict is Verdict.WRONG
