"""Lab 4: the design heat loss of a corner room, a middle room or a stairwell."""

from calc.builder import TaskBuilder
from calc.catalog.supply import _room_givens as givens
from calc.catalog.supply import _room_tables as tables
from calc.catalog.supply._room_givens import (
    RESISTANCE,
    has_cold_ceiling,
    has_cold_floor,
    is_corner,
    is_lived_in,
    is_stairwell,
)
from calc.catalog.supply._source import source
from calc.maths import Vector, largest, num, total
from calc.text import _
from calc.tolerance import Tolerance

task = TaskBuilder(
    "supply-room-heat-loss",
    title=_("Heat loss of a room"),
    statement=_(
        "Find the design heat loss of one room in a block of flats. First add up the losses "
        "through its cold surfaces, with their extras; take windows and doors out of the wall's "
        "area. Then find the heat for the outdoor air that wind and buoyancy drive in through the "
        "windows (aerodynamic coefficients +0.8 and −0.6, specific heat 1 kJ/(kg·K)).\n\n"
        "A living room also needs 3 m³/h of fresh air for each square metre of floor: count the "
        "larger of the two demands for air, and take away household gains of 21 W/m². From its "
        "loss per metre of outer wall, estimate the loss of another room like it. A stairwell is "
        "one room as high as the building, with neither that fresh air nor those gains."
    ),
    source=source(4),
    assumptions=[
        _("The manual gives the method but no numbers, so all the data are ours."),
        _(
            "The manual gives its rates of fresh air and household gains for living rooms and "
            "kitchens, so a stairwell has neither. Its windows are taken at their mean height."
        ),
    ],
    misprints=[
        _(
            "The short method gives 8.7 W/(m²·K) as a wall's overall coefficient. That is the "
            "inner surface's alone, so only the detailed method is used."
        ),
        _("Table 3 repeats the triple door. It is read as 0.2·H for triple and 0.27·H for double."),
    ],
    questions={
        "largest": _("Where does this room lose the most heat, and what would you do about it?"),
        "storeys": _("Why does more air leak in on the lower storeys than on the upper ones?"),
        "heating": _("Would you heat this room with water, steam or air? Give your reasons."),
    },
)

FOR_EXTRAS = Tolerance(0.005, absolute=0.001)

givens.declare_room(task)
givens.declare_openings(task)
givens.declare_layers(task)
givens.declare_weather(task)


@task.step("Δt", "K", _("Difference between indoor and outdoor air"))
def temp_difference(indoor_temp: float, design_temp: float) -> float:
    return indoor_temp - design_temp


@task.step("F_f|F_пл", "m²", _("Area of the floor"))
def floor_area(front_length: float, room_depth: float) -> float:
    return front_length * room_depth


@task.step("F_w|F_в|F_ок", "m²", _("Area of the windows"))
def window_area(windows: float, window_width: float, window_height: float) -> float:
    return windows * window_width * window_height


@task.step("F_d|F_дв", "m²", _("Area of the door"), when=is_stairwell)
def door_area(door_width: float, door_height: float) -> float:
    return door_width * door_height


@task.step("F_1", "m²", _("Area of the front wall"))
def front_area(
    room: str, front_length: float, height: float, window_area: float, door_area: float
) -> float:
    area = front_length * height - window_area
    return area - door_area if is_stairwell(room) else area


task.require("windows", lambda front_area: front_area > 0, _("the openings don't fit in the wall."))


@task.step("F_2", "m²", _("Area of the side wall"), when=is_corner)
def side_area(room_depth: float, height: float) -> float:
    return room_depth * height


@task.step("R_gap|R_п.п|R_в.п", RESISTANCE, _("Resistance of the wall's air gap"))
def wall_gap_resistance(wall_gap: float) -> float:
    return tables.AIR_GAP(wall_gap, "up_cold")


@task.step("R_wall|R_ст", RESISTANCE, _("Resistance of the wall"))
def wall_resistance(
    inner_coefficient: float,
    wall_thickness: Vector,
    wall_conductivity: Vector,
    wall_gap_resistance: float,
) -> float:
    layers = 1 / inner_coefficient + total(wall_thickness / wall_conductivity)
    return layers + wall_gap_resistance + 1 / tables.OUTER_COEFFICIENT("outdoor")


