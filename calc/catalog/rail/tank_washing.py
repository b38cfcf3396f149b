"""The heat norm for steaming and washing a tank car in winter."""

from calc.builder import TaskBuilder
from calc.catalog.rail._source import source
from calc.quantities import Rows
from calc.text import _

task = TaskBuilder(
    "rail-tank-washing",
    title=_("Heat to steam and wash a tank car"),
    statement=_(
        "A washing station cleans four-axle tank cars in a closed shed. How long a car is steamed "
        "and washed depends on what it carried and what it will carry next: light or dark oil "
        "products. In winter, the cold car itself must be warmed as well.\n\n"
        "Find the winter heat norm per car for each of the three treatments."
    ),
    source=source(3),
    misprints=[_("The extra heat in winter is once labelled GW per car. It is in GJ per car.")],
    questions={
        "largest": _("Which operation takes most of the heat, and how could it be cut?"),
        "winter": _("What is the extra heat in winter spent on?"),
    },
)

TREATMENTS = Rows(
    "treatments",
    _("Treatment"),
    [_("Light to light"), _("Dark to light, or for repair"), _("Dark to dark")],
)

task.given("steam_pressure", "P_s|P_п", "MPa", _("Steam pressure"), vary=False)
task.given("steam_factor", "α", "1", _("Correction for steam pressure"))
task.given("water_pressure", "P_w|P_в", "MPa", _("Water pressure"), vary=False)
task.given("water_factor", "β", "1", _("Correction for water pressure"))
task.given("outdoor_temp", "t_o|t_з|t_н", "°C", _("Outdoor air temperature"))
task.given("shed_temp", "t_shed|t_зе|t_зэ", "°C", _("Air temperature in the shed"))
task.given("base_steaming_power", "q′_s|q′_пр", "GW", _("Heat for steaming at 0.5 MPa"), 0.593e-3)
task.given("water_flow", "G", "kg/s", _("Water flow of the washer at 0.7 MPa"), 3.83)
task.given("cold_water_temp", "t_in|t_вх", "°C", _("Water entering the heater"), 5)
task.given(
    "hot_water_temp",
    "t_out|t_вих|t_вых",
    "°C",
    _("Water leaving the heater"),
    80,
    low=lambda cold_water_temp: cold_water_temp,
)
task.given("steaming_time", "τ_s|τ_пр", "min", _("Steaming time"), [15, 35, 33], rows=TREATMENTS)
task.given("washing_time", "τ_w|τ_м", "min", _("Washing time"), [0, 32, 0], rows=TREATMENTS)


@task.step("q_s|q_пр", "GW", _("Rate of heat use in steaming"))
def steaming_power(base_steaming_power: float, steam_factor: float) -> float:
    return base_steaming_power * steam_factor


@task.step("q_w|q_м", "GW", _("Rate of heat use in washing"))
def washing_power(
    water_flow: float, water_factor: float, hot_water_temp: float, cold_water_temp: float
) -> float:
    return water_flow * 4.19e-6 * water_factor * (hot_water_temp - cold_water_temp)


@task.step("Q_winter|Q_зим", "GJ", _("Extra heat in winter"), rows=TREATMENTS)
def winter_heat(
    outdoor_temp: float, shed_temp: float, steaming_time: float, washing_time: float
) -> float:
    return (
        4818 * (20 - outdoor_temp) + 14.7 * (20 - shed_temp) * (steaming_time + washing_time)
    ) * 1e-6


@task.step("Q_car|Q_ц", "GJ", _("Heat norm per car"), rows=TREATMENTS)
def car_heat(
    steaming_time: float,
    steaming_power: float,
    washing_time: float,
    washing_power: float,
    winter_heat: float,
) -> float:
    return 60 * steaming_time * steaming_power + 60 * washing_time * washing_power + winter_heat
