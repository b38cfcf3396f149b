"""Choosing water air heaters for a barn that is heated by its supply air."""

from calc.builder import TaskBuilder
from calc.catalog.supply import _air_heater_tables as tables
from calc.catalog.supply._heating import TWO_DECIMALS, add_air_temps, add_water_temps
from calc.catalog.supply._source import section, source
from calc.maths import ln, num
from calc.text import _
from calc.tolerance import Tolerance

task = TaskBuilder(
    "supply-barn-air-heater",
    title=_("Air heaters for a barn"),
    statement=_(
        "A barn is heated by its supply air, which water air heaters warm from the outdoor "
        "temperature to well above that of the room.\n\n"
        "Find the heaters' duty, the water flow and the product kF that they need. Find the free "
        "sections that give the air a mass velocity of 4–12 kg/(m²·s) and the water a speed of "
        "0.25–1 m/s. Choose the model, size and number of heaters, and how air and water pass "
        "through them. Then check your choice: is its surface enough, and what reserve of output "
        "does it have?"
    ),
    source=source(6, section("6.4")),
    assumptions=[
        _(
            "The chart of transfer units is missing from the manual, which reads 0.9 from it. Here "
            "the student may take any value within 15 % of that for counterflow."
        )
    ],
    misprints=[
        _("The specific heat of air is stated as 100 J/(kg·K). The calculation uses 1000."),
        _(
            "Steps 16–22 of the example contradict their own inputs: they take a size 11 that "
            "table 6 lacks, the air's flow for the water's, and a mass velocity of 9 for 5.79."
        ),
        _(
            "The manual says that heaters in parallel have the surface of one. Their surfaces add "
            "up. Both are accepted."
        ),
        _(
            "The example's mean air temperature ends at the room's temperature, not the supply "
            "air's. Both are accepted."
        ),
        _(
            "The formula for the reserve compares the output with the heating power, and the "
            "example with the heaters' duty. Both are accepted."
        ),
    ],
    remarks=[
        _(
            "The ranges of mass velocity and water speed are those of the manual's example. Its "
            "description of the method has 7–10 kg/(m²·s) and 0.2–0.5 m/s."
        ),
        _("A choice that turns out too small costs no marks, provided that the student says so."),
    ],
    questions={
        "connection": _("When are air heaters set in series for the air, and when in parallel?"),
        "velocity": _("What is gained and what is lost by a higher mass velocity of the air?"),
        "reserve": _(
            "The reserve should be 15–20 %. What would you change in your choice to reach that?"
        ),
    },
)

CONNECTIONS = {"series": _("In series"), "parallel": _("In parallel")}
# The manual takes the air's flow in kg/s to one decimal.
ROUNDED_FLOW = Tolerance(relative=0.025)

task.given("airflow", "L|L_в", "m³/h", _("Design airflow"), low=1)
task.given("heating_power", "Q_h|Q_оп|Q_от", "kJ/h", _("Heating power"), low=1)
add_air_temps(task, "t_in|t_в", "t_1")
add_water_temps(task, "t_w1", "t_w2")
task.given("air_density", "ρ", "kg/m³", _("Density of air"), 1.2, low=0.5)
task.given("air_heat_capacity", "C_p", "kJ/(kg·K)", _("Specific heat of air"), 1, low=0.5)
task.given("water_heat_capacity", "C_w", "kJ/(kg·K)", _("Specific heat of water"), 4.19, low=1)


@task.step("G", "kg/h", _("Mass flow of air"))
def air_mass_flow(airflow: float, air_density: float) -> float:
    return airflow * air_density


@task.step("Q_v|Q_пов|Q_возд", "kJ/h", _("Heat to warm the fresh air"))
def ventilation_heat(
    air_mass_flow: float, air_heat_capacity: float, indoor_temp: float, design_temp: float
) -> float:
    return air_mass_flow * air_heat_capacity * (indoor_temp - design_temp)


