"""The insulation that a panel wall needs behind a ventilated facade."""

from calc.builder import TaskBuilder
from calc.catalog.saving._source import outdoor_temps, season_length, source
from calc.maths import ceil
from calc.properties.moist_air import DEW_POINT
from calc.text import _
from calc.tolerance import Tolerance

task = TaskBuilder(
    "saving-wall-insulation",
    title=_("Wall insulation behind a ventilated facade"),
    statement=_(
        "The outer walls of a block of flats are reinforced concrete panels with a coat of mortar. "
        "They are to be insulated behind a ventilated facade.\n\n"
        "Find the thickness of insulation that brings the wall up to the norm for the local "
        "climate, and adopt a thickness that can be bought. Then check that the inner surface is "
        "neither too cold nor damp. Declare the indoor conditions and the insulation that you "
        "chose, or leave them blank to take the usual values."
    ),
    source=source(1),
    assumptions=[
        _(
            "The manual cites SNiP 23-02-2003 without quoting it. Taken for the wall of a "
            "dwelling: a = 0.00035, b = 1.4, an inner coefficient of 8.7 W/(m²·K), n = 1 and an "
            "allowed drop of 4 K."
        ),
        _(
            "What the manual leaves to codes and catalogues is the student's choice: the indoor "
            "air, the outer coefficient, the insulation's conductivity and the uniformity factor."
        ),
    ],
    remarks=[
        _(
            "The manual divides by the uniformity factor to find the thickness, but leaves it out "
            "of the actual resistance. Both ways are accepted."
        ),
        _("A variant's climate is that of the town with the same number in table 1.1."),
    ],
    questions={
        "air_gap": _("What is the ventilated gap behind the cladding for?"),
        "outside": _("Why is insulation put on the outside of a wall rather than the inside?"),
        "bridges": _("Which parts of such a facade lower its uniformity factor?"),
    },
)

RESISTANCE, CONDUCTIVITY, TRANSFER = "m²·K/W", "W/(m·K)", "W/(m²·K)"

outdoor_temps(task, "t_ext", "t_ht")
season_length(task, "z_ht")
task.given("panel_thickness", "δ", "m", _("Thickness of the panel"))
task.given("panel_conductivity", "λ", CONDUCTIVITY, _("Conductivity of the panel"))
task.given("mortar_thickness", "δ_m|δ_р", "m", _("Thickness of the mortar"), 0.01)
task.given("mortar_conductivity", "λ_m|λ_р", CONDUCTIVITY, _("Conductivity of the mortar"), 0.76)
task.given("norm_slope", "a", "m²/(W·day)", _("Coefficient a of the norm"), 0.00035, assumed=True)
task.given("norm_base", "b", RESISTANCE, _("Coefficient b of the norm"), 1.4, assumed=True)
task.given(
    "inner_coefficient", "α_int", TRANSFER, _("Inner heat transfer coefficient"), 8.7, assumed=True
)
task.given("position_factor", "n", "1", _("Factor for the wall's exposure"), 1, assumed=True)
task.given("allowed_drop", "Δt_n", "K", _("Allowed drop from air to wall"), 4, assumed=True)

task.choice("indoor_temp", "t_int", "°C", _("Indoor temperature"), low=20, high=22, default=20)
task.choice("indoor_humidity", "φ", "%", _("Indoor humidity"), low=50, high=60, default=55)
task.choice(
    "outer_coefficient",
    "α_ext",
    TRANSFER,
    _("Outer heat transfer coefficient"),
    among=(23, 12, 10.8),
    default=23,
)
task.choice(
    "insulation_conductivity",
    "λ_ins|λ_із|λ_из",
    CONDUCTIVITY,
    _("Conductivity of the insulation"),
    low=0.03,
    high=0.06,
    default=0.042,
)
task.choice("uniformity", "r", "1", _("Uniformity factor"), low=0.7, high=0.95, default=0.85)


