"""The normative losses of a two-pipe heat network, through its insulation and with leaks."""

from calc.builder import TaskBuilder
from calc.catalog.saving._source import season_length, source
from calc.maths import Vector, num, total
from calc.properties.water import WATER_DENSITY
from calc.quantities import Rows
from calc.tables import Axis, Table
from calc.text import _
from calc.tolerance import Tolerance

task = TaskBuilder(
    "saving-network-loss",
    title=_("Normative losses of a heat network"),
    statement=_(
        "A two-pipe water network, built before 1990 and never tested, runs in closed ducts. It "
        "works 350 days a year, and has sections of six diameters.\n\n"
        "Find its normative heat losses over the heating season: those through the insulation, "
        "and those with the water that leaks out. Fittings and supports add 20 % to the loss of "
        "pipes under 150 mm, and 15 % to that of the others."
    ),
    source=source(2),
    misprints=[
        _(
            "The text under formula (2.8) lists the seasons in the opposite order to the "
            "temperatures. Cold water is at 5 °C in the heating season and 15 °C outside it. "
            "The other order is accepted too."
        ),
        _(
            "The water's density is defined once at the mean weighted by b, and once at the plain "
            "mean of supply and return. Both are accepted."
        ),
        _("The hourly losses (2.2) and (2.3) are labelled Gcal. They are in Gcal/h."),
    ],
    remarks=[
        _(
            "The manual scales the leak by the season's length in (2.6), (2.9) and again in "
            "(2.10), which understates the loss with leaks. The task follows the manual."
        )
    ],
    questions={
        "largest": _("Which section loses the most heat, and why that one?"),
        "measures": _("What would cut this network's losses most, and by roughly how much?"),
    },
)

SECTIONS = Rows("sections", _("Section"))
DIAMETERS = Axis(_("Outer diameter"), [76, 108, 159, 219, 273, 377], "D|D_з|D_н", "mm", "exact")
DIFFERENCE = _("Yearly mean difference between water and soil")
LOSS_NORM = Table(
    "duct_loss_norms",
    _("Norms of heat loss for two pipes in a closed duct"),
    "q_n|q_із.н|q_из.н",
    "kcal/(h·m)",
    [DIAMETERS, Axis(DIFFERENCE, [52.5, 65], "Δt|Δt_ср.р|Δt_ср.год", "K")],
    [[64, 74], [76, 88], [94, 107], [113, 130], [132, 150], [164, 183]],
)
SPECIFIC_VOLUME = Table(
    "pipe_volumes",
    _("Water in a kilometre of pipe"),
    "v",
    "m³/km",
    [DIAMETERS],
    [3.9, 8, 18, 34, 53, 101],
)
TENTH = Tolerance(absolute=0.1)

task.given(
    "diameter", "D|D_з|D_н", "mm", _("Outer diameter"), [377, 273, 219, 159, 108, 76], rows=SECTIONS
)
task.given("length", "L", "m", _("Length"), rows=SECTIONS)
season_length(task, "n")
task.given("supply_temp", "τ_1|τ_1ср.р|τ_1ср.год", "°C", _("Supply water, yearly mean"))
task.given("return_temp", "τ_2|τ_2ср.р|τ_2ср.год", "°C", _("Return water, yearly mean"))
task.given("soil_temp", "t_soil|t_гр.ср.р|t_гр.ср.год", "°C", _("Soil, yearly mean"), 5)
task.given("season_supply_temp", "τ_1s|τ_1ср.оп", "°C", _("Supply water, season's mean"), 89.2)
task.given("season_return_temp", "τ_2s|τ_2ср.оп", "°C", _("Return water, season's mean"), 55)
task.given("season_soil_temp", "t_soil.s|t_гр.ср.оп", "°C", _("Soil, season's mean"), 4)
task.given("leak_rate", "a", "%/h", _("Allowed leak, as a share of the volume"), 0.25)
task.given("winter_cold_temp", "t_c.s|t_х.о", "°C", _("Cold water in the heating season"), 5)
task.given("summer_cold_temp", "t_c.off|t_х.но", "°C", _("Cold water outside the season"), 15)
task.given("heat_capacity", "c", "kcal/(kg·K)", _("Specific heat of water"), 1)
task.require(
    "return_temp",
    lambda return_temp, supply_temp: return_temp < supply_temp,
    _("the return must be colder than the supply."),
)
task.choice(
    "supply_leak_share",
    "b",
    "1",
    _("Share of the leak that is from the supply pipe"),
    low=0.5,
    high=0.75,
    default=0.75,
)


@task.step("Δt|Δt_ср.р|Δt_ср.год", "K", DIFFERENCE, tolerance=TENTH)
def mean_difference(supply_temp: float, return_temp: float, soil_temp: float) -> float:
    return (supply_temp + return_temp) / 2 - soil_temp


