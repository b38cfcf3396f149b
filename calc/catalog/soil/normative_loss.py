"""The audit of a section of heat network against its norm of heat loss."""

from calc.builder import TaskBuilder
from calc.catalog.soil._source import (
    CONDUCTIVITY,
    RESISTANCE,
    SOURCE,
    insulated_pipe,
    layer_resistance,
)
from calc.maths import PI
from calc.tables import Axis, Table
from calc.text import _
from calc.tolerance import Tolerance

task = TaskBuilder(
    "soil-normative-loss",
    title=_("Audit of a pipe against its norm"),
    statement=_(
        "An energy audit has measured the temperatures and the insulation of one steel pipe in a "
        "heat network.\n\n"
        "Find the heat that the norm allows it to lose over the period, and the heat that it "
        "does lose through its wall, its insulation and its outer surface. Give the deviation "
        "from the norm, with its sign, and say what the auditor should conclude."
    ),
    source=SOURCE,
    assumptions=[
        _("The paper gives the method but no worked case, so all the data are ours."),
        _(
            "The paper sorts its sections by how far they deviate. Its groups are read as four "
            "findings, with limits at −10, +10 and +26 %."
        ),
    ],
    remarks=[
        _(
            "As in the paper, the actual loss has no term for the duct or the soil: the outer "
            "coefficient stands for all that surrounds the insulation."
        )
    ],
    questions={
        "dominant": _("Which of the three resistances decides the loss, and which can be dropped?"),
        "next_step": _("How would you tell wet insulation from a leak on site?"),
    },
)

LAYINGS = {
    "ductless": _("In the ground, with no duct"),
    "duct": _("In a duct or tunnel"),
    "overhead": _("Above ground"),
}
FINDINGS = {
    "within": _("Within ±10 % of the norm"),
    "lower": _("More than 10 % below the norm"),
    "wet_soil": _("10–26 % above: suspect wet soil or insulation"),
    "leaks": _("More than 26 % above: suspect leaks"),
}
LOCAL_FACTOR = Table(
    "laying_factors",
    _("Factor for fittings and supports"),
    "β",
    "1",
    [Axis.of(_("How the pipe is laid"), LAYINGS)],
    [1.15, 1.2, 1.25],
)

task.given("norm", "q_n|q_н", "W/m", _("Norm of heat loss"), assumed=True)
task.given("length", "L", "m", _("Length"), assumed=True)
task.given("hours", "τ", "h", _("Hours of work in the period"), assumed=True)
task.option("laying", _("How the pipe is laid"), LAYINGS, assumed=True)
task.given("water_temp", "t_w|t_в", "°C", _("Water temperature"), assumed=True)
task.given("ambient_temp", "t_0|t_с", "°C", _("Ambient temperature"), assumed=True)
task.given(
    "inner_diameter", "d_in|d_вт", "m", _("Inner diameter of the pipe"), vary=False, assumed=True
)
insulated_pipe(task, assumed=True)
task.given(
    "pipe_conductivity", "λ_p|λ_т", CONDUCTIVITY, _("Conductivity of the steel"), 50, assumed=True
)
task.given(
    "outer_coefficient", "α|α_з|α_н", "W/(m²·K)", _("Outer heat transfer coefficient"), assumed=True
)
task.require(
    "inner_diameter",
    lambda inner_diameter, pipe_diameter: inner_diameter < pipe_diameter,
    _("the inner diameter must be less than the outer."),
)
task.require(
    "ambient_temp",
    lambda ambient_temp, water_temp: ambient_temp < water_temp,
    _("the surroundings must be colder than the water."),
)


@task.step("β", "1", _("Factor for fittings and supports"))
def local_factor(laying: str) -> float:
    return LOCAL_FACTOR(laying)


@task.step("Q_n|Q_н", "GJ", _("Normative loss"), yearly=True)
def normative_loss(norm: float, length: float, local_factor: float, hours: float) -> float:
    return norm * length * local_factor * hours * 3.6e-6


@task.step("D|d_зі|d_ни", "m", _("Diameter over the insulation"))
def insulation_diameter(pipe_diameter: float, insulation_thickness: float) -> float:
    return pipe_diameter + 2 * insulation_thickness


@task.step("R_p|R_т", RESISTANCE, _("Resistance of the pipe's wall"))
def pipe_resistance(inner_diameter: float, pipe_diameter: float, pipe_conductivity: float) -> float:
    return layer_resistance(inner_diameter, pipe_diameter, pipe_conductivity)


@task.step("R_ins|R_із|R_из", RESISTANCE, _("Resistance of the insulation"))
def insulation_resistance(
    pipe_diameter: float, insulation_diameter: float, insulation_conductivity: float
) -> float:
    return layer_resistance(pipe_diameter, insulation_diameter, insulation_conductivity)


@task.step("R_s|R_з|R_н", RESISTANCE, _("Resistance of the outer surface"))
def surface_resistance(outer_coefficient: float, insulation_diameter: float) -> float:
    return 1 / (outer_coefficient * PI * insulation_diameter)


@task.step("k", CONDUCTIVITY, _("Heat transfer coefficient per metre"))
def transfer_coefficient(
    pipe_resistance: float, insulation_resistance: float, surface_resistance: float
) -> float:
    return 1 / (pipe_resistance + insulation_resistance + surface_resistance)


@task.step("q", "W/m", _("Actual loss per metre"))
def specific_loss(transfer_coefficient: float, water_temp: float, ambient_temp: float) -> float:
    return transfer_coefficient * (water_temp - ambient_temp)


@task.step("Q|Q_ф", "GJ", _("Actual loss"), yearly=True)
def actual_loss(specific_loss: float, length: float, local_factor: float, hours: float) -> float:
    return specific_loss * length * local_factor * hours * 3.6e-6


@task.step("Δ", "%", _("Deviation from the norm"), tolerance=Tolerance(0.01, absolute=0.1))
def deviation(actual_loss: float, normative_loss: float) -> float:
    return (actual_loss - normative_loss) / normative_loss * 100


@task.pick(_("The audit's finding"), FINDINGS)
def finding(deviation: float) -> str:
    if deviation < -10:
        return "lower"
    if deviation <= 10:
        return "within"
    return "wet_soil" if deviation <= 26 else "leaks"
