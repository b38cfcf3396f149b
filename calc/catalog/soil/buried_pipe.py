"""The heat loss of a ductless two-pipe line as the soil around it gets wetter."""

from calc.builder import TaskBuilder, series
from calc.catalog.soil._source import (
    CONDUCTIVITY,
    RESISTANCE,
    SOURCE,
    insulated_pipe,
    layer_resistance,
)
from calc.maths import PI, Vector, ln, sqrt
from calc.quantities import Rows, Scale
from calc.tables import Axis, Table
from calc.text import _

task = TaskBuilder(
    "soil-buried-pipe",
    title=_("Heat loss of buried pipes in wet soil"),
    statement=_(
        "The supply and return pipes of a heat network lie side by side in the ground, with no "
        "duct. Both have the same insulation, under a thin cover whose resistance may be "
        "neglected. The wetter the soil, the better it conducts heat.\n\n"
        "Find the loss of both pipes together, per metre of route, at each moisture of the soil, "
        "taking the soil's resistance by Forchheimer's formula. Compare the wettest soil with the "
        "dry one. Then look up how much moisture the insulation itself may hold on this site."
    ),
    source=SOURCE,
    assumptions=[
        _(
            "The numerator of the formula for the loss is illegible in our copy. It is taken as "
            "the sum of both water temperatures less twice the ambient temperature."
        ),
        _("The state of the site and the age of the cover are ours; the paper has no variants."),
    ],
    misprints=[
        _(
            "The paper's losses (44 W/m dry and 72 W/m wet with polyurethane, 53 W/m dry with "
            "mineral wool) come out, within 4 %, only with both pipes at 95 °C. Its ratio of wet "
            "to dry doesn't depend on that, and agrees within 1 %."
        ),
        _(
            "The conclusion says that wet soil raises the loss with polyurethane 1.2 times. The "
            "paper's own figures give 1.64."
        ),
    ],
    remarks=[
        _(
            "The insulation's conductivity is the same in every row, so the moisture that is "
            "looked up doesn't enter the loss. Wet insulation would lose more."
        )
    ],
    questions={
        "flattening": _("Why does the loss grow fast at first, and then more and more slowly?"),
        "insulation": _("Would thicker insulation make the soil's moisture matter more, or less?"),
    },
)

SOILS = Rows("soils", _("Soil"), least=2)
SITES = {"dry": _("Dry soil"), "moist": _("Moist soil"), "saturated": _("Saturated soil")}
AGES = {
    "new": _("Up to half of its service life"),
    "worn": _("From half to all of its service life"),
    "expired": _("Past its service life"),
}
DUCTS = {"dry": _("Dry duct"), "wet": _("Water on the duct's floor"), "flooded": _("Flooded duct")}
MATERIALS = {"wool": _("Mineral wool"), "foam": _("Foam plastic")}
DUCTLESS_MOISTURE = Table(
    "ductless_insulation_moisture",
    _("Moisture of the insulation with no duct"),
    "w_ins|w_із|w_из",
    "%",
    [Axis.of(_("Age of the cover"), AGES), Axis.of(_("State of the soil on the route"), SITES)],
    [[2, 4, 25], [3, 6, 40], [6, 13, 80]],
)
DUCT_MOISTURE = Table(
    "duct_insulation_moisture",
    _("Moisture of the insulation in a duct"),
    "w_ins|w_із|w_из",
    "%",
    [Axis.of(_("State of the duct"), DUCTS), Axis.of(_("Insulation"), MATERIALS)],
    [[0.4, 4], [5, 15], [20, 80]],
)
task.extra_tables.append(DUCT_MOISTURE)