@task.step("D_d", "°C·day", _("Degree-days of the heating season"))
def degree_days(indoor_temp: float, season_temp: float, season_length: float) -> float:
    return (indoor_temp - season_temp) * season_length


@task.step("R_req", RESISTANCE, _("Resistance required by the norm"))
def required_resistance(norm_slope: float, degree_days: float, norm_base: float) -> float:
    return norm_slope * degree_days + norm_base


@task.step("R_k", RESISTANCE, _("Resistance of the wall's layers"))
def layers_resistance(
    panel_thickness: float,
    panel_conductivity: float,
    mortar_thickness: float,
    mortar_conductivity: float,
) -> float:
    return panel_thickness / panel_conductivity + mortar_thickness / mortar_conductivity


@task.step("R_0", RESISTANCE, _("Resistance of the existing wall"))
def existing_resistance(
    inner_coefficient: float, layers_resistance: float, outer_coefficient: float
) -> float:
    return 1 / inner_coefficient + layers_resistance + 1 / outer_coefficient


@task.step("ΔR", RESISTANCE, _("Resistance to be added"))
def missing_resistance(required_resistance: float, existing_resistance: float) -> float:
    return required_resistance - existing_resistance


task.require(
    "panel_thickness",
    lambda missing_resistance: missing_resistance > 0,
    _("this wall already meets the norm, so there is nothing to insulate."),
)


@task.step("δ_ins|δ_із|δ_из", "m", _("Required thickness of insulation"))
def required_thickness(
    missing_resistance: float, insulation_conductivity: float, uniformity: float
) -> float:
    return missing_resistance * insulation_conductivity / uniformity


task.choice(
    "adopted_thickness",
    "δ′_ins|δ′_із|δ′_из",
    "m",
    _("Adopted thickness of insulation"),
    low=lambda required_thickness: required_thickness,
    high=lambda required_thickness: required_thickness + 0.05,
    default=lambda required_thickness: ceil(100 * required_thickness) / 100,
)


@task.step("R^*", RESISTANCE, _("Resistance of the insulated wall"))
def actual_resistance(
    existing_resistance: float, adopted_thickness: float, insulation_conductivity: float
) -> float:
    return existing_resistance + adopted_thickness / insulation_conductivity


@task.also_accept(_("You reduced the insulation's resistance by the uniformity factor."))
def with_uniformity(
    existing_resistance: float,
    uniformity: float,
    adopted_thickness: float,
    insulation_conductivity: float,
) -> float:
    return existing_resistance + uniformity * adopted_thickness / insulation_conductivity


@task.yes_no(_("Does the resistance meet the norm?"))
def resistance_ok(actual_resistance: float, required_resistance: float) -> bool:
    return actual_resistance >= required_resistance


@task.step("Δt_0", "K", _("Drop from indoor air to the wall's surface"))
def surface_drop(
    position_factor: float,
    indoor_temp: float,
    design_temp: float,
    actual_resistance: float,
    inner_coefficient: float,
) -> float:
    return position_factor * (indoor_temp - design_temp) / (actual_resistance * inner_coefficient)


@task.yes_no(_("Is the drop within what is allowed?"))
def drop_ok(surface_drop: float, allowed_drop: float) -> bool:
    return surface_drop <= allowed_drop


@task.step(
    "t_si", "°C", _("Temperature of the inner surface"), tolerance=Tolerance(0.005, absolute=0.1)
)
def surface_temp(indoor_temp: float, surface_drop: float) -> float:
    return indoor_temp - surface_drop


@task.step("t_d", "°C", _("Dew point"))
def dew_point(indoor_temp: float, indoor_humidity: float) -> float:
    return DEW_POINT(indoor_temp, indoor_humidity)


@task.yes_no(_("Does the inner surface stay free of condensation?"))
def no_condensation(surface_temp: float, dew_point: float) -> bool:
    return surface_temp > dew_point
