"""A boiler house's yearly output, the use of its capacity, and its fuel rates."""

from calc.builder import TaskBuilder
from calc.catalog.saving._source import outdoor_temps, season_length, source
from calc.maths import num
from calc.text import _

task = TaskBuilder(
    "saving-boiler-economics",
    title=_("Yearly figures of a boiler house"),
    statement=_(
        "A gas boiler house with identical boilers serves a district's heating, ventilation and "
        "hot water. Hot water is supplied on 350 days of the year.\n\n"
        "Find the heat that the district takes and the house produces in a year, the hours for "
        "which its installed power is used, and the coal equivalent (29.3 MJ/kg) and gas spent "
        "on each gigajoule and gigacalorie sent out. One calorie is 4.1868 J."
    ),
    source=source(4),
    assumptions=[
        _(
            "The manual leaves the indoor temperature and the design temperature for ventilation "
            "to a handbook, so they are the student's choice."
        )
    ],
    misprints=[
        _("Formula (4.3) is introduced as ventilation, but gives the heat for heating."),
        _("Formulas (4.4) and (4.5) write the mean ventilation load with the symbol for heating."),
        _("The 350 in formula (4.6) is called hours. It is days."),
        _("Formula (4.11) is labelled kg/GJ. The fuel is gas, and the result is in m³/GJ."),
    ],
    remarks=[
        _(
            "In table 4.1 the winter hot-water load doubles from variant 20 on, while the summer "
            "load doesn't. It is kept as printed."
        ),
        _("The last column of table 4.1 serves for both own needs and the network."),
    ],
    questions={
        "utilisation": _("What do the hours of use say about the size of this boiler house?"),
        "fuel_rate": _("Which of the three efficiencies would you raise first, and how?"),
    },
)

task.given("boilers", "n", "1", _("Number of boilers"), 3, whole=True, low=1)
task.given("boiler_power", "N_b|N_к", "MW", _("Rated output of a boiler"))
task.given("design_heating", "Q_h^max|Q_о^max", "MW", _("Peak heating load"))
task.given("design_ventilation", "Q_v^max|Q_в^max", "MW", _("Peak ventilation load"))
task.given("winter_hot_water", "Q_hw^w|Q_h^з", "MW", _("Mean hot-water load in the heating season"))
task.given("summer_hot_water", "Q_hw^s|Q_h^л", "MW", _("Mean hot-water load outside the season"))
task.given("heating_value", "Q_net|Q_н^р", "MJ/m³", _("Net heating value of the gas"))
task.given("gross_efficiency", "η_gross|η_бр", "%", _("Gross efficiency"), high=100)
task.given("own_needs_efficiency", "η_own|η_вп|η_сн", "%", _("Heat left after own needs"), high=100)
task.given("network_efficiency", "η_net|η_втр|η_пот", "%", _("Heat kept in the network"), high=100)
outdoor_temps(task, "t_o|t_о", "t_mean|t_ср.о")
season_length(task, "n_0")
task.given("ventilation_hours", "z", "h", _("Hours of ventilation a day"), 16, high=24)

task.choice("indoor_temp", "t_in|t_в", "°C", _("Indoor temperature"), low=18, high=20, default=18)
task.choice(
    "ventilation_design_temp",
    "t_vent|t_вент",
    "°C",
    _("Design outdoor temperature for ventilation"),
    low=lambda design_temp: design_temp,
    high=lambda season_temp: season_temp,
    default=lambda design_temp: design_temp,
)


@task.step("N_inst|N_вст|N_уст", "MW", _("Installed power"))
def installed_power(boiler_power: float, boilers: float) -> float:
    return boiler_power * boilers


@task.step("Q_h^mean|Q_о^ср", "MW", _("Mean heating load"))
def mean_heating(
    design_heating: float, indoor_temp: float, season_temp: float, design_temp: float
) -> float:
    return design_heating * (indoor_temp - season_temp) / (indoor_temp - design_temp)


@task.step("Q_h^year|Q_о^річ|Q_о^год", "GJ", _("Heat for heating in a year"), yearly=True)
def annual_heating(mean_heating: float, season_length: float) -> float:
    return num(24) * 3.6 * mean_heating * season_length


@task.step("Q_v^mean|Q_в^ср", "MW", _("Mean ventilation load"))
def mean_ventilation(
    design_ventilation: float,
    indoor_temp: float,
    season_temp: float,
    ventilation_design_temp: float,
) -> float:
    return (
        design_ventilation * (indoor_temp - season_temp) / (indoor_temp - ventilation_design_temp)
    )


@task.step("Q_v^year|Q_в^річ|Q_в^год", "GJ", _("Heat for ventilation in a year"), yearly=True)
def annual_ventilation(
    mean_ventilation: float, season_length: float, ventilation_hours: float
) -> float:
    return 3.6 * mean_ventilation * season_length * ventilation_hours


@task.step("Q_hw^year|Q_ГВП^річ|Q_ГВС^год", "GJ", _("Heat for hot water in a year"), yearly=True)
def annual_hot_water(
    winter_hot_water: float, summer_hot_water: float, season_length: float
) -> float:
    winter, summer = winter_hot_water * season_length, summer_hot_water * (350 - season_length)
    return num(24) * 3.6 * (winter + summer)


@task.step("Q^year|Q^річ|Q^год", "GJ", _("Heat taken by consumers in a year"), yearly=True)
def annual_demand(
    annual_heating: float, annual_ventilation: float, annual_hot_water: float
) -> float:
    return annual_heating + annual_ventilation + annual_hot_water


@task.step("Q_prod^year|Q_вир^річ|Q_выр^год", "GJ", _("Heat produced in a year"), yearly=True)
def annual_production(
    annual_demand: float, own_needs_efficiency: float, network_efficiency: float
) -> float:
    return annual_demand * 1e4 / (own_needs_efficiency * network_efficiency)


@task.step("h|h_р|h_г", "h", _("Hours of use of the installed power"), yearly=True)
def utilisation_hours(annual_production: float, installed_power: float) -> float:
    return annual_production / (3.6 * installed_power)


@task.step("b_ce|b_у.п|b_у.т", "kg ce/GJ", _("Coal equivalent per gigajoule sent out"))
def fuel_rate(
    gross_efficiency: float, own_needs_efficiency: float, network_efficiency: float
) -> float:
    return 34.12e6 / (gross_efficiency * own_needs_efficiency * network_efficiency)


@task.step("b′_ce|b′_у.п|b′_у.т", "kg ce/Gcal", _("Coal equivalent per gigacalorie sent out"))
def fuel_rate_gcal(fuel_rate: float) -> float:
    return fuel_rate * 4.1868


@task.step("b_gas|b_н.п|b_н.т", "m³/GJ", _("Gas per gigajoule sent out"))
def gas_rate(fuel_rate: float, heating_value: float) -> float:
    return fuel_rate * 29.3 / heating_value


@task.step("b′_gas|b′_н.п|b′_н.т", "m³/Gcal", _("Gas per gigacalorie sent out"))
def gas_rate_gcal(gas_rate: float) -> float:
    return gas_rate * 4.1868
