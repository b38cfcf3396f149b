"""The fuel needed to dry locomotive sand through the winter."""

from dataclasses import replace

from calc.builder import TaskBuilder
from calc.catalog.rail._source import source
from calc.tables import Axis, Table
from calc.text import _

task = TaskBuilder(
    "rail-sand-drying",
    title=_("Fuel to dry locomotive sand"),
    statement=_(
        "One kiln dries all the sand that a junction's locomotives take in three winter months. "
        "Its heat warms the sand, drives off the moisture and leaves with the flue gas. A single "
        "factor, set by the number of shifts, covers the smaller losses.\n\n"
        "Find the heat and the fuel per cubic metre of wet sand, and the fuel for the whole period."
    ),
    source=source(4),
    assumptions=[
        _("The kiln burns gas for last digits 1–5 and liquid fuel for 6–0."),
        _("Past its last row, 145 K, table 4.4 is continued along its last two rows."),
    ],
    misprints=[
        _(
            "Five cells of table 4.4 break its own law. By temperature difference and air ratio, "
            "we take 90 at (110, 800), 201 at (110, 1800), 129 at (115, 1100), 140 at (115, 1200) "
            "and 162 at (145, 1100). The printed values are accepted too."
        ),
        _("The heat capacity in formula (4.4), printed as 1003 kJ/(m³·K), is in joules."),
    ],
    questions={
        "largest": _("Which item of heat is the largest in your variant, and how could it be cut?"),
        "shifts": _("Why does working two shifts take less heat per cubic metre than one?"),
    },
)

FUELS = {"gas": _("Gas"), "liquid": _("Liquid fuel")}
AIR_RATIO = _("Air blown per cubic metre of sand")
MOISTURE_HEAT = Table(
    "moisture_heats",
    _("Heat to drive off the moisture"),
    "q_2",
    "kJ/m³",
    [
        Axis(_("Moisture of the sand"), [1, 1.5, 2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5], "W", "%"),
        Axis(_("Outdoor air temperature"), range(-50, 41, 10), "t_1", "°C"),
    ],
    [
        [26, 27, 25, 25, 24, 23, 22, 21, 21, 21],
        [52, 51, 51, 51, 50, 45, 44, 43, 42, 42],
        [78, 77, 76, 76, 75, 67, 66, 65, 64, 63],
        [103, 102, 101, 101, 100, 89, 88, 87, 85, 84],
        [129, 128, 127, 127, 126, 112, 106, 106, 105, 105],
        [155, 154, 153, 152, 151, 134, 132, 130, 128, 126],
        [181, 180, 178, 177, 176, 156, 154, 152, 149, 147],
        [207, 205, 204, 202, 201, 178, 175, 173, 170, 167],
        [233, 230, 229, 227, 225, 200, 197, 194, 192, 188],
        [259, 257, 255, 253, 252, 224, 220, 217, 213, 210],
    ],
    scale=1e3,
)
FLUE_HEAT = Table(
    "flue_heats",
    _("Heat lost with the flue gas"),
    "q_3",
    "kJ/m³",
    [
        Axis(_("Flue gas above outdoor air"), range(100, 146, 5), "Δt", "K", "extrapolate"),
        Axis(AIR_RATIO, [800, 1000, 1100, 1200, 1400, 1500, 1600, 1800, 1900, 2000], "v", "m³/m³"),
    ],
    [
        [81, 102, 112, 122, 142, 152, 163, 183, 193, 204],
        [85, 107, 117, 128, 150, 160, 171, 192, 203, 214],
        [90, 112, 123, 134, 157, 168, 179, 201, 215, 224],
        [94, 117, 129, 140, 164, 175, 187, 211, 222, 234],
        [98, 122, 134, 146, 171, 183, 195, 220, 232, 244],
        [102, 127, 140, 153, 178, 190, 203, 229, 241, 254],
        [106, 132, 145, 159, 185, 198, 212, 238, 251, 264],
        [110, 137, 151, 165, 192, 206, 220, 247, 260, 274],
        [114, 142, 156, 171, 199, 213, 228, 256, 270, 285],
        [118, 147, 162, 176, 206, 221, 236, 265, 280, 295],
    ],
    scale=1e3,
    note=_("Past the last row, continue along the last two rows."),
)
MISPRINTS = {(2, 0): 92, (2, 7): 206, (3, 2): 133, (3, 3): 149, (9, 2): 151}  # by row and column
PRINTED_FLUE_HEAT = replace(
    FLUE_HEAT,
    key="printed_flue_heats",
    values=[
        [MISPRINTS.get((row, column), value) for column, value in enumerate(values)]
        for row, values in enumerate(FLUE_HEAT.values)
    ],
)
SHIFT_FACTOR = Table(
    "shift_factors",
    _("Factor for the kiln's other losses"),
    "k",
    "1",
    [Axis(_("Shifts per day"), [1, 2], "n", between="exact")],
    [1.4, 1.25],
)


