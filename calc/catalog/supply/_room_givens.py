"""The givens of lab 4: the room, what encloses it, and the weather."""

from collections.abc import Callable

from calc.builder import TaskBuilder
from calc.catalog.supply._room_tables import DIRECTIONS, DOORS, EXPOSURES, SASHES
from calc.quantities import Rows
from calc.text import _

RESISTANCE = "m²·K/W"

_ROOMS = {"corner": _("Corner room"), "middle": _("Middle room"), "stairwell": _("Stairwell")}
_HEATED = {"heated": _("A heated room")}
_ABOVE = _HEATED | {key: EXPOSURES[key] for key in ("attic", "outdoor")}
_BELOW = _HEATED | {key: EXPOSURES[key] for key in ("lit_basement", "basement")}
_SLAB, _INSULATION = _("Concrete slab"), _("Insulation")
_WALL = Rows("wall", _("Layer of the wall"), [_("Plaster"), _("Masonry"), _INSULATION, _("Facing")])
_CEILING = Rows("ceiling", _("Layer of the ceiling"), [_SLAB, _INSULATION])
_FLOOR = Rows("floor", _("Layer of the floor"), [_("Boards"), _INSULATION, _SLAB])


def is_corner(room: str) -> bool:
    return room == "corner"


def is_stairwell(room: str) -> bool:
    return room == "stairwell"


def is_lived_in(room: str) -> bool:
    return room != "stairwell"


def has_cold_ceiling(above: str) -> bool:
    return above != "heated"


def has_cold_floor(below: str) -> bool:
    return below != "heated"


def declare_room(task: TaskBuilder) -> None:
    task.option("room", _("Kind of room"), _ROOMS)
    task.option("above", _("Above the ceiling"), _ABOVE)
    task.option("below", _("Below the floor"), _BELOW)
    task.option("front_direction", _("The wall with the windows faces"), DIRECTIONS)
    task.option("side_direction", _("The blank side wall faces"), DIRECTIONS, when=is_corner)
    task.given("front_length", "l_1", "m", _("Length along the front"))
    task.given("room_depth", "l_2", "m", _("Depth of the room"))
    task.given("height", "h_r|h_к", "m", _("Height of the storey"), when=is_lived_in)
    task.given("height", "H_b|H_б|H_зд", "m", _("Height of the building"), when=is_stairwell)
    label = _("Length of the other room's outer walls")
    task.given("other_perimeter", "l′", "m", label, when=is_lived_in)


def declare_openings(task: TaskBuilder) -> None:
    task.given("windows", "N", "1", _("Number of windows"), whole=True, low=1)
    task.given("window_width", "a_w|a_в|a_ок", "m", _("Width of a window"), 1.5)
    task.given("window_height", "b_w|b_в|b_ок", "m", _("Height of a window"), 1.8)
    task.option("sashes", _("Windows"), SASHES)
    task.given("window_resistance", "R_w|R_в|R_ок", RESISTANCE, _("Resistance of a window"))
    label = _("Resistance of a window to air leakage")
    task.given("permeation_resistance", "R_inf|R_и", "m²·h/kg", label)
    task.option("door", _("Outer door"), DOORS, when=is_stairwell)
    task.given("door_width", "a_d|a_дв", "m", _("Width of the door"), 1.2, when=is_stairwell)
    task.given("door_height", "b_d|b_дв", "m", _("Height of the door"), 2.1, when=is_stairwell)
    label = _("Resistance of the door")
    task.given("door_resistance", "R_d|R_дв", RESISTANCE, label, when=is_stairwell)


def declare_layers(task: TaskBuilder) -> None:
    label = _("Inner heat transfer coefficient")
    task.given("inner_coefficient", "α_in|α_в", "W/(m²·K)", label, 8.7)
    _layers(task, _WALL, "wall|ст", None)
    task.given(
        "wall_gap", "δ_gap|δ_п.п|δ_в.п", "m", _("Air gap in the wall, below 0 °C"), vary=False
    )
    _layers(task, _CEILING, "c|стелі|пт", has_cold_ceiling)
    _layers(task, _FLOOR, "f|пл", has_cold_floor)
    label = _("Air gap under the boards, above 0 °C")
    task.given("floor_gap", "δ′_gap|δ′_п.п|δ′_в.п", "m", label, vary=False, when=has_cold_floor)


def _layers(task: TaskBuilder, rows: Rows, index: str, when: Callable[..., bool] | None) -> None:
    delta, lambda_ = ("|".join(f"{sign}_{form}" for form in index.split("|")) for sign in "δλ")
    label = _("Thickness of the layer")
    task.given(f"{rows.key}_thickness", delta, "m", label, rows=rows, when=when)
    key, label = f"{rows.key}_conductivity", _("Thermal conductivity")
    task.given(key, lambda_, "W/(m·K)", label, rows=rows, when=when, vary=False)


def declare_weather(task: TaskBuilder) -> None:
    task.given("indoor_temp", "t_in|t_вн", "°C", _("Indoor temperature"))
    task.given("design_temp", "t_out|t_з|t_н", "°C", _("Design outdoor temperature"))
    task.given("wind_speed", "v", "m/s", _("Design wind speed"))
    task.given("shaft_height", "H", "m", _("Height of the ventilation shaft's mouth"), vary=False)
    task.given("window_level", "h", "m", _("Height of the windows' tops"), vary=False)
    task.require(
        "design_temp",
        lambda design_temp, indoor_temp: design_temp < indoor_temp,
        _("it must be colder outdoors than indoors."),
    )
    task.require(
        "window_level",
        lambda window_level, shaft_height: window_level < shaft_height,
        _("the windows must be lower than the shaft's mouth."),
    )
