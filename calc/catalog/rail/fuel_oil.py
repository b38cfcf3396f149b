"""The heat needed to drain fuel oil from tank cars in winter, and to keep it warm in store."""

from calc.builder import TaskBuilder
from calc.catalog.rail._source import source
from calc.maths import exp
from calc.tables import Axis, Table
from calc.text import _

task = TaskBuilder(
    "rail-fuel-oil",
    title=_("Heating, draining and storing fuel oil"),
    statement=_(
        "In January, tank cars bring fuel oil to a servicing depot. The oil has cooled on the way "
        "and must be warmed before it will flow out. It is then held at the draining temperature "
        "in a storage tank, from which it is drawn evenly.\n\n"
        "Find the heat per tonne for warming and draining, and the heat per tonne and day that "
        "makes up for the tank's losses. Declare the oil's temperature on arrival, or leave it "
        "blank to take the estimate by Newton's law of cooling."
    ),
    source=source(2),
    assumptions=[
        _(
            "The merged cells of the data tables are read so: M-40 for last digits 1–5 and M-100 "
            "for 6–0; cars of 25 t for 1–3, 50 t for 4–6 and 60 t for 7–0; by the digit before, a "
            "bare tank for 1–3, an insulated one for 4–6 and an underground one for 7–0."
        ),
        _(
            "The manual gives no way to find the temperature on arrival, so it is the student's "
            "choice. The default is Newton cooling with the cooling number of formula (2.1)."
        ),
    ],
    misprints=[_("The grade printed as M-110 in the problem is M-100.")],
    questions={
        "grade": _("Why does M-100 need more heat to drain than M-40?"),
        "tank": _("How much would another kind of tank change the daily loss, and why?"),
    },
)

GRADES = {"m40": _("M-40"), "m100": _("M-100")}
TANKS = {"bare": _("Bare metal"), "insulated": _("Insulated"), "underground": _("Underground")}
DRAINING_TIME = Table(
    "draining_times",
    _("Time allowed for warming and draining"),
    "τ_d|τ_з|τ_сл",
    "h",
    [
        Axis.of(_("Grade of fuel oil"), GRADES),
        Axis.of(_("Season"), {"cold": _("15 September to 15 April"), "warm": _("Other months")}),
    ],
    [[6, 3], [10, 4]],
)
TANK_TRANSFER = Table(
    "tank_coefficients",
    _("Heat transfer coefficient of a storage tank"),
    "k",
    "W/(m²·K)",
    [Axis.of(_("Storage tank"), TANKS)],
    [6.96, 3.48, 0.31],
)

task.option("grade", _("Grade of fuel oil"), GRADES, assumed=True)
task.given("car_capacity", "m", "t", _("Capacity of a tank car"), vary=False, assumed=True)
task.given("cooling_factor", "K_c|K_ц", "1/m", _("Cooling factor of a tank car"), assumed=True)
task.given("drain_temp", "t_d|t_ц", "°C", _("Draining temperature"), assumed=True)
task.given("travel_time", "τ_t|τ_т", "h", _("Time on the way"))
task.given(
    "air_temp",
    "t_o|t_о",
    "°C",
    _("Outdoor air temperature"),
    high=lambda drain_temp: drain_temp - 5,
)
task.option("tank", _("Storage tank"), TANKS, assumed=True)
task.given("density", "ρ", "kg/m³", _("Density of fuel oil"), 990)
task.given("tank_area", "F", "m²", _("Surface of the tank"), 927)
task.given("tank_volume", "V", "m³", _("Volume of the tank"), 2150)
task.given(
    "ground_temp",
    "t_g|t_гр",
    "°C",
    _("Ground temperature"),
    5,
    high=lambda drain_temp: drain_temp,
    when=lambda tank: tank == "underground",
)


def cooled_temp(
    air_temp: float, drain_temp: float, cooling_factor: float, travel_time: float, density: float
) -> float:
    return air_temp + (drain_temp - air_temp) * exp(-(10 * cooling_factor * travel_time / density))


task.choice(
    "arrival_temp",
    "t_a|t_н",
    "°C",
    _("Temperature of the oil on arrival"),
    low=lambda air_temp: air_temp,
    high=lambda drain_temp: drain_temp - 5,
    default=cooled_temp,
    assumed=True,
)


@task.step("τ_d|τ_з|τ_сл", "h", _("Time for warming and draining"))
def draining_time(grade: str) -> float:
    return DRAINING_TIME(grade, "cold")


@task.step("Δt_d|Δt_з|Δt_сл", "K", _("Temperature rise of the oil"))
def temp_rise(drain_temp: float, arrival_temp: float) -> float:
    return drain_temp - arrival_temp


@task.step("φ", "1", _("Allowance for cooling while draining"))
def cooling_allowance(cooling_factor: float, draining_time: float, density: float) -> float:
    return 1 + 10 * cooling_factor * draining_time / density


@task.step("q_d|q_з|q_сл", "kJ/t", _("Heat for warming and draining"))
def draining_heat(temp_rise: float, cooling_allowance: float) -> float:
    return 1885.5 * temp_rise * cooling_allowance


@task.step("k", "W/(m²·K)", _("Heat transfer coefficient of the tank"))
def tank_coefficient(tank: str) -> float:
    return TANK_TRANSFER(tank)


@task.step("Δt_s|Δt_зб|Δt_хр", "K", _("Temperature of the stored oil above its surroundings"))
def storage_difference(tank: str, drain_temp: float, air_temp: float, ground_temp: float) -> float:
    return drain_temp - (ground_temp if tank == "underground" else air_temp)


@task.step("q_s|q_зб|q_хр", "kJ/(t·day)", _("Heat to make up for losses in store"))
def storage_heat(
    tank_area: float,
    tank_coefficient: float,
    density: float,
    tank_volume: float,
    storage_difference: float,
) -> float:
    return 70932 * (tank_area * tank_coefficient / (density * tank_volume)) * storage_difference