def on_gas(fuel: str) -> bool:
    return fuel == "gas"


def on_liquid(fuel: str) -> bool:
    return fuel == "liquid"


HEATING_VALUE = _("Lower heating value of the fuel")
task.option("fuel", _("Fuel"), FUELS, assumed=True)
task.given("heating_value", "Q_l|Q_н^р", "kJ/m³", HEATING_VALUE, 34360, when=on_gas)
task.given("heating_value", "Q_l|Q_н^р", "kJ/kg", HEATING_VALUE, 41900, when=on_liquid)
task.given("kiln_efficiency", "η", "1", _("Efficiency of the kiln"), 0.98, high=1, when=on_gas)
task.given("kiln_efficiency", "η", "1", _("Efficiency of the kiln"), 0.96, high=1, when=on_liquid)
task.given("shifts", "n", "1", _("Shifts per day"), whole=True)
task.given("air_temp", "t_1", "°C", _("Outdoor air temperature"))
task.given("sand_temp", "t_2", "°C", _("Temperature of the dried sand"))
task.given("flue_temp", "t_3", "°C", _("Flue gas temperature"))
task.given("sand_volume", "V_s|V_п", "m³", _("Sand used in three months"))
task.given("air_ratio", "v", "m³/m³", AIR_RATIO, vary=False)
task.given("moisture", "W", "%", _("Moisture of the sand"), vary=False)
task.given("sand_capacity", "C", "kJ/(m³·K)", _("Heat capacity of sand"), 1211)


@task.step("q_1", "kJ/m³", _("Heat to warm the sand"))
def sand_heat(sand_capacity: float, sand_temp: float, air_temp: float) -> float:
    return sand_capacity * (sand_temp - air_temp)


@task.step("q_2", "kJ/m³", _("Heat to drive off the moisture"))
def moisture_heat(moisture: float, air_temp: float) -> float:
    return MOISTURE_HEAT(moisture, air_temp)


@task.also_accept(_("You took the table's nearest column. That is accepted."))
def moisture_heat_nearest(moisture: float, air_temp: float) -> float:
    return MOISTURE_HEAT.nearest(moisture, air_temp)


@task.step("Δt", "K", _("Flue gas above outdoor air"))
def flue_difference(flue_temp: float, air_temp: float) -> float:
    return flue_temp - air_temp


@task.step("q_3", "kJ/m³", _("Heat lost with the flue gas"))
def flue_heat(flue_difference: float, air_ratio: float) -> float:
    return FLUE_HEAT(flue_difference, air_ratio)


@task.also_accept(_("You used the manual's table 4.4, misprint and all. That is accepted."))
def flue_heat_as_printed(flue_difference: float, air_ratio: float) -> float:
    return PRINTED_FLUE_HEAT(flue_difference, air_ratio)


@task.also_accept(_("You used the manual's formula (4.4) in place of the table. That is accepted."))
def flue_heat_by_formula(air_ratio: float, flue_difference: float) -> float:
    return 1.003 * air_ratio * flue_difference


@task.step("k", "1", _("Factor for the kiln's other losses"))
def loss_factor(shifts: float) -> float:
    return SHIFT_FACTOR(shifts)


@task.step("q_s|q_п", "kJ/m³", _("Heat to dry a cubic metre"))
def total_heat(
    loss_factor: float, sand_heat: float, moisture_heat: float, flue_heat: float
) -> float:
    return loss_factor * (sand_heat + moisture_heat + flue_heat)


@task.step("b_s|b_п", "kg/m³", _("Fuel norm per cubic metre of sand"), when=on_liquid)
@task.step("b_s|b_п", "m³/m³", _("Fuel norm per cubic metre of sand"), when=on_gas)
def fuel_rate(total_heat: float, heating_value: float, kiln_efficiency: float) -> float:
    return total_heat / (heating_value * kiln_efficiency)


@task.step("B", "t", _("Fuel for three months"), when=on_liquid)
@task.step("B", "m³", _("Fuel for three months"), when=on_gas)
def total_fuel(fuel: str, fuel_rate: float, sand_volume: float) -> float:
    return fuel_rate * sand_volume if on_gas(fuel) else fuel_rate * sand_volume / 1000
