"""What lab 5's closed and open systems share: the heating schedule, and the air heaters' water."""

from calc.builder import TaskBuilder
from calc.catalog.supply._heating import (
    TWO_DECIMALS,
    add_air_temps,
    add_tap_temps,
    add_water_temps,
    load_share,
)
from calc.maths import Vector, by_row, largest, root
from calc.quantities import Rows
from calc.text import _
from calc.tolerance import Tolerance

WARM, FROST = 10, -10  # °C
POINTS = Rows(
    "points",
    _("Outdoor air temperature"),
    [_("+10 °C"), _("Break point"), _("−10 °C"), _("Design, ventilation"), _("Design, heating")],
)
BREAK, VENTILATION = 1, 3  # rows of POINTS
READ_FROM_GRAPH = _("The manual reads the break point off a graph, so it is allowed 0.5 K.")


def add_givens(task: TaskBuilder, balance_factor: float) -> None:
    add_air_temps(task, "t_in|t_в", "t_o")
    task.given("ventilation_temp", "t_v", "°C", _("Design outdoor temperature for ventilation"))
    add_water_temps(task, "τ_1", "τ_2")
    task.given(
        "design_mixed",
        "τ_3",
        "°C",
        _("Design temperature after the mixing elevator"),
        low=lambda design_return: design_return,
        high=lambda design_supply: design_supply,
        vary=False,
    )
    task.given("min_supply", "τ′_1", "°C", _("Lowest temperature of supply water"), vary=False)
    task.given("design_heating", "Q_o max", "MW", _("Design heating load"), low=0.001)
    task.given("hot_water_load", "Q_hm", "MW", _("Mean hot water load"))
    task.given("balance_factor", "α_b|α_б", "1", _("Balance factor"), balance_factor, low=1)
    add_tap_temps(task, "t_h", "t_c", 60)
    task.require(
        "ventilation_temp",
        lambda design_temp, ventilation_temp: design_temp < ventilation_temp < FROST,
        _("It must lie between the design temperature for heating and −10 °C."),
    )
    task.require(
        "indoor_temp",
        lambda indoor_temp, design_return: WARM < indoor_temp < design_return,
        _("It must lie between +10 °C and the temperature of the return water."),
    )


def radiator_head(design_mixed: float, design_return: float, indoor_temp: float) -> float:
    return (design_mixed + design_return) / 2 - indoor_temp


def network_drop(design_supply: float, design_return: float) -> float:
    return design_supply - design_return


def system_drop(design_mixed: float, design_return: float) -> float:
    return design_mixed - design_return


def supply_curve(
    indoor_temp: float, radiator_head: float, load: float, network_drop: float, system_drop: float
) -> float:
    return (
        radiator_temp(indoor_temp, radiator_head, load) + (network_drop - 0.5 * system_drop) * load
    )


def radiator_temp(indoor_temp: float, radiator_head: float, load: float) -> float:
    """The mean water. Radiators give out heat as the power 1.25 of their head, hence 0.8."""
    power: float = load**0.8
    return indoor_temp + radiator_head * power


def break_temp(
    indoor_temp: float,
    radiator_head: float,
    design_temp: float,
    network_drop: float,
    system_drop: float,
    min_supply: float,
) -> float:
    def sides(outdoor: float) -> tuple[float, float]:
        load = load_share(indoor_temp, outdoor, design_temp)
        return supply_curve(indoor_temp, radiator_head, load, network_drop, system_drop), min_supply

    return root(sides, design_temp, indoor_temp)


def outdoor_temp(break_temp: float, ventilation_temp: float, design_temp: float) -> Vector:
    return by_row(WARM, break_temp, FROST, ventilation_temp, design_temp)


def at_break(column: Vector) -> float:
    value: float = column[BREAK]
    return value


def held_load(relative_load: float, break_load: float) -> float:
    return largest(relative_load, break_load)


def supply_temp(
    outdoor_temp: float,
    break_temp: float,
    min_supply: float,
    indoor_temp: float,
    radiator_head: float,
    relative_load: float,
    network_drop: float,
    system_drop: float,
) -> float:
    if outdoor_temp >= break_temp:
        return min_supply
    return supply_curve(indoor_temp, radiator_head, relative_load, network_drop, system_drop)


def return_temp(
    indoor_temp: float, radiator_head: float, held_load: float, system_drop: float
) -> float:
    return radiator_temp(indoor_temp, radiator_head, held_load) - 0.5 * system_drop * held_load


def mixed_temp(return_temp: float, system_drop: float, held_load: float) -> float:
    return return_temp + system_drop * held_load


def balance_load(balance_factor: float, hot_water_load: float) -> float:
    return balance_factor * hot_water_load


def add_heating_schedule(task: TaskBuilder) -> None:
    """Quality control for heating alone, cut off where the supply would be too cool for taps."""
    task.step("Δt", "K", _("Design temperature head of the radiators"))(radiator_head)
    task.step("Δτ", "K", _("Design temperature drop in the network"))(network_drop)
    task.step("θ", "K", _("Design temperature drop in the heating system"))(system_drop)
    task.step(
        "t′_out|t′_н",
        "°C",
        _("Outdoor temperature at the break point"),
        tolerance=Tolerance(absolute=0.5),
    )(break_temp)
    _require_break_between_rows(task)
    task.definition("t_out|t_н", "°C", _("Outdoor air temperature"), rows=POINTS)(outdoor_temp)
    task.step(
        "Q̄_o",
        "1",
        _("Relative heating load"),
        key="relative_load",
        rows=POINTS,
        tolerance=TWO_DECIMALS,
    )(load_share)
    task.definition(
        "Q̄′_o",
        "1",
        _("Relative load at the break point"),
        key="break_load",
        uses={"column": "relative_load"},
    )(at_break)
    task.definition("Q̄", "1", _("Relative load that sets the water's temperature"), rows=POINTS)(
        held_load
    )
    task.step("τ_1o", "°C", _("Supply water, heating schedule"), rows=POINTS)(supply_temp)
    task.step("τ_2o", "°C", _("Return water, heating schedule"), rows=POINTS)(return_temp)
    task.step("τ_3o", "°C", _("Water after the mixing elevator"), rows=POINTS)(mixed_temp)
    task.definition(
        "τ′_2",
        "°C",
        _("Return water at the break point"),
        key="break_return",
        uses={"column": "return_temp"},
    )(at_break)
    task.step("Q_hm^b|Q_hm^б", "MW", _("Balance load of hot water"))(balance_load)


def _require_break_between_rows(task: TaskBuilder) -> None:
    def is_between(
        min_supply: float,
        indoor_temp: float,
        design_temp: float,
        radiator_head: float,
        network_drop: float,
        system_drop: float,
    ) -> bool:
        warm, frost = (
            supply_curve(indoor_temp, radiator_head, load, network_drop, system_drop)
            for load in (load_share(indoor_temp, at, design_temp) for at in (WARM, FROST))
        )
        return warm < min_supply < frost

    task.require("min_supply", is_between, _("The break point must fall between −10 and +10 °C."))
