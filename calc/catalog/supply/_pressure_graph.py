"""The heads along a main, in metres of water, and the conditions that lab 7 sets for them."""

from calc.builder import TaskBuilder, series
from calc.maths import Vector, highest, lowest, smallest, total_so_far
from calc.properties.water import SATURATION_PRESSURE
from calc.quantities import Rows, Scale
from calc.text import _
from calc.tolerance import Tolerance

# A section's loss is small beside the head, so a share of the head would let it be skipped.
HEAD = Tolerance(absolute=0.15)


def head_loss(pressure_loss: float) -> float:
    return pressure_loss / 9810


def source_head(suction_head: float, available_head: float) -> float:
    return suction_head + available_head


def supply_head(source_head: float, head_loss: Vector) -> Vector:
    return source_head - total_so_far(head_loss)


def return_head(suction_head: float, head_loss: Vector) -> Vector:
    return suction_head + total_so_far(head_loss)


def above_ground(head: float, ground_level: float) -> float:
    return head - ground_level


def end_head(supply_head: Vector, return_head: Vector) -> float:
    left: float = supply_head[-1] - return_head[-1]
    return left


def boiling_head(design_supply: float) -> float:
    return (SATURATION_PRESSURE(design_supply) - 101.3) / 9.81


def distance(section_length: Vector) -> Vector:
    return total_so_far(section_length)


def add_heads(task: TaskBuilder, rows: Rows) -> None:
    task.step(
        "Δh", "m", _("Loss of head in one pipe"), rows=rows, tolerance=Tolerance(0.025, 0.005)
    )(head_loss)
    task.step("H_10", "m", _("Supply head at the source"), tolerance=HEAD)(source_head)
    task.step("H_1", "m", _("Supply head at the section's end"), rows=rows, tolerance=HEAD)(
        supply_head
    )
    task.step("H_2", "m", _("Return head at the section's end"), rows=rows, tolerance=HEAD)(
        return_head
    )
    for pipe, symbol, label in (
        ("supply", "h_1", _("Supply head above the ground")),
        ("return", "h_2", _("Return head above the ground")),
    ):
        key, uses = f"{pipe}_above_ground", {"head": f"{pipe}_head"}
        task.step(symbol, "m", label, key=key, uses=uses, rows=rows, tolerance=HEAD)(above_ground)
    task.step("ΔH_e|ΔH_к", "m", _("Head left for the last building"), tolerance=HEAD)(end_head)
    task.step(
        "h_s|h_кип",
        "m",
        _("Head above atmospheric at which the supply boils"),
        tolerance=Tolerance(0.025, 0.4),
    )(boiling_head)
    task.definition("x", "m", _("Distance from the source"), rows=rows)(distance)


def strength_ok(return_above_ground: Vector) -> bool:
    return highest(return_above_ground) <= 60


def filling_ok(return_above_ground: Vector, building_height: Vector) -> bool:
    return lowest(return_above_ground - building_height) >= 0


def vacuum_ok(return_above_ground: Vector, suction_head: float) -> bool:
    return smallest(lowest(return_above_ground), suction_head) >= 5


def boiling_ok(supply_above_ground: Vector, source_head: float, boiling_head: float) -> bool:
    return smallest(lowest(supply_above_ground), source_head) > boiling_head


def end_head_ok(end_head: float, needed_head: float) -> bool:
    return end_head >= needed_head


def add_conditions(task: TaskBuilder) -> None:
    for condition, question in (
        (strength_ok, _("Is the return head within the 60 m that cast-iron radiators stand?")),
        (filling_ok, _("Does the return head reach the top of every building?")),
        (vacuum_ok, _("Is the return head at least 5 m everywhere, and at the pump's inlet?")),
        (boiling_ok, _("Is the supply water kept from boiling all along the main?")),
        (end_head_ok, _("Is enough head left for the last building?")),
    ):
        task.yes_no(question)(condition)


def add_pressure_plot(task: TaskBuilder) -> None:
    roofs = ("distance", lambda ground_level, building_height: ground_level + building_height)
    task.plot(
        "pressure_graph",
        _("Pressure graph"),
        Scale(_("Distance from the source"), "m"),
        Scale(_("Height above the source"), "m"),
        series(_("Supply pipe"), (0, "source_head"), ("distance", "supply_head")),
        series(_("Return pipe"), (0, "suction_head"), ("distance", "return_head")),
        series(_("Ground level"), (0, 0), ("distance", "ground_level")),
        series(_("Tops of the buildings"), roofs, style="points"),
    )
