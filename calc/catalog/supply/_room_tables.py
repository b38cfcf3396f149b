"""The tables of lab 4: surfaces, air gaps, extra losses and wind."""

from calc.tables import Axis, Table
from calc.text import _

EXPOSURES = {
    "outdoor": _("Outdoor air"),
    "attic": _("An attic"),
    "lit_basement": _("An unheated basement with windows"),
    "basement": _("An unheated basement without windows"),
}
DIRECTIONS = {
    "n": _("North"),
    "ne": _("North-east"),
    "e": _("East"),
    "se": _("South-east"),
    "s": _("South"),
    "sw": _("South-west"),
    "w": _("West"),
    "nw": _("North-west"),
}
DOORS = {"triple": _("Triple, with two lobbies"), "double": _("Double, with one lobby")}
SASHES = {"separate": _("Separate sashes"), "coupled": _("Single or coupled sashes")}

_BEYOND = Axis.of(_("What lies beyond the surface"), EXPOSURES)
_GAPS = {
    "up_warm": _("Vertical, or heat going up; above 0 °C"),
    "up_cold": _("Vertical, or heat going up; below 0 °C"),
    "down_warm": _("Heat going down; above 0 °C"),
    "down_cold": _("Heat going down; below 0 °C"),
}
_CORNERS = {
    "cold": _("A wall faces north, north-east, east or north-west"),
    "mild": _("Neither wall does"),
}
_HEIGHTS = {
    "5": _("Up to 5 m"),
    "10": _("Over 5 m, up to 10 m"),
    "20": _("Over 10 m, up to 20 m"),
    "higher": _("Over 20 m"),
}

OUTER_COEFFICIENT = Table(
    "outer_coefficients",
    _("Outer heat transfer coefficient"),
    "α_out|α_з|α_н",
    "W/(m²·K)",
    [_BEYOND],
    [23, 12, 12, 6],
)
EXPOSURE_FACTOR = Table(
    "exposure_factors",
    _("Factor for a surface's exposure"),
    "n",
    "1",
    [_BEYOND],
    [1, 0.9, 0.75, 0.6],
)
AIR_GAP = Table(
    "air_gap_resistances",
    _("Resistance of a closed air gap"),
    "R_gap|R_п.п|R_в.п",
    "m²·K/W",
    [
        Axis(_("Thickness of the gap"), [0.01, 0.02, 0.03, 0.05, 0.1, 0.15], "δ", "m"),
        Axis.of(_("Kind of gap"), _GAPS),
    ],
    [
        [0.13, 0.15, 0.14, 0.15],
        [0.14, 0.15, 0.15, 0.19],
        [0.14, 0.16, 0.16, 0.21],
        [0.14, 0.17, 0.17, 0.22],
        [0.15, 0.18, 0.18, 0.23],
        [0.15, 0.18, 0.19, 0.24],
    ],
)
DIRECTION_EXTRA = Table(
    "direction_extras",
    _("Extra loss of walls, windows and doors by direction"),
    "β",
    "1",
    [Axis.of(_("Direction"), DIRECTIONS)],
    [0.1, 0.1, 0.1, 0.05, 0, 0, 0.05, 0.1],
)
CORNER_EXTRA = Table(
    "corner_extras",
    _("Further extra loss of walls and windows in a corner room"),
    "β_c|β_кут|β_угл",
    "1",
    [Axis.of(_("Direction"), _CORNERS)],
    [0.05, 0.1],
)
DOOR_EXTRA = Table(
    "door_extras",
    _("Extra loss of an outer door, per metre of the building's height"),
    "β_d|β_дв",
    "1/m",
    [Axis.of(_("Outer door"), DOORS)],
    [0.2, 0.27],
)
COUNTERFLOW = Table(
    "counterflow_factors",
    _("Factor for the heat that leaking air picks up in a window"),
    "k",
    "1",
    [Axis.of(_("Windows"), SASHES)],
    [0.8, 1],
)
WIND_FACTOR = Table(
    "wind_factors",
    _("Factor for the wind at the windows' height"),
    "k_1",
    "1",
    [Axis.of(_("Height above the ground"), _HEIGHTS)],
    [0.5, 0.65, 0.85, 1.1],
)
