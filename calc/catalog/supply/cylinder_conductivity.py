"""Lab 1: the conductivity of an insulating material, by the method of the cylindrical layer."""

from calc.builder import TaskBuilder, series
from calc.catalog.supply import _rig as rig
from calc.catalog.supply._rig import CONDUCTIVITY, RUNS
from calc.catalog.supply._source import source
from calc.maths import PI, Vector, ln, mean, slope
from calc.quantities import Scale
from calc.text import _
from calc.tolerance import Tolerance

task = TaskBuilder(
    "supply-cylinder-conductivity",
    title=_("Conductivity of insulation on a pipe"),
    statement=_(
        "An electric heater lies inside a steel pipe that is covered with insulation. Four "
        "thermocouples are on the inner face of the insulation and four on its outer face; their "
        "cold junctions are at room temperature. Take the readings at several powers, each time "
        "after they have stopped changing.\n\n"
        "Find the conductivity in each run and compare it with the handbook's, λ₀ + b₀·t at the "
        "layer's mean temperature. Then fit the line λ = a + b·t to your results by least squares."
    ),
    source=source(1),
    assumptions=[rig.SIMULATED],
    misprints=[
        _("The pipe's length is printed as λ in formula (1.1). It is l, not the conductivity.")
    ],
    questions={
        "steady": _("Why must the readings have stopped changing before you take them?"),
        "profile": _("How does the temperature vary across a cylindrical layer, and why so?"),
        "ends": _("Some heat escapes through the pipe's ends. Which way does that shift your λ?"),
        "trend": _("Why does a porous material conduct better when it is hotter?"),
    },
)

SLOPE = "W/(m·K²)"

task.given("pipe_length", "l", "m", _("Length of the pipe"), assumed=True)
task.given("inner_diameter", "d_in|d_вн", "mm", _("Inner diameter of the insulation"), 33)
task.given("outer_diameter", "d_out|d_зов|d_нар", "mm", _("Outer diameter of the insulation"), 43)
rig.thermocouple_factor(task)
task.given(
    "handbook_intercept",
    "λ_0",
    CONDUCTIVITY,
    _("Handbook conductivity at 0 °C"),
    vary=False,
    assumed=True,
)
task.given("handbook_slope", "b_0", SLOPE, _("Handbook rise per kelvin"), vary=False, assumed=True)
task.require(
    "inner_diameter",
    lambda inner_diameter, outer_diameter: inner_diameter < outer_diameter,
    _("the inner diameter must be less than the outer."),
)

rig.heater_readings(task)
rig.thermocouple_readings(
    task, "inner_emf", "E_in{number}|E_вн{number}", _("Inner thermocouple {number}")
)
rig.thermocouple_readings(
    task, "outer_emf", "E_out{number}|E_зов{number}|E_нар{number}", _("Outer thermocouple {number}")
)
task.measured(
    "room_temp", "t_room|t_н.с|t_о.с", "°C", _("Room temperature"), low=0, high=45, rows=RUNS
)


@task.step("E_in|E_вн", "mV", _("Mean inner reading"), rows=RUNS)
def inner_emf(
    inner_emf_1: float, inner_emf_2: float, inner_emf_3: float, inner_emf_4: float
) -> float:
    return (inner_emf_1 + inner_emf_2 + inner_emf_3 + inner_emf_4) / 4


@task.step("E_out|E_зов|E_нар", "mV", _("Mean outer reading"), rows=RUNS)
def outer_emf(
    outer_emf_1: float, outer_emf_2: float, outer_emf_3: float, outer_emf_4: float
) -> float:
    return (outer_emf_1 + outer_emf_2 + outer_emf_3 + outer_emf_4) / 4


task.require(
    "outer_emf_1",
    lambda outer_emf, inner_emf: outer_emf < inner_emf,
    _("the outer face must be colder than the inner. Are the two sets of readings swapped?"),
)


@task.step("t_in|t_вн", "°C", _("Temperature of the inner face"), rows=RUNS)
def inner_temp(inner_emf: float, thermocouple_factor: float, room_temp: float) -> float:
    return inner_emf / thermocouple_factor + room_temp


@task.step("t_out|t_зов|t_нар", "°C", _("Temperature of the outer face"), rows=RUNS)
def outer_temp(outer_emf: float, thermocouple_factor: float, room_temp: float) -> float:
    return outer_emf / thermocouple_factor + room_temp


@task.step("Δt", "K", _("Drop across the layer"), rows=RUNS)
def temp_difference(inner_temp: float, outer_temp: float) -> float:
    return inner_temp - outer_temp


@task.step("q_l", "W/m", _("Heat flow per metre of pipe"), rows=RUNS)
def linear_flux(voltage: float, current: float, pipe_length: float) -> float:
    return voltage * current / pipe_length


@task.step("λ", CONDUCTIVITY, _("Measured conductivity"), rows=RUNS)
def conductivity(
    linear_flux: float, outer_diameter: float, inner_diameter: float, temp_difference: float
) -> float:
    return linear_flux * ln(outer_diameter / inner_diameter) / (2 * PI * temp_difference)


@task.step("t_mean|t_ср", "°C", _("Mean temperature of the layer"), rows=RUNS)
def mean_temp(inner_temp: float, outer_temp: float) -> float:
    return (inner_temp + outer_temp) / 2


rig.require_different_runs(task, "mean_temp")


@task.step("λ_ref|λ_дов|λ_спр", CONDUCTIVITY, _("Handbook conductivity"), rows=RUNS)
def handbook_conductivity(
    handbook_intercept: float, handbook_slope: float, mean_temp: float
) -> float:
    return handbook_intercept + handbook_slope * mean_temp


rig.error_step(
    task, "ε", _("Error against the handbook"), "conductivity", "handbook_conductivity", rows=RUNS
)


@task.step("b", SLOPE, _("Slope of the fitted line"), tolerance=Tolerance(0.02, absolute=2e-6))
def fit_slope(mean_temp: Vector, conductivity: Vector) -> float:
    return slope(mean_temp, conductivity)


@task.step("a", CONDUCTIVITY, _("Fitted conductivity at 0 °C"))
def fit_intercept(mean_temp: Vector, conductivity: Vector, fit_slope: float) -> float:
    return mean(conductivity) - fit_slope * mean(mean_temp)


task.plot(
    "conductivity_by_temp",
    _("Conductivity against temperature"),
    Scale(_("Mean temperature of the layer"), "°C"),
    Scale(_("Thermal conductivity"), CONDUCTIVITY),
    series(_("Experiment"), ("mean_temp", "conductivity"), style="points"),
    series(
        _("Fitted line"),
        (
            "mean_temp",
            lambda fit_intercept, fit_slope, mean_temp: fit_intercept + fit_slope * mean_temp,
        ),
    ),
    series(_("Handbook"), ("mean_temp", "handbook_conductivity")),
)
