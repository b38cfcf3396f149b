"""A linear temperature graph for a housing estate, raised for two-stage heating of tap water."""

from calc.builder import TaskBuilder
from calc.catalog.supply._heating import (
    TWO_DECIMALS,
    add_air_temps,
    add_tap_temps,
    add_water_temps,
    load_share,
)
from calc.catalog.supply._raised import (
    DROP,
    add_schedule_plot,
    add_two_stages,
    raised_return,
    raised_supply,
    second_stage_drop,
)
from calc.catalog.supply._schedule import network_drop
from calc.catalog.supply._source import section, source
from calc.maths import Vector, by_row
from calc.quantities import Rows
from calc.text import Text, _

task = TaskBuilder(
    "supply-temperature-graph",
    title=_("Temperature graph of a boiler house"),
    statement=_(
        "A boiler house supplies a housing estate, where tap water is heated in two stages in "
        "series. Take the temperatures of the network water as linear in the heating load, with no "
        "lower limit.\n\n"
        "Build the heating graph. Share the network water's drop between the two stages, first at "
        "the break point and then at each outdoor temperature, and build the raised graph."
    ),
    source=source(7, section("7.3")),
    assumptions=[
        _(
            "The manual doesn't derive the return water at the break point, so it is a given. In "
            "the variants it is read from the linear graph, to a whole degree."
        )
    ],
    misprints=[
        _(
            "The formula for the supply water has a plus for the minus in its first bracket, and "
            "the relative loads have 18 − 23 for 18 + 23. The printed results are right."
        ),
        _(
            "The ratio 0.23 comes from a heating total that leaves out one building. It is kept as "
            "the example's given."
        ),
    ],
    remarks=[
        _(
            "This graph differs from lab 5's. It has the load to the power 1 and not 0.8, so it "
            "runs cooler in mild weather; it isn't cut off at the break point; and its δ₁ is the "
            "first stage's drop, which lab 5 calls δ₂."
        ),
        _(
            "The manual goes through the radiators' mean temperature, which cancels out of a "
            "linear graph."
        ),
    ],
    questions={
        "linear": _(
            "Real radiators aren't linear. Will rooms on this graph be too warm or too cool in "
            "mild weather?"
        ),
        "floor": _(
            "Over which part of your graph can't the network heat the tap water fully, and what "
            "would you do about it?"
        ),
    },
)

OUTDOORS = (8, 5, 0, -5, -10, -15, -20)  # °C
POINTS = Rows(
    "points",
    _("Outdoor air temperature"),
    [
        *(Text("{degrees} °C").format(degrees=float(each)) for each in OUTDOORS),
        _("Design, heating"),
    ],
)

add_air_temps(task, "t_in|t_в", "t_o|t_н.в")
add_water_temps(task, "τ_1o", "τ_2o")
task.given("load_ratio", "ρ", "1", _("Mean hot water load against the heating load"))
task.given("balance_factor", "α_b|α_б", "1", _("Balance factor"), 1.2, low=1)
task.given(
    "break_supply",
    "τ′_1",
    "°C",
    _("Supply water at the break point"),
    70,
    high=lambda design_supply: design_supply,
)
task.given(
    "break_return",
    "τ′_2",
    "°C",
    _("Return water at the break point"),
    low=lambda indoor_temp: indoor_temp,
    high=lambda design_return: design_return,
    vary=False,
)
add_tap_temps(task, "t_h|t_г", "t_c|t_х", 55)
task.given("underheating", "Δt_u|Δt_н", "K", _("Underheating in the first stage"), 10)
task.require(
    "design_temp",
    lambda design_temp: design_temp <= OUTDOORS[-1],
    _("The graph runs down to −20 °C, so the design temperature can't be warmer than that."),
)
task.require(
    "indoor_temp",
    lambda indoor_temp: indoor_temp > OUTDOORS[0],
    _("It must be above +8 °C, where the graph begins."),
)


@task.definition("t_out|t_н", "°C", _("Outdoor air temperature"), rows=POINTS)
def outdoor_temp(design_temp: float) -> Vector:
    return by_row(*OUTDOORS, design_temp)


task.step(
    "Q̄_o", "1", _("Relative heating load"), key="relative_load", rows=POINTS, tolerance=TWO_DECIMALS
)(load_share)
task.step("Δτ", "K", _("Design temperature drop in the network"))(network_drop)


@task.step("τ_1", "°C", _("Supply water, heating schedule"), rows=POINTS)
def supply_temp(indoor_temp: float, design_supply: float, relative_load: float) -> float:
    return indoor_temp + (design_supply - indoor_temp) * relative_load


@task.step("τ_2", "°C", _("Return water, heating schedule"), rows=POINTS)
def return_temp(supply_temp: float, network_drop: float, relative_load: float) -> float:
    return supply_temp - network_drop * relative_load


@task.step("ρ_b|ρ_б", "1", _("Balance load of hot water against the heating load"))
def balance_ratio(balance_factor: float, load_ratio: float) -> float:
    return balance_factor * load_ratio


@task.step("δ", "K", _("Drop of the network water in both stages"))
def total_drop(balance_ratio: float, network_drop: float) -> float:
    return balance_ratio * network_drop


add_two_stages(task, POINTS, first=1, second=2)

AT_BREAK = {
    "supply_temp": "break_supply",
    "return_temp": "break_return",
    "first_stage_drop": "break_first_drop",
    "second_stage_drop": "break_second_drop",
}
task.step(
    "δ′_2",
    "K",
    _("Drop in the second stage at the break point"),
    key="break_second_drop",
    uses=AT_BREAK,
    tolerance=DROP,
)(second_stage_drop)
task.step(
    "τ′_1r|τ′_1п",
    "°C",
    _("Raised supply water at the break point"),
    key="break_raised_supply",
    uses=AT_BREAK,
)(raised_supply)
task.step(
    "τ′_2r|τ′_2п",
    "°C",
    _("Raised return water at the break point"),
    key="break_raised_return",
    uses=AT_BREAK,
)(raised_return)

add_schedule_plot(task)
