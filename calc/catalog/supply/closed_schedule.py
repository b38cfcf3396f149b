"""The raised temperature schedule of a closed system that serves heating and hot water together."""

from calc.builder import TaskBuilder
from calc.catalog.supply._air_heater_water import AIR_HEATER_LINE, BY_TRIAL, add_air_heater_water
from calc.catalog.supply._raised import add_schedule_plot, add_two_stages
from calc.catalog.supply._schedule import POINTS, READ_FROM_GRAPH, add_givens, add_heating_schedule
from calc.catalog.supply._source import problem, source
from calc.text import _

task = TaskBuilder(
    "supply-closed-schedule",
    title=_("Temperature schedule of a closed system"),
    statement=_(
        "A closed network is controlled from the source by the temperature of its water. Tap water "
        "is heated in two stages in series: first by the return water, then by the supply. For the "
        "taps' sake the supply never falls below a lowest temperature, so in weather warmer than "
        "the break point the water stays as it is at that point.\n\n"
        "Build the heating schedule and find its break point. Raise the schedule to cover the hot "
        "water load. Then find by trial, to within 3 %, how warm the water leaves the "
        "ventilation's air heaters at both ends of the season."
    ),
    source=source(5, problem(3)),
    misprints=[
        _(
            "At −23 °C table 4 has 12.5 K for the first stage's 12.8 K, which moves both raised "
            "temperatures by 0.3 K."
        ),
        _(
            "The air heaters' head at the break point is printed as 47.3 K. Its own numbers give "
            "48.1 K."
        ),
    ],
    remarks=[READ_FROM_GRAPH, BY_TRIAL],
    questions={
        "break_point": _(
            "Why does the schedule have a break, and what happens to the rooms in weather warmer "
            "than that?"
        ),
        "raised": _("What does the network gain from a raised schedule?"),
        "stages": _(
            "Why does the first stage take over more of the load as the weather gets colder?"
        ),
    },
)

add_givens(task, balance_factor=1.2)
task.given("underheating", "Δt_u|Δt_н", "K", _("Underheating in the first stage"), vary=False)
add_heating_schedule(task)


@task.step("δ", "K", _("Drop of the network water in both stages"))
def total_drop(balance_load: float, design_heating: float, network_drop: float) -> float:
    return balance_load / design_heating * network_drop


add_two_stages(task, POINTS, first=2, second=1)
add_air_heater_water(task)
add_schedule_plot(task, AIR_HEATER_LINE)