@task.step("t_2", "°C", _("Temperature of the supply air"))
def supply_air_temp(
    indoor_temp: float, heating_power: float, air_mass_flow: float, air_heat_capacity: float
) -> float:
    return indoor_temp + heating_power / (air_mass_flow * air_heat_capacity)


@task.step("Q_d|Q_т", "kJ/h", _("Duty of the air heaters"))
def heater_duty(ventilation_heat: float, heating_power: float) -> float:
    return ventilation_heat + heating_power


@task.step("G_w", "kg/h", _("Mass flow of water"))
def water_flow(
    heater_duty: float, water_heat_capacity: float, design_supply: float, design_return: float
) -> float:
    return heater_duty / (water_heat_capacity * (design_supply - design_return))


@task.step("B|Б", "1", _("Ratio of the heat capacities of the two flows"), tolerance=TWO_DECIMALS)
def capacity_ratio(
    air_mass_flow: float, air_heat_capacity: float, water_flow: float, water_heat_capacity: float
) -> float:
    return air_mass_flow * air_heat_capacity / (water_flow * water_heat_capacity)


@task.step("E_t", "1", _("Temperature effectiveness"), tolerance=TWO_DECIMALS)
def effectiveness(supply_air_temp: float, design_temp: float, design_supply: float) -> float:
    return (supply_air_temp - design_temp) / (design_supply - design_temp)


task.require(
    "heating_power",
    lambda supply_air_temp, design_supply: supply_air_temp < design_supply,
    _("The air would have to be hotter than the water that heats it."),
)
task.require(
    "design_return",
    lambda capacity_ratio: capacity_ratio < 1,
    _("The method holds only where the water cools by less than the air warms."),
)


@task.step("N_c|N_пр", "1", _("Transfer units in counterflow"))
def counterflow_units(capacity_ratio: float, effectiveness: float) -> float:
    return ln((1 - capacity_ratio * effectiveness) / (1 - effectiveness)) / (1 - capacity_ratio)


task.choice(
    "transfer_units",
    "N_t",
    "1",
    _("Number of transfer units"),
    low=lambda counterflow_units: 0.85 * counterflow_units,
    high=lambda counterflow_units: 1.15 * counterflow_units,
    default=lambda counterflow_units: counterflow_units,
    assumed=True,
)


@task.step("kF", "W/K", _("Product of coefficient and surface needed"), tolerance=ROUNDED_FLOW)
def needed_conductance(
    transfer_units: float, air_mass_flow: float, air_heat_capacity: float
) -> float:
    return transfer_units * air_mass_flow * air_heat_capacity / 3.6


@task.step("f_min", "m²", _("Least free section for air"), tolerance=ROUNDED_FLOW)
def least_air_section(air_mass_flow: float) -> float:
    return air_mass_flow / (num(3600) * 12)


@task.step("f_max", "m²", _("Greatest free section for air"), tolerance=ROUNDED_FLOW)
def most_air_section(air_mass_flow: float) -> float:
    return air_mass_flow / (num(3600) * 4)


@task.step("f_w min", "m²", _("Least free section for water"), tolerance=ROUNDED_FLOW)
def least_water_section(water_flow: float) -> float:
    return water_flow / (num(3600) * 1000 * 1)


@task.step("f_w max", "m²", _("Greatest free section for water"), tolerance=ROUNDED_FLOW)
def most_water_section(water_flow: float) -> float:
    return water_flow / (num(3600) * 1000 * 0.25)


task.choice("heater_model", "", "1", _("Model of air heater"), among=tables.MODELS, default="k4vp")
task.choice(
    "heater_size",
    "№",
    "1",
    _("Size number of the air heater"),
    among=tables.SIZES,
    whole=True,
    default=10,
)
task.choice("heaters", "z", "1", _("Number of air heaters"), low=1, high=8, whole=True, default=2)
task.choice("air_connection", "", "1", _("Connection for air"), among=CONNECTIONS, default="series")
task.choice(
    "water_connection", "", "1", _("Connection for water"), among=CONNECTIONS, default="parallel"
)


