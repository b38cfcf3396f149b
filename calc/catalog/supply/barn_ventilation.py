"""The supply fan and the exhaust shafts of a barn."""

from calc.builder import TaskBuilder
from calc.catalog.supply._heating import TWO_DECIMALS
from calc.catalog.supply._source import section, source
from calc.maths import ceil, num, sqrt
from calc.text import _
from calc.tolerance import Tolerance

task = TaskBuilder(
    "supply-barn-ventilation",
    title=_("Fan and exhaust shafts of a barn"),
    statement=_(
        "A fan drives fresh air through air heaters and along a rectangular duct with bends, a "
        "mesh and side outlets. Stale air leaves by natural draught, through square shafts in the "
        "roof.\n\n"
        "Find the fan's flow and pressure. Bring the pressure and the design airflow to standard "
        "conditions (20 °C), and find the motor's power and the fan's speed. Then choose a size of "
        "shaft and find how many the barn needs."
    ),
    source=source(6, section("6.3")),
    misprints=[
        _(
            "The outlets' discharge coefficient is written as 0.35 in the calculation. The result "
            "comes from the stated 0.65."
        ),
        _(
            "The standard pressure and flow, 1830.9 Pa and 12519 m³/h, are 1 % above what their "
            "own numbers give, so the motor is 9.7 kW for 9.5."
        ),
        _(
            "The three shafts come from a section of 0.55 m², which none of the standard sides "
            "gives."
        ),
    ],
    remarks=[
        _(
            "The manual rounds the equivalent diameter to 0.44 m, which adds 1 % to the friction "
            "loss."
        ),
        _(
            "The motor is sized for the design airflow, without the fan's 10 % reserve, as in the "
            "manual."
        ),
        _(
            "The example's duct would carry its air at 17 m/s, not the stated 10. In the other "
            "variants the duct fits the speed."
        ),
    ],
    questions={
        "largest": _("Which loss of pressure is the largest, and how would you reduce it?"),
        "standard": _(
            "Why are the pressure and the flow brought to standard conditions before a fan is "
            "chosen?"
        ),
        "draught": _(
            "What drives the air up the shafts, and what becomes of the draught in summer?"
        ),
    },
)

task.given("airflow", "L|L_в", "m³/h", _("Design airflow"))
task.given("duct_width", "a", "m", _("Width of the duct"), low=0.05, vary=False)
task.given("duct_height", "b", "m", _("Height of the duct"), low=0.05, vary=False)
task.given("duct_length", "l", "m", _("Length of the duct"))
task.given("air_speed", "ω", "m/s", _("Air speed in the duct"))
task.given("friction_factor", "λ", "1", _("Friction factor"))
task.given("air_density", "ρ", "kg/m³", _("Density of air"), 1.2, low=0.5)
task.given("bends", "n_b|n_кол", "1", _("Number of bends"), whole=True)
task.given("bend_coefficient", "ξ_b|ξ_кол", "1", _("Loss coefficient of a bend"), 1.3)
task.given("mesh_coefficient", "ξ_m|ξ_с", "1", _("Loss coefficient of the mesh"), 0.1)
task.given("outlets", "n_o|n_отв", "1", _("Number of side outlets"), whole=True, low=1)
task.given("outlet_coefficient", "ξ_o|ξ_отв", "1", _("Loss coefficient of a side outlet"), 1.7)
task.given("outlet_speed", "ω_out|ω_вих|ω_вых", "m/s", _("Air speed in the outlets"))
task.given("discharge_coefficient", "μ", "1", _("Discharge coefficient"), 0.65, low=0.1, high=1)
task.given("heaters", "n_h|n_к", "1", _("Number of air heaters in series"), 2, whole=True)
task.given("mass_velocity", "(Vρ)", "kg/(m²·s)", _("Mass velocity of the air in the heaters"))
task.given("supply_air_temp", "t", "°C", _("Temperature of the supply air"))
task.given("motor_reserve", "k", "1", _("Reserve factor of the motor"), 1.15, low=1)
task.given("fan_efficiency", "η_f|η_в", "1", _("Efficiency of the fan"), 0.77, low=0.1, high=1)
task.given("drive_efficiency", "η_d|η_п", "1", _("Efficiency of the drive"), 0.98, low=0.1, high=1)
task.given("fan_number", "№", "1", _("Size number of the fan"), low=1, vary=False)
task.given("fan_constant", "A", "rpm", _("Speed coefficient from the fan's chart"))
task.given("shaft_height", "h", "m", _("Height of the shafts"), low=0.5)
task.given("indoor_temp", "t_in|t_в", "°C", _("Indoor air temperature"), 10)
task.given("ventilation_temp", "t_v|t_н^в", "°C", _("Design outdoor temperature for ventilation"))
task.require(
    "ventilation_temp",
    lambda indoor_temp, ventilation_temp: ventilation_temp < indoor_temp,
    _("The shafts draw only when it is colder outdoors than in the barn."),
)


