"""The air that a cow barn needs, and the heating power that closes its heat balance."""

from calc.builder import TaskBuilder
from calc.catalog.supply._barn_envelope import add_areas, add_building, add_losses, add_resistances
from calc.catalog.supply._heating import add_air_temps
from calc.catalog.supply._source import section, source
from calc.maths import largest
from calc.tables import Axis, Table
from calc.text import _
from calc.tolerance import Tolerance

task = TaskBuilder(
    "supply-barn-heat-balance",
    title=_("Heat balance of a cow barn"),
    statement=_(
        "Dairy cows are kept without bedding in a barn with an attic and an uninsulated floor on "
        "the ground. The floor loses heat by zones 2 m wide along the outer walls, and the four "
        "corners of the first zone count twice. Fresh air must carry away the animals' carbon "
        "dioxide and moisture, and never fall below the norm for their live weight.\n\n"
        "Find the barn's size, the loss through its envelope and the airflow. Then find the "
        "heating power that closes the heat balance."
    ),
    source=source(6, section("6.1–6.2")),
    assumptions=[
        _(
            "The manual reads the moisture contents off a chart that it doesn't include, so they "
            "are givens here."
        )
    ],
    misprints=[
        _("The second zone's resistance is listed as 1.3. The calculation uses the right 4.3."),
        _("A cow's carbon dioxide is stated as 57 l/h. Table 3 and the calculation have 168 l/h."),
        _(
            "The ceiling's resistance is printed as 0.455 for 0.452, which lowers the envelope's "
            "loss by 0.4 %. Both are accepted."
        ),
    ],
    remarks=[
        _(
            "The animals' output is for +10 °C indoors. The manual gives no corrections for other "
            "temperatures."
        )
    ],
    questions={
        "governing": _("Which requirement sets the airflow in your barn, and why that one?"),
        "saving": _("Which item of the heat balance is the largest, and how could it be cut?"),
        "no_heating": _(
            "How would you find the outdoor temperature above which the barn needs no heating?"
        ),
    },
)

MASS = Axis(_("Mass of a cow"), [500, 600], "m", "kg")
HEAT = Table("cow_heat", _("Sensible heat from one cow"), "q", "kJ/h", [MASS], [2530, 3060])
CO2 = Table("cow_co2", _("Carbon dioxide from one cow"), "ν", "l/h", [MASS], [120, 168])
VAPOUR = Table("cow_vapour", _("Water vapour from one cow"), "w", "g/h", [MASS], [408, 435])

task.given("animals", "n_a|n_тв|n_ж", "1", _("Number of cows"), whole=True, low=1)
task.given("animal_mass", "m", "kg", _("Mass of a cow"), low=500, high=600, vary=False)
add_air_temps(task, "t_in|t_в", "t_o|t_н")
add_building(task)
task.given("indoor_moisture", "d_in|d_в", "g/kg", _("Moisture content of the indoor air"))
task.given("outdoor_moisture", "d_o|d_н", "g/kg", _("Moisture content of the outdoor air"))
task.given(
    "wet_floor_share",
    "ξ",
    "1",
    _("Evaporation from wet surfaces against the animals' vapour"),
    0.25,
)
task.given("indoor_co2", "c_in|c_в", "l/m³", _("Carbon dioxide allowed indoors"), 2.5)
task.given("outdoor_co2", "c_o|c_н", "l/m³", _("Carbon dioxide in the outdoor air"), 0.3)
task.given("airflow_norm", "l", "m³/(h·100 kg)", _("Least airflow for the live weight"), 17)
task.given("air_density", "ρ", "kg/m³", _("Density of air"), 1.2, low=0.5)
task.given("air_heat_capacity", "c_p", "kJ/(kg·K)", _("Specific heat of air"), 1)
task.given("latent_heat", "r", "kJ/g", _("Heat of evaporation"), 2.49)
task.require(
    "indoor_moisture",
    lambda indoor_moisture, outdoor_moisture: indoor_moisture > outdoor_moisture,
    _("Fresh air can dry the barn only if it holds less moisture than the air indoors."),
)
task.require(
    "indoor_co2",
    lambda indoor_co2, outdoor_co2: indoor_co2 > outdoor_co2,
    _("The limit must be above what the outdoor air already holds."),
)