insulated_pipe(task)
task.given("cover_thickness", "δ_c|δ_п", "m", _("Thickness of the cover"), vary=False)
task.given("depth", "h", "m", _("Depth to the pipes' axes"))
task.given("spacing", "b", "m", _("Distance between the pipes' axes"))
task.given("supply_temp", "t_1", "°C", _("Supply water temperature"))
task.given("return_temp", "t_2", "°C", _("Return water temperature"))
task.given("ambient_temp", "t_0", "°C", _("Ambient temperature"))
task.given("soil_moisture", "w", "%", _("Moisture of the soil"), [0, 8, 15, 20, 40], rows=SOILS)
task.given(
    "soil_conductivity",
    "λ_soil|λ_гр",
    CONDUCTIVITY,
    _("Conductivity of the soil"),
    [0.4, 1.12, 1.36, 1.63, 2.0],
    rows=SOILS,
)
task.option("site", _("State of the soil on the route"), SITES, assumed=True)
task.option("cover_age", _("Age of the cover"), AGES, assumed=True)


@task.step("d_ins|d_із|d_из", "m", _("Diameter over the insulation"))
def insulation_diameter(pipe_diameter: float, insulation_thickness: float) -> float:
    return pipe_diameter + 2 * insulation_thickness


@task.step("D", "m", _("Diameter over the cover"))
def cover_diameter(insulation_diameter: float, cover_thickness: float) -> float:
    return insulation_diameter + 2 * cover_thickness


task.require(
    "depth",
    lambda depth, cover_diameter: 2 * depth > cover_diameter,
    _("the pipes would stick out of the ground."),
)
task.require(
    "spacing",
    lambda spacing, cover_diameter: spacing >= cover_diameter,
    _("the pipes would overlap."),
)
task.require(
    "ambient_temp",
    lambda ambient_temp, supply_temp, return_temp: 2 * ambient_temp < supply_temp + return_temp,
    _("the surroundings must be colder than the water."),
)


@task.step("R_ins|R_із|R_из", RESISTANCE, _("Resistance of the insulation"))
def insulation_resistance(
    pipe_diameter: float, insulation_diameter: float, insulation_conductivity: float
) -> float:
    return layer_resistance(pipe_diameter, insulation_diameter, insulation_conductivity)


@task.step("R_soil|R_гр", RESISTANCE, _("Resistance of the soil"), rows=SOILS)
def soil_resistance(depth: float, cover_diameter: float, soil_conductivity: float) -> float:
    ratio = 2 * depth / cover_diameter
    return ln(ratio + sqrt(ratio**2 - 1)) / (2 * PI * soil_conductivity)


@task.step("R_0", RESISTANCE, _("Resistance from the pipes' mutual influence"), rows=SOILS)
def mutual_resistance(depth: float, spacing: float, soil_conductivity: float) -> float:
    return ln(sqrt(1 + (2 * depth / spacing) ** 2)) / (2 * PI * soil_conductivity)


@task.step("R", RESISTANCE, _("Total resistance"), rows=SOILS)
def total_resistance(
    insulation_resistance: float, soil_resistance: float, mutual_resistance: float
) -> float:
    return insulation_resistance + soil_resistance + mutual_resistance


@task.step("q", "W/m", _("Loss of both pipes"), rows=SOILS)
def heat_loss(
    supply_temp: float, return_temp: float, ambient_temp: float, total_resistance: float
) -> float:
    return (supply_temp + return_temp - 2 * ambient_temp) / total_resistance


@task.step("k", "1", _("Loss in the wettest soil over that in dry soil"))
def wet_to_dry_ratio(heat_loss: Vector) -> float:
    ratio: float = heat_loss[-1] / heat_loss[0]
    return ratio


@task.step("w_ins|w_із|w_из", "%", _("Moisture of the insulation"))
def insulation_moisture(cover_age: str, site: str) -> float:
    return DUCTLESS_MOISTURE(cover_age, site)


task.plot(
    "loss_by_moisture",
    _("Heat loss against the soil's moisture"),
    Scale(_("Moisture of the soil"), "%"),
    Scale(_("Loss of both pipes"), "W/m"),
    series(_("Loss of both pipes"), ("soil_moisture", "heat_loss")),
)