@task.step("R_c|R_стелі|R_пт", RESISTANCE, _("Resistance of the ceiling"), when=has_cold_ceiling)
def ceiling_resistance(
    inner_coefficient: float, ceiling_thickness: Vector, ceiling_conductivity: Vector, above: str
) -> float:
    layers = 1 / inner_coefficient + total(ceiling_thickness / ceiling_conductivity)
    return layers + 1 / tables.OUTER_COEFFICIENT(above)


@task.step(
    "R′_gap|R′_п.п|R′_в.п", RESISTANCE, _("Resistance of the floor's air gap"), when=has_cold_floor
)
def floor_gap_resistance(floor_gap: float) -> float:
    return tables.AIR_GAP(floor_gap, "down_warm")


@task.step("R_f|R_пл", RESISTANCE, _("Resistance of the floor"), when=has_cold_floor)
def floor_resistance(
    inner_coefficient: float,
    floor_thickness: Vector,
    floor_conductivity: Vector,
    floor_gap_resistance: float,
    below: str,
) -> float:
    layers = 1 / inner_coefficient + total(floor_thickness / floor_conductivity)
    return layers + floor_gap_resistance + 1 / tables.OUTER_COEFFICIENT(below)


def with_corner(room: str, direction: str, other_direction: str) -> float:
    extra = tables.DIRECTION_EXTRA(direction)
    if not is_corner(room):
        return extra
    cold = ("n", "ne", "e", "nw")
    return extra + tables.CORNER_EXTRA(
        "cold" if direction in cold or other_direction in cold else "mild"
    )


@task.step("Σβ_1", "1", _("Extras for the front wall and windows"), tolerance=FOR_EXTRAS)
def front_extra(room: str, front_direction: str, side_direction: str) -> float:
    return with_corner(room, front_direction, side_direction)


@task.step("Σβ_2", "1", _("Extras for the side wall"), when=is_corner, tolerance=FOR_EXTRAS)
def side_extra(room: str, side_direction: str, front_direction: str) -> float:
    return with_corner(room, side_direction, front_direction)


@task.step("Σβ_d|Σβ_дв", "1", _("Extras for the door"), when=is_stairwell, tolerance=FOR_EXTRAS)
def door_extra(front_extra: float, door: str, height: float) -> float:
    return front_extra + tables.DOOR_EXTRA(door) * height


@task.step("Q_1|Q_ст1", "W", _("Loss through the front wall"))
def front_loss(
    front_area: float, temp_difference: float, front_extra: float, wall_resistance: float
) -> float:
    return front_area * temp_difference * (1 + front_extra) / wall_resistance


@task.step("Q_2|Q_ст2", "W", _("Loss through the side wall"), when=is_corner)
def side_loss(
    side_area: float, temp_difference: float, side_extra: float, wall_resistance: float
) -> float:
    return side_area * temp_difference * (1 + side_extra) / wall_resistance


@task.step("Q_w|Q_в|Q_ок", "W", _("Loss through the windows"))
def window_loss(
    window_area: float, temp_difference: float, front_extra: float, window_resistance: float
) -> float:
    return window_area * temp_difference * (1 + front_extra) / window_resistance


@task.step("Q_d|Q_дв", "W", _("Loss through the door"), when=is_stairwell)
def door_loss(
    door_area: float, temp_difference: float, door_extra: float, door_resistance: float
) -> float:
    return door_area * temp_difference * (1 + door_extra) / door_resistance


@task.step("Q_c|Q_стелі|Q_пт", "W", _("Loss through the ceiling"), when=has_cold_ceiling)
def ceiling_loss(
    floor_area: float, temp_difference: float, above: str, ceiling_resistance: float
) -> float:
    return floor_area * temp_difference * tables.EXPOSURE_FACTOR(above) / ceiling_resistance