@task.step("Δt", "K", _("Difference between indoors and outdoors"))
def temp_difference(indoor_temp: float, design_temp: float) -> float:
    return indoor_temp - design_temp


add_areas(task)
add_resistances(task)
add_losses(task)


@task.step("V_CO₂", "l/h", _("Carbon dioxide from all the animals"))
def co2_release(animals: float, animal_mass: float) -> float:
    return animals * CO2(animal_mass)


@task.step("L_CO₂", "m³/h", _("Airflow to remove carbon dioxide"))
def co2_airflow(co2_release: float, indoor_co2: float, outdoor_co2: float) -> float:
    return co2_release / (indoor_co2 - outdoor_co2)


@task.step("W_a|W_тв|W_ж", "g/h", _("Water vapour from all the animals"))
def animal_moisture(animals: float, animal_mass: float) -> float:
    return animals * VAPOUR(animal_mass)


@task.step("W_ev|W_вип|W_исп", "g/h", _("Evaporation from wet surfaces"))
def evaporated_moisture(wet_floor_share: float, animal_moisture: float) -> float:
    return wet_floor_share * animal_moisture


@task.step("W", "g/h", _("All the moisture released"))
def total_moisture(animal_moisture: float, evaporated_moisture: float) -> float:
    return animal_moisture + evaporated_moisture


@task.step("L_W", "m³/h", _("Airflow to remove moisture"))
def moisture_airflow(
    total_moisture: float, air_density: float, indoor_moisture: float, outdoor_moisture: float
) -> float:
    return total_moisture / (air_density * (indoor_moisture - outdoor_moisture))


@task.step("L_min", "m³/h", _("Least airflow allowed"))
def minimum_airflow(airflow_norm: float, animal_mass: float, animals: float) -> float:
    return airflow_norm * animal_mass * animals / 100


@task.step("L|L_в", "m³/h", _("Design airflow"))
def airflow(co2_airflow: float, moisture_airflow: float, minimum_airflow: float) -> float:
    return largest(co2_airflow, moisture_airflow, minimum_airflow)


@task.step("K", "1/h", _("Air changes per hour"), tolerance=Tolerance(relative=0.01, absolute=0.05))
def air_changes(airflow: float, floor_area: float, height: float) -> float:
    return airflow / (floor_area * height)


@task.yes_no(_("Are there 3 to 5 air changes an hour, as the cold season requires?"))
def air_changes_ok(air_changes: float) -> bool:
    return 3 <= air_changes <= 5


@task.step("Q_v|Q_в", "kJ/h", _("Heat to warm the fresh air"))
def ventilation_heat(
    airflow: float, air_density: float, air_heat_capacity: float, temp_difference: float
) -> float:
    return airflow * air_density * air_heat_capacity * temp_difference


@task.step("Q_inf|Q_інф|Q_инф", "kJ/h", _("Heat to warm the air that leaks in"))
def infiltration_heat(envelope_loss: float, floor_loss: float) -> float:
    return 0.3 * (envelope_loss - floor_loss)


@task.step("Q_ev|Q_вип|Q_исп", "kJ/h", _("Heat taken by evaporation"))
def evaporation_heat(latent_heat: float, evaporated_moisture: float) -> float:
    return latent_heat * evaporated_moisture


@task.step("Q_a|Q_тв|Q_ж", "kJ/h", _("Sensible heat from all the animals"))
def animal_heat(animals: float, animal_mass: float) -> float:
    return animals * HEAT(animal_mass)


@task.step("Q_h|Q_оп|Q_от", "kJ/h", _("Heating power"))
def heating_power(
    envelope_loss: float,
    ventilation_heat: float,
    infiltration_heat: float,
    evaporation_heat: float,
    animal_heat: float,
) -> float:
    return envelope_loss + ventilation_heat + infiltration_heat + evaporation_heat - animal_heat


task.require(
    "design_temp",
    lambda heating_power: heating_power > 0,
    _("at this temperature the animals keep the barn warm, and it needs no heating."),
)