@task.step("V", "m³/h", _("Flow of the fan"))
def fan_flow(airflow: float) -> float:
    return 1.1 * airflow


@task.step("d", "m", _("Equivalent diameter of the duct"), tolerance=TWO_DECIMALS)
def equivalent_diameter(duct_width: float, duct_height: float) -> float:
    return 2 * duct_width * duct_height / (duct_width + duct_height)


@task.step("H_dyn|H_д", "Pa", _("Dynamic pressure in the duct"))
def dynamic_pressure(air_density: float, air_speed: float) -> float:
    return air_density * air_speed**2 / 2


@task.step("H_fr|H_тр", "Pa", _("Pressure lost to friction"), tolerance=Tolerance(relative=0.015))
def friction_loss(
    friction_factor: float, duct_length: float, equivalent_diameter: float, dynamic_pressure: float
) -> float:
    return friction_factor * (duct_length / equivalent_diameter) * dynamic_pressure


@task.step("Σξ", "1", _("Sum of the local loss coefficients"))
def local_coefficient(
    bends: float,
    bend_coefficient: float,
    mesh_coefficient: float,
    outlets: float,
    outlet_coefficient: float,
) -> float:
    return bends * bend_coefficient + mesh_coefficient + outlets * outlet_coefficient


@task.step("H_loc|H_м.о|H_м.с", "Pa", _("Pressure lost in local resistances"))
def local_loss(local_coefficient: float, dynamic_pressure: float) -> float:
    return local_coefficient * dynamic_pressure


@task.step("H_out|H_вих|H_вых", "Pa", _("Pressure lost on discharge"))
def outlet_loss(air_density: float, outlet_speed: float, discharge_coefficient: float) -> float:
    return air_density * outlet_speed**2 / (2 * discharge_coefficient**2)


@task.step("H_h|H_к", "Pa", _("Pressure lost in the air heaters"))
def heater_loss(heaters: float, mass_velocity: float) -> float:
    power: float = mass_velocity**1.72
    return heaters * 1.72 * power


@task.step("H", "Pa", _("Pressure of the fan"))
def fan_pressure(
    friction_loss: float, local_loss: float, outlet_loss: float, heater_loss: float
) -> float:
    return friction_loss + local_loss + outlet_loss + heater_loss


@task.step("H_0", "Pa", _("Pressure at standard conditions"))
def standard_pressure(fan_pressure: float, supply_air_temp: float) -> float:
    return fan_pressure * ((273 + supply_air_temp) / 293)


@task.step("L_0", "m³/h", _("Airflow at standard conditions"))
def standard_flow(airflow: float, supply_air_temp: float) -> float:
    return airflow * ((273 + supply_air_temp) / 293)


@task.step("N_e", "kW", _("Power of the motor"), tolerance=Tolerance(relative=0.01, absolute=0.05))
def motor_power(
    standard_flow: float,
    standard_pressure: float,
    motor_reserve: float,
    fan_efficiency: float,
    drive_efficiency: float,
) -> float:
    efficiency = num(3600) * 1000 * fan_efficiency * drive_efficiency
    return standard_flow * standard_pressure * motor_reserve / efficiency


@task.step("n", "rpm", _("Speed of the fan"))
def fan_speed(fan_constant: float, fan_number: float) -> float:
    return fan_constant / fan_number


@task.step("ω_s|ω_в.ш", "m/s", _("Air speed in the shafts"), tolerance=Tolerance(relative=0.025))
def shaft_speed(shaft_height: float, indoor_temp: float, ventilation_temp: float) -> float:
    return 2.2 * sqrt(shaft_height * (indoor_temp - ventilation_temp) / 273)


@task.step("F_s|F_в.ш", "m²", _("Section of all the shafts"))
def shaft_area(airflow: float, shaft_speed: float) -> float:
    return airflow / (3600 * shaft_speed)


task.choice(
    "shaft_side", "a_s|a_ш", "m", _("Side of a shaft"), among=(0.4, 0.5, 0.6, 0.7), default=0.7
)


@task.step("n_s|n_ш", "1", _("Number of shafts, rounded up"), whole=True)
def shafts(shaft_area: float, shaft_side: float) -> float:
    return ceil(shaft_area / shaft_side**2)
