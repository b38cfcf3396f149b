"""The water that leaves the ventilation's air heaters at the two ends of a schedule."""

from calc.builder import TaskBuilder, series
from calc.catalog.supply._schedule import BREAK, VENTILATION, WARM
from calc.maths import Vector, root
from calc.text import _

STOPPING_RULE = 0.03
BY_TRIAL = _(
    "The water after the air heaters is found by trial. Any value that brings the equation's sides "
    "within 3 % of each other is right."
)


def _head(supply: float, back: float, outdoor: float, indoor: float) -> float:
    return 0.5 * (supply + back) - 0.5 * (outdoor + indoor)


def break_heater_head(
    min_supply: float, break_return: float, break_temp: float, indoor_temp: float
) -> float:
    return _head(min_supply, break_return, break_temp, indoor_temp)


def warm_heater_return(
    min_supply: float,
    indoor_temp: float,
    break_heater_head: float,
    break_return: float,
    break_temp: float,
) -> float:
    def sides(back: float) -> tuple[float, float]:
        heads = _head(min_supply, back, WARM, indoor_temp) / break_heater_head
        drops = (min_supply - break_return) / (min_supply - back)
        return heads * drops**0.15, ((indoor_temp - WARM) / (indoor_temp - break_temp)) ** 0.85

    return root(sides, 0, min_supply - 1, within=STOPPING_RULE)


def design_heater_head(
    supply_temp: Vector, return_temp: Vector, ventilation_temp: float, indoor_temp: float
) -> float:
    return _head(supply_temp[VENTILATION], return_temp[VENTILATION], ventilation_temp, indoor_temp)


def cold_heater_return(
    design_supply: float,
    design_temp: float,
    indoor_temp: float,
    design_heater_head: float,
    supply_temp: Vector,
    return_temp: Vector,
) -> float:
    def sides(back: float) -> tuple[float, float]:
        heads = _head(design_supply, back, design_temp, indoor_temp) / design_heater_head
        drops = (supply_temp[VENTILATION] - return_temp[VENTILATION]) / (design_supply - back)
        return heads * drops**0.15, 1

    return root(sides, 0, design_supply - 1, within=STOPPING_RULE)


def add_air_heater_water(task: TaskBuilder) -> None:
    """Between the break point and the ventilation's design point it is the ordinary return."""
    task.step("Δt′_h|Δt′_к", "K", _("Temperature head of the air heaters at the break point"))(
        break_heater_head
    )
    task.step("τ_2v^+10", "°C", _("Water after the air heaters at +10 °C"))(warm_heater_return)
    task.step("Δt_h^d|Δt_к^р", "K", _("Design temperature head of the air heaters"))(
        design_heater_head
    )
    task.step(
        "τ_2v^o", "°C", _("Water after the air heaters at the design temperature for heating")
    )(cold_heater_return)


AIR_HEATER_LINE = series(
    _("Water after the air heaters"),
    (WARM, "warm_heater_return"),
    ("break_temp", lambda return_temp: return_temp[BREAK]),
    ("ventilation_temp", lambda return_temp: return_temp[VENTILATION]),
    ("design_temp", "cold_heater_return"),
)
