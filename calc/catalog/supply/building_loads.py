"""The heat loads and water flows of a housing estate, building by building."""

from calc.builder import TaskBuilder
from calc.catalog.supply._heating import TWO_DECIMALS, add_air_temps, add_tap_temps, add_water_temps
from calc.catalog.supply._source import section, source
from calc.maths import Vector, num, total
from calc.quantities import Rows
from calc.text import _
from calc.tolerance import Tolerance

task = TaskBuilder(
    "supply-building-loads",
    title=_("Heat loads and water flows of a housing estate"),
    statement=_(
        "A boiler house supplies blocks of flats of four types and a school, through a closed "
        "four-pipe network. The school takes no hot water: enter 0 for it there.\n\n"
        "For one building of each type, find the loads for heating and hot water and the flows "
        "that carry them. Then find the totals for the estate, and the ratio of its mean hot water "
        "load to its heating load."
    ),
    source=source(7, section("7.2")),
    assumptions=[
        _("The manual lists 950 pupils but counts no hot water for the school, and neither do we.")
    ],
    misprints=[
        _(
            "The heating total, 7561861 W, leaves out one building of 37125 m³. It is 8.33 MW, so "
            "the ratio of loads is 0.211 and not 0.23."
        ),
        _("The second type's heating load is printed as 381789 W for 381759."),
    ],
    remarks=[
        _("The manual cuts the heating flows off at two decimals, so they are allowed 0.01 kg/s.")
    ],
    questions={
        "characteristic": _(
            "Why does a small building lose more heat per cubic metre than a large one?"
        ),
        "peak": _("Why are hot water pipes sized for the peak load and not the mean?"),
        "drop": _("How would the flows change if the network ran at 95/70 °C?"),
    },
)

TYPES = Rows(
    "types",
    _("Type of building"),
    [*(_("Flats, type {number}").format(number=number) for number in (1, 2, 3, 4)), _("School")],
)
FLOW = Tolerance(relative=0.01, absolute=0.01)

task.given("buildings", "N", "1", _("Number of buildings"), rows=TYPES, whole=True)
task.given("volume", "V", "m³", _("Volume of the building"), rows=TYPES, low=1)
task.given("residents", "m", "people", _("Users of hot water"), rows=TYPES, whole=True)
task.given(
    "heating_characteristic",
    "q_o",
    "W/(m³·K)",
    _("Specific heating characteristic"),
    rows=TYPES,
    vary=False,
)
add_air_temps(task, "t_in|t_в", "t_o|t_нв", TYPES)
task.given(
    "climate_factor", "n", "1", _("Correction for the design outdoor temperature"), vary=False
)
task.given("daily_water", "a|a_доб|a_сут", "kg/(person·day)", _("Hot water per person and day"))
add_tap_temps(task, "t_h|t_гв", "t_c|t_хв", 55)
task.given("peak_factor", "β", "1", _("Peak hot water load against the mean"), low=1)
add_water_temps(task, "T_1", "T_2")
task.given("water_heat_capacity", "c", "J/(kg·K)", _("Specific heat of water"), 4190, low=1000)


@task.step("Q_o", "W", _("Heating load"), rows=TYPES)
def heating_load(
    climate_factor: float,
    heating_characteristic: float,
    volume: float,
    indoor_temp: float,
    design_temp: float,
) -> float:
    return climate_factor * heating_characteristic * volume * (indoor_temp - design_temp)


@task.step("Q_hw^m|Q_гв^ср", "W", _("Mean hot water load"), rows=TYPES)
def mean_hot_water(
    residents: float,
    daily_water: float,
    water_heat_capacity: float,
    hot_temp: float,
    cold_temp: float,
) -> float:
    return residents * daily_water * water_heat_capacity * (hot_temp - cold_temp) / (num(24) * 3600)


@task.step("Q_hw^max|Q_гв^max", "W", _("Peak hot water load"), rows=TYPES)
def peak_hot_water(peak_factor: float, mean_hot_water: float) -> float:
    return peak_factor * mean_hot_water


@task.step("G_o", "kg/s", _("Flow for heating"), rows=TYPES, tolerance=FLOW)
def heating_flow(
    heating_load: float, water_heat_capacity: float, design_supply: float, design_return: float
) -> float:
    return heating_load / (water_heat_capacity * (design_supply - design_return))


@task.step("G_hw|G_гв", "kg/s", _("Flow of hot water"), rows=TYPES, tolerance=TWO_DECIMALS)
def hot_water_flow(
    peak_hot_water: float, water_heat_capacity: float, hot_temp: float, cold_temp: float
) -> float:
    return peak_hot_water / (water_heat_capacity * (hot_temp - cold_temp))


def for_estate(buildings: Vector, each: Vector) -> float:
    return total(buildings * each)


for key, symbol, unit, label, each in (
    ("total_heating", "Q_oΣ", "W", _("Heating load of the estate"), "heating_load"),
    (
        "total_mean_hot_water",
        "Q_hwΣ^m|Q_гвΣ^ср",
        "W",
        _("Mean hot water load of the estate"),
        "mean_hot_water",
    ),
    (
        "total_peak_hot_water",
        "Q_hwΣ^max|Q_гвΣ^max",
        "W",
        _("Peak hot water load of the estate"),
        "peak_hot_water",
    ),
    ("total_heating_flow", "G_oΣ", "kg/s", _("Flow for heating the estate"), "heating_flow"),
    (
        "total_hot_water_flow",
        "G_hwΣ|G_гвΣ",
        "kg/s",
        _("Flow of hot water to the estate"),
        "hot_water_flow",
    ),
):
    task.step(symbol, unit, label, key=key, uses={"each": each})(for_estate)


@task.step("ρ", "1", _("Mean hot water load against the heating load"), tolerance=TWO_DECIMALS)
def load_ratio(total_mean_hot_water: float, total_heating: float) -> float:
    return total_mean_hot_water / total_heating