@task.step("Q_f|Q_пл", "W", _("Loss through the floor"), when=has_cold_floor)
def floor_loss(
    floor_area: float, temp_difference: float, below: str, floor_resistance: float
) -> float:
    return floor_area * temp_difference * tables.EXPOSURE_FACTOR(below) / floor_resistance


@task.step("ΣQ|ΣQ_зах|ΣQ_огр", "W", _("Loss through all the surfaces"))
def envelope_loss(
    room: str,
    above: str,
    below: str,
    front_loss: float,
    side_loss: float,
    window_loss: float,
    door_loss: float,
    ceiling_loss: float,
    floor_loss: float,
) -> float:
    loss = front_loss + side_loss if is_corner(room) else front_loss
    loss = loss + window_loss + door_loss if is_stairwell(room) else loss + window_loss
    loss = loss + ceiling_loss if has_cold_ceiling(above) else loss
    return loss + floor_loss if has_cold_floor(below) else loss


@task.step("γ_out|γ_з|γ_н", "N/m³", _("Specific weight of the outdoor air"))
def outdoor_weight(design_temp: float) -> float:
    return 3463 / (273 + design_temp)


@task.step("γ_in|γ_вн", "N/m³", _("Specific weight of the indoor air"))
def indoor_weight(indoor_temp: float) -> float:
    return 3463 / (273 + indoor_temp)


@task.step("ρ_out|ρ_з|ρ_н", "kg/m³", _("Density of the outdoor air"))
def outdoor_density(outdoor_weight: float) -> float:
    return outdoor_weight / 9.8


@task.step("Q_vent|Q_вент", "W", _("Heat for the fresh air"), when=is_lived_in)
def ventilation_heat(floor_area: float, outdoor_density: float, temp_difference: float) -> float:
    return num(0.28) * 3 * floor_area * outdoor_density * temp_difference


@task.step("k_1", "1", tables.WIND_FACTOR.title)
def wind_factor(window_level: float) -> float:
    band = next((str(top) for top in (5, 10, 20) if window_level <= top), "higher")
    return tables.WIND_FACTOR(band)


@task.step("ΔP", "Pa", _("Pressure difference across the windows"))
def pressure_difference(
    shaft_height: float,
    window_level: float,
    outdoor_weight: float,
    indoor_weight: float,
    outdoor_density: float,
    wind_speed: float,
    wind_factor: float,
) -> float:
    buoyancy = (shaft_height - window_level) * (outdoor_weight - indoor_weight)
    return buoyancy + 0.5 * outdoor_density * wind_speed**2 * (num(0.8) + 0.6) * wind_factor


@task.step("G", "kg/h", _("Air leaking in"))
def infiltration_flow(
    window_area: float, pressure_difference: float, permeation_resistance: float
) -> float:
    drive: float = pressure_difference**0.67
    return 0.216 * window_area * drive / permeation_resistance


@task.step("Q_inf|Q_інф|Q_инф", "W", _("Heat for the air leaking in"))
def infiltration_heat(infiltration_flow: float, temp_difference: float, sashes: str) -> float:
    return 0.28 * infiltration_flow * temp_difference * tables.COUNTERFLOW(sashes)


@task.step("Q_gain|Q_побут|Q_быт", "W", _("Household gains"), when=is_lived_in)
def household_gains(floor_area: float) -> float:
    return 21 * floor_area


@task.step("Q|Q_розр|Q_расч", "W", _("Design heat loss of the room"))
def total_loss(
    room: str,
    envelope_loss: float,
    ventilation_heat: float,
    infiltration_heat: float,
    household_gains: float,
) -> float:
    if is_stairwell(room):
        return envelope_loss + infiltration_heat
    return envelope_loss + largest(ventilation_heat, infiltration_heat) - household_gains


@task.step("q", "W/m", _("Loss per metre of outer wall"), when=is_lived_in)
def perimeter_loss(room: str, total_loss: float, front_length: float, room_depth: float) -> float:
    return total_loss / (front_length + room_depth if is_corner(room) else front_length)


@task.step("Q′", "W", _("Loss of the other room"), when=is_lived_in)
def other_room_loss(perimeter_loss: float, other_perimeter: float) -> float:
    return perimeter_loss * other_perimeter
