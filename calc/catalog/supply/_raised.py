"""The raised schedule of a closed system, whose tap water is heated in two stages in series."""

from calc.builder import TaskBuilder, series
from calc.quantities import Rows, Scale, Series
from calc.text import _
from calc.tolerance import Tolerance

# The stages' drops are small differences of temperatures that are written to a tenth of a degree.
DROP = Tolerance(relative=0.01, absolute=0.1)
RAISED_SUPPLY = ("τ_1r|τ_1п", "°C", _("Supply water, raised schedule"))
RAISED_RETURN = ("τ_2r|τ_2п", "°C", _("Return water, raised schedule"))


def preheated_temp(break_return: float, underheating: float) -> float:
    return break_return - underheating


def break_first_drop(
    total_drop: float, preheated_temp: float, cold_temp: float, hot_temp: float
) -> float:
    return total_drop * ((preheated_temp - cold_temp) / (hot_temp - cold_temp))


def first_stage_drop(
    break_first_drop: float, return_temp: float, cold_temp: float, break_return: float
) -> float:
    return break_first_drop * ((return_temp - cold_temp) / (break_return - cold_temp))


def second_stage_drop(total_drop: float, first_stage_drop: float) -> float:
    return total_drop - first_stage_drop


def raised_supply(supply_temp: float, second_stage_drop: float) -> float:
    return supply_temp + second_stage_drop


def raised_return(return_temp: float, first_stage_drop: float) -> float:
    return return_temp - first_stage_drop


def add_two_stages(task: TaskBuilder, rows: Rows, first: int, second: int) -> None:
    """Share ``total_drop`` between the stages. Labs 5 and 7 number their δ the opposite ways."""
    task.step("t′_p|t′_п", "°C", _("Tap water after the first stage at the break point"))(
        preheated_temp
    )
    task.step(f"δ′_{first}", "K", _("Drop in the first stage at the break point"), tolerance=DROP)(
        break_first_drop
    )
    task.step(f"δ_{first}", "K", _("Drop in the first stage"), rows=rows, tolerance=DROP)(
        first_stage_drop
    )
    task.step(f"δ_{second}", "K", _("Drop in the second stage"), rows=rows, tolerance=DROP)(
        second_stage_drop
    )
    task.step(*RAISED_SUPPLY, rows=rows)(raised_supply)
    task.step(*RAISED_RETURN, rows=rows)(raised_return)
    task.require(
        "underheating",
        lambda preheated_temp, cold_temp: preheated_temp > cold_temp,
        _("It is so large that the first stage wouldn't warm the tap water."),
    )
    task.require(
        "underheating",
        lambda second_stage_drop: second_stage_drop[-1] >= 0,
        _("It is so small that in frost the first stage alone would overheat the tap water."),
    )


def add_schedule_plot(task: TaskBuilder, *more: Series) -> None:
    task.plot(
        "schedules",
        _("Temperature schedules"),
        Scale(_("Outdoor air temperature"), "°C"),
        Scale(_("Temperature of the network water"), "°C"),
        series(_("Supply water, heating schedule"), ("outdoor_temp", "supply_temp")),
        series(_("Return water, heating schedule"), ("outdoor_temp", "return_temp")),
        series(_("Supply water, raised schedule"), ("outdoor_temp", "raised_supply")),
        series(_("Return water, raised schedule"), ("outdoor_temp", "raised_return")),
        *more,
    )