@task.step("F", "m²", _("Heating surface installed"))
def installed_area(heaters: float, heater_size: float, heater_model: str) -> float:
    return heaters * tables.SURFACE(heater_size, heater_model)


@task.also_accept(
    _(
        "Accepted: the surface of one heater, as the manual says of heaters in parallel. In fact "
        "their surfaces add up."
    ),
    when=lambda air_connection: air_connection == "parallel",
)
def area_of_one(heater_size: float, heater_model: str) -> float:
    return tables.SURFACE(heater_size, heater_model)


@task.step("f", "m²", _("Free section for air"))
def air_section(air_connection: str, heaters: float, heater_size: float) -> float:
    one = tables.AIR_SECTION(heater_size)
    return heaters * one if air_connection == "parallel" else one


@task.step("f_w", "m²", _("Free section for water"))
def water_section(
    water_connection: str, heaters: float, heater_size: float, heater_model: str
) -> float:
    one = tables.WATER_SECTION(heater_size, heater_model)
    return heaters * one if water_connection == "parallel" else one


@task.step(
    "(Vρ)", "kg/(m²·s)", _("Mass velocity of the air in the heaters"), tolerance=ROUNDED_FLOW
)
def mass_velocity(air_mass_flow: float, air_section: float) -> float:
    return air_mass_flow / (3600 * air_section)


@task.step("W", "m/s", _("Speed of the water in the tubes"), tolerance=Tolerance(0.02, 0.005))
def water_speed(water_flow: float, water_section: float) -> float:
    return water_flow / (num(3600) * 1000 * water_section)


for key, table in tables.TRANSFER_LAW.items():
    task.definition(table.notation, "1", table.title, key=key)(tables.by_model(table))


@task.step("k", "W/(m²·K)", _("Heat transfer coefficient of the air heaters"))
def transfer_coefficient(
    transfer_factor: float,
    mass_velocity: float,
    air_exponent: float,
    water_speed: float,
    water_exponent: float,
) -> float:
    air: float = mass_velocity**air_exponent
    water: float = water_speed**water_exponent
    return transfer_factor * air * water


@task.step("F_n|F_н", "m²", _("Heating surface needed"))
def needed_area(needed_conductance: float, transfer_coefficient: float) -> float:
    return needed_conductance / transfer_coefficient


@task.yes_no(_("Is the installed surface enough?"))
def area_ok(installed_area: float, needed_area: float) -> bool:
    return installed_area >= needed_area


@task.step("t_w^m|t_ср^т", "°C", _("Mean temperature of the water"))
def mean_water_temp(design_supply: float, design_return: float) -> float:
    return (design_supply + design_return) / 2


@task.step("t_a^m|t_ср^п|t_ср^в", "°C", _("Mean temperature of the air"))
def mean_air_temp(design_temp: float, supply_air_temp: float) -> float:
    return (design_temp + supply_air_temp) / 2


@task.also_accept(
    _(
        "Accepted: the mean of the outdoor and room temperatures, as in the manual's example. The "
        "air really leaves the heaters warmer."
    )
)
def mean_up_to_room(design_temp: float, indoor_temp: float) -> float:
    return (design_temp + indoor_temp) / 2


@task.step("Q_out|Q_к", "kJ/h", _("Output of the chosen air heaters"))
def heater_output(
    transfer_coefficient: float, installed_area: float, mean_water_temp: float, mean_air_temp: float
) -> float:
    return 3.6 * transfer_coefficient * installed_area * (mean_water_temp - mean_air_temp)


@task.step("Δ", "%", _("Reserve of output"), tolerance=Tolerance(relative=0.01, absolute=0.2))
def reserve(heater_output: float, heater_duty: float) -> float:
    return (heater_output - heater_duty) / heater_duty * 100


task.also_accept(
    _(
        "Accepted: the reserve over the heating power, as the manual's formula has it. The heaters "
        "must also warm the fresh air."
    ),
    uses={"heater_duty": "heating_power"},
)(reserve)