@task.step("q_n|q_із.н|q_из.н", "kcal/(h·m)", _("Loss per metre of route"), rows=SECTIONS)
def specific_loss(diameter: float, mean_difference: float) -> float:
    return LOSS_NORM(diameter, mean_difference)


@task.definition("β", "1", _("Factor for fittings and supports"), rows=SECTIONS)
def local_factor(diameter: float) -> float:
    return 1.2 if diameter < 150 else 1.15


@task.step("Q_s|Q_діл|Q_уч", "kcal/h", _("Hourly loss of the section"), rows=SECTIONS)
def section_loss(specific_loss: float, length: float, local_factor: float) -> float:
    return specific_loss * length * local_factor


@task.step("Q_year|Q_із.н.р|Q_из.н.год", "Gcal/h", _("Hourly loss in yearly mean conditions"))
def hourly_loss(section_loss: Vector) -> float:
    return total(section_loss) * 1e-6


@task.step("Q_season|Q_із.н.оп|Q_из.н.оп", "Gcal/h", _("Hourly loss in the heating season"))
def season_hourly_loss(
    hourly_loss: float,
    season_supply_temp: float,
    season_return_temp: float,
    season_soil_temp: float,
    supply_temp: float,
    return_temp: float,
    soil_temp: float,
) -> float:
    in_season = season_supply_temp + season_return_temp - 2 * season_soil_temp
    return hourly_loss * in_season / (supply_temp + return_temp - 2 * soil_temp)


@task.step("Q", "Gcal", _("Loss through the insulation over the season"), yearly=True)
def insulation_loss(season_hourly_loss: float, season_length: float) -> float:
    return season_hourly_loss * 24 * season_length


@task.step("V_s|V_діл|V_уч", "m³", _("Water in one pipe of the section"), rows=SECTIONS)
def pipe_volume(diameter: float, length: float) -> float:
    return SPECIFIC_VOLUME(diameter) * length / 1000


@task.step("V", "m³", _("Volume of the network"))
def network_volume(pipe_volume: Vector) -> float:
    return 2 * total(pipe_volume)


@task.step("G_leak|G_вит.н|G_ут.н", "m³/h", _("Seasonal norm of leakage"))
def leak_flow(leak_rate: float, network_volume: float, season_length: float) -> float:
    return leak_rate * network_volume * season_length / (num(100) * 350)


@task.step("V_leak|V_вит|V_ут", "m³", _("Water lost over the season"), yearly=True)
def leaked_volume(leak_flow: float, season_length: float) -> float:
    return leak_flow * 24 * season_length


@task.step("t_c|t_х", "°C", _("Cold water, yearly mean"), tolerance=TENTH)
def cold_water_temp(
    summer_cold_temp: float, winter_cold_temp: float, season_length: float
) -> float:
    return (summer_cold_temp * (350 - season_length) + winter_cold_temp * season_length) / 350


@task.also_accept(
    _("You took the warmer cold water for the heating season, as the manual's text does.")
)
def seasons_swapped(
    summer_cold_temp: float, winter_cold_temp: float, season_length: float
) -> float:
    return (winter_cold_temp * (350 - season_length) + summer_cold_temp * season_length) / 350


@task.step("τ_leak|τ_вит|τ_ут", "°C", _("Mean temperature of the leaking water"))
def leak_temp(supply_leak_share: float, supply_temp: float, return_temp: float) -> float:
    return supply_leak_share * supply_temp + (1 - supply_leak_share) * return_temp


@task.step("ρ", "kg/m³", _("Density of water"), tolerance=Tolerance(absolute=2))
def water_density(supply_temp: float, return_temp: float) -> float:
    return WATER_DENSITY((supply_temp + return_temp) / 2)


@task.also_accept(_("You took the density at the mean temperature weighted by b."))
def density_of_leak(leak_temp: float) -> float:
    return WATER_DENSITY(leak_temp)


@task.step("Q_leak|Q_вит.н|Q_у.н", "Gcal", _("Yearly loss with leaks"), yearly=True)
def annual_leak_loss(
    leak_flow: float,
    water_density: float,
    heat_capacity: float,
    leak_temp: float,
    cold_water_temp: float,
    season_length: float,
) -> float:
    hourly = leak_flow * water_density * heat_capacity * (leak_temp - cold_water_temp)
    return hourly * 24 * season_length * 1e-6


@task.step("Q_leak.s|Q_оп", "Gcal", _("Loss with leaks over the season"), yearly=True)
def season_leak_loss(annual_leak_loss: float, season_length: float) -> float:
    return annual_leak_loss * season_length / 350


@task.step(
    "Q_Σ", "Gcal", _("Normative losses over the season"), tolerance=Tolerance(0.005), yearly=True
)
def total_loss(insulation_loss: float, season_leak_loss: float) -> float:
    return insulation_loss + season_leak_loss
