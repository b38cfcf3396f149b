"""Lab 4. The manual has no numbers, so these rooms were worked separately from its formulas."""

import pytest

from calc import catalog
from calc.errors import DomainError
from calc.problem import Problem

COLD_FLOOR = {
    "below": "basement", "floor_thickness": [0.04, 0.1, 0.22],
    "floor_conductivity": [0.18, 0.05, 1.92], "floor_gap": 0.05,
}  # fmt: skip
DRAUGHTY_MIDDLE_ROOM = COLD_FLOOR | {
    "room": "middle", "above": "heated", "front_direction": "s", "windows": 2, "sashes": "coupled",
    "permeation_resistance": 0.13, "shaft_height": 30, "window_level": 3.4,
}  # fmt: skip
STAIRWELL = COLD_FLOOR | {
    "room": "stairwell", "above": "outdoor", "front_length": 3, "height": 12, "windows": 3,
    "door": "double", "door_resistance": 0.5, "indoor_temp": 16, "shaft_height": 13,
    "window_level": 7,
}  # fmt: skip
ROOMS = {
    "corner room": ({}, {
        "wall_resistance": 2.8119, "ceiling_resistance": 3.9129, "front_extra": 0.15,
        "side_extra": 0.1, "front_loss": 170.05, "side_loss": 246.45, "window_loss": 296.39,
        "ceiling_loss": 202.87, "envelope_loss": 915.76, "outdoor_density": 1.4078,
        "pressure_difference": 31.028, "infiltration_flow": 15.329, "infiltration_heat": 144.21,
        "ventilation_heat": 1043.04, "household_gains": 441, "total_loss": 1517.8,
        "perimeter_loss": 164.98, "other_room_loss": 1385.8,
    }),
    "middle room": (DRAUGHTY_MIDDLE_ROOM, {
        "floor_resistance": 2.7884, "front_extra": 0, "front_loss": 107.54, "window_loss": 515.45,
        "floor_loss": 189.79, "pressure_difference": 64.925, "infiltration_heat": 1728.3,
        "total_loss": 2100.1, "perimeter_loss": 500.03,
    }),
    "stairwell": (STAIRWELL, {
        "door_extra": 3.34, "front_loss": 377.28, "window_loss": 769.5, "door_loss": 831.2,
        "ceiling_loss": 147.17, "floor_loss": 122.65, "infiltration_heat": 355.72,
        "total_loss": 2603.5,
    }),
}  # fmt: skip


def solved(**settings):
    return Problem.of(catalog.get("supply-room-heat-loss"), "example", settings).solve()


@pytest.mark.parametrize("room", ROOMS)
def test_a_room_worked_separately(room):
    settings, expected = ROOMS[room]
    values = solved(**settings)
    assert {key: values[key] for key in expected} == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("front", "side", "extras"), [("s", "w", (0.1, 0.15)), ("s", "e", (0.05, 0.15))]
)
def test_a_corner_adds_more_where_neither_wall_faces_the_cold(front, side, extras):
    values = solved(front_direction=front, side_direction=side)
    assert (values["front_extra"], values["side_extra"]) == pytest.approx(extras)


@pytest.mark.parametrize(("level", "factor"), [(5, 0.5), (5.1, 0.65), (20, 0.85), (20.1, 1.1)])
def test_each_band_of_height_includes_its_top(level, factor):
    assert solved(window_level=level, shaft_height=30)["wind_factor"] == factor


@pytest.mark.parametrize(
    ("settings", "named"),
    [
        ({"windows": 5}, "don't fit in the wall"),
        ({"window_level": 25}, "lower than the shaft's mouth"),
        ({"design_temp": 25}, "colder outdoors"),
    ],
)
def test_impossible_givens_are_refused_by_name(settings, named):
    with pytest.raises(DomainError) as refusal:
        solved(**settings)
    assert named in refusal.value.text.render("en")
