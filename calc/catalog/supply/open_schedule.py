"""The corrected temperature schedule of an open system, whose taps draw the network's own water."""

from calc.builder import TaskBuilder
from calc.catalog.supply._air_heater_water import AIR_HEATER_LINE, BY_TRIAL, add_air_heater_water
from calc.catalog.supply._heating import TWO_DECIMALS
from calc.catalog.supply._raised import RAISED_RETURN, RAISED_SUPPLY, add_schedule_plot
from calc.catalog.supply._schedule import (
    POINTS,
    READ_FROM_GRAPH,
    add_givens,
    add_heating_schedule,
    at_break,
)
from calc.catalog.supply._source import problem, source
from calc.text import _
from calc.tolerance import Tolerance

task = TaskBuilder(
    "supply-open-schedule",
    title=_("Temperature schedule of an open system"),
    statement=_(
        "In an open network, hot tap water is drawn from the mains themselves. That changes the "
        "flow left for heating, and the schedule must be corrected to make up for it. In weather "
        "warmer than the break point, the water's temperatures stay as they are at that point.\n\n"
        "Build the heating schedule and find its break point. Find the relative flow for heating "
        "and the corrected (raised) temperatures. Then find by trial, to within 3 %, how warm the "
        "water leaves the ventilation's air heaters at both ends of the season."
    ),
    source=source(5, problem(4)),
    misprints=[
        _(
            "The worked line for −10 °C divides by 1.160, but its results come from the relative "
            "flow 0.95."
        ),
        _("Table 5 has 56.5 °C for the return water at −10 °C. It is 53.5 °C."),
        _(
            "At the design temperature table 5 repeats the uncorrected 130 and 70 °C, where the "
            "formulas give 128.0 and 70.5 °C. Both are accepted."
        ),
        _("The last trial is announced with 47 °C and carried out with 54 °C."),
    ],
    remarks=[READ_FROM_GRAPH, BY_TRIAL],
    questions={
        "open_and_closed": _(
            "What are the merits and the faults of an open system beside a closed one?"
        ),
        "flow": _(
            "Why is the relative flow for heating below one in mild weather and above one in frost?"
        ),
        "lowest": _(
            "Why may the supply of an open system be cooler at the break point than that of a "
            "closed one?"
        ),
    },
)

UNCORRECTED = _("Accepted: the design temperature left uncorrected, as in the manual's table 5.")

add_givens(task, balance_factor=1.1)
task.require(
    "min_supply",
    lambda min_supply, hot_temp: min_supply >= hot_temp,
    _("The supply can't be cooler than the tap water that is drawn from it."),
)
add_heating_schedule(task)


@task.step(
    "ρ_b|ρ_б", "1", _("Balance load of hot water against the heating load"), tolerance=TWO_DECIMALS
)
def balance_ratio(balance_load: float, design_heating: float) -> float:
    return balance_load / design_heating


@task.step(
    "Ḡ_o", "1", _("Relative flow for heating"), rows=POINTS, tolerance=Tolerance(absolute=0.006)
)
def relative_flow(
    balance_ratio: float,
    system_drop: float,
    hot_temp: float,
    cold_temp: float,
    indoor_temp: float,
    relative_load: float,
    radiator_head: float,
) -> float:
    rise = hot_temp - cold_temp
    drawn = (hot_temp - indoor_temp) / rise * (balance_ratio / relative_load)
    returned: float = radiator_head / rise * (balance_ratio / relative_load**0.2)
    return (1 - 0.5 * balance_ratio * (system_drop / rise)) / (1 + drawn - returned)


task.require(
    "hot_water_load",
    lambda relative_flow: relative_flow[0] > 0 and relative_flow[-1] > 0,
    _("It is so large that no water would be left for heating."),
)
task.definition(
    "Ḡ′_o",
    "1",
    _("Relative flow at the break point"),
    key="break_flow",
    uses={"column": "relative_flow"},
)(at_break)


@task.definition("Ḡ", "1", _("Relative flow that sets the water's temperature"), rows=POINTS)
def held_flow(
    outdoor_temp: float, break_temp: float, break_flow: float, relative_flow: float
) -> float:
    return break_flow if outdoor_temp > break_temp else relative_flow


def is_design_point(outdoor_temp: float, design_temp: float) -> bool:
    return outdoor_temp == design_temp


@task.step(*RAISED_SUPPLY, rows=POINTS)
def raised_supply(
    indoor_temp: float,
    held_load: float,
    held_flow: float,
    network_drop: float,
    radiator_head: float,
    system_drop: float,
) -> float:
    head: float = radiator_head * (held_flow / held_load**0.2)
    return indoor_temp + held_load / held_flow * (network_drop + head - 0.5 * system_drop)


@task.also_accept(UNCORRECTED, when=is_design_point)
def uncorrected_supply(design_supply: float) -> float:
    return design_supply


@task.step(*RAISED_RETURN, rows=POINTS)
def raised_return(
    indoor_temp: float, held_load: float, held_flow: float, radiator_head: float, system_drop: float
) -> float:
    head: float = radiator_head * (held_flow / held_load**0.2)
    return indoor_temp + held_load / held_flow * (head - 0.5 * system_drop)


@task.also_accept(UNCORRECTED, when=is_design_point)
def uncorrected_return(design_return: float) -> float:
    return design_return


add_air_heater_water(task)
add_schedule_plot(task, AIR_HEATER_LINE)
