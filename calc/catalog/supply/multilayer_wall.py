"""Lab 3: the temperatures through a wall of five layers, and each layer's conductivity."""

from collections.abc import Sequence

from calc.builder import TaskBuilder
from calc.catalog.supply import _rig as rig
from calc.catalog.supply._rig import CONDUCTIVITY, RUNS
from calc.catalog.supply._source import source
from calc.expr import Expr, Item
from calc.maths import Vector, mean
from calc.quantities import Rows, Scale, Series
from calc.text import Text, _
from calc.tolerance import Tolerance
from calc.tracing import trace

task = TaskBuilder(
    "supply-multilayer-wall",
    title=_("Conduction through a wall of five layers"),
    statement=_(
        "Five flat layers lie in an insulated casing, between a heater above and a cooler below. "
        "Six thermocouples, counted from the heater, give the temperatures of their faces. The "
        "first layer is asbestos sheet of known conductivity. Take the readings several times, "
        "each time after they have stopped changing.\n\n"
        "Find the heat flux from the drop across the first layer, and from it the conductivity of "
        "the other four and the heat lost through the casing. Compare each layer's mean "
        "conductivity with the handbook's."
    ),
    source=source(3),
    assumptions=[rig.SIMULATED],
    remarks=[
        _(
            "The manual gives both the first layer's conductivity and the heater's power, and "
            "doesn't say which sets the flux. Both are accepted. With the heater's power, the "
            "casing's loss comes out as zero and the conductivities come out high."
        ),
        _(
            "A negative loss through the casing isn't refused: on a real rig it shows that the "
            "first layer's conductivity is set too high."
        ),
    ],
    questions={
        "steepest": _("In which layer is the profile steepest, and what does that say about it?"),
        "order": _("Would the flux change if the layers were stacked in another order? Why?"),
        "contact": _("How would a thin air gap between two layers distort your results?"),
        "moisture": _("Why does a damp porous material conduct much better than a dry one?"),
    },
)

LAYERS = Rows("layers", _("Layer"), least=5, most=5)
TESTED = (2, 3, 4, 5)

task.given("area", "F", "m²", _("Area of the layers"), vary=False, assumed=True)
task.given("thickness", "δ", "m", _("Thickness of the layer"), rows=LAYERS, assumed=True)
label = _("Conductivity of layer {number}").format(number=1)
task.given("conductivity_1", "λ_1", CONDUCTIVITY, label, 0.116, assumed=True)
for layer in TESTED:
    key, symbol = f"handbook_conductivity_{layer}", f"λ_{layer}ref|λ_{layer}дов|λ_{layer}спр"
    label = _("Handbook conductivity of layer {number}").format(number=layer)
    task.given(key, symbol, CONDUCTIVITY, label, vary=False, assumed=True)

rig.heater_readings(task)
for face in range(1, 7):
    label = _("Temperature of face {number}").format(number=face)
    task.measured(f"face_temp_{face}", f"t_{face}", "°C", label, low=0, high=400, rows=RUNS)


def declare_drop(layer: int) -> None:
    faces = {"hot": f"face_temp_{layer}", "cold": f"face_temp_{layer + 1}"}
    message = _("each face must be colder than the one before it, counting from the heater.")
    task.require(faces["cold"], lambda hot, cold: cold < hot, message, uses=faces)
    label = _("Drop across layer {number}").format(number=layer)

    @task.step(f"Δt_{layer}", "K", label, key=f"drop_{layer}", uses=faces, rows=RUNS)
    def drop(hot: float, cold: float) -> float:
        return hot - cold


for layer in (1, *TESTED):
    declare_drop(layer)


@task.step("P", "W", _("Power of the heater"), rows=RUNS)
def power(voltage: float, current: float) -> float:
    return voltage * current


@task.step("q", "W/m²", _("Heat flux through the wall"), rows=RUNS)
def heat_flux(conductivity_1: float, drop_1: float, thickness: Sequence[float]) -> float:
    return conductivity_1 * drop_1 / thickness[0]


@task.also_accept(_("You took the flux from the heater's power, as if the casing lost nothing."))
def flux_from_power(power: float, area: float) -> float:
    return power / area


def declare_conductivity(layer: int) -> None:
    label = _("Conductivity of layer {number}").format(number=layer)
    key, uses = f"conductivity_{layer}", {"drop": f"drop_{layer}"}

    @task.step(f"λ_{layer}", CONDUCTIVITY, label, key=key, uses=uses, rows=RUNS)
    def conductivity(heat_flux: float, thickness: Sequence[float], drop: float) -> float:
        return heat_flux * thickness[layer - 1] / drop


for layer in TESTED:
    declare_conductivity(layer)


@task.step(
    "Q_loss|Q_втр|Q_пот",
    "W",
    _("Heat lost through the casing"),
    rows=RUNS,
    tolerance=Tolerance(0.01, absolute=0.02),
)
def casing_loss(power: float, heat_flux: float, area: float) -> float:
    return power - heat_flux * area


def declare_comparison(layer: int) -> None:
    label = _("Mean conductivity of layer {number}").format(number=layer)
    key, uses = f"mean_conductivity_{layer}", {"conductivity": f"conductivity_{layer}"}

    @task.step(f"λ_{layer}mean|λ_{layer}ср", CONDUCTIVITY, label, key=key, uses=uses)
    def mean_conductivity(conductivity: Vector) -> float:
        return mean(conductivity)

    label = _("Error against the handbook for layer {number}").format(number=layer)
    known = f"handbook_conductivity_{layer}"
    rig.error_step(task, f"ε_{layer}", label, key, known, key=f"error_{layer}")


for layer in TESTED:
    declare_comparison(layer)


@task.step("R", "m²·K/W", _("Resistance of all five layers"))
def wall_resistance(
    thickness: Sequence[float],
    conductivity_1: float,
    mean_conductivity_2: float,
    mean_conductivity_3: float,
    mean_conductivity_4: float,
    mean_conductivity_5: float,
) -> float:
    return (
        thickness[0] / conductivity_1
        + thickness[1] / mean_conductivity_2
        + thickness[2] / mean_conductivity_3
        + thickness[3] / mean_conductivity_4
        + thickness[4] / mean_conductivity_5
    )


def depth(face: int) -> Expr:
    """How far a face is from the heater."""
    return trace(lambda thickness: sum(thickness[row] for row in range(face - 1)))


def profile(label: Text, run: int) -> Series:
    return Series(label, tuple((depth(n), Item(f"face_temp_{n}", run)) for n in range(1, 7)))


task.plot(
    "temperature_profile",
    _("Temperature through the wall"),
    Scale(_("Distance from the heater"), "m"),
    Scale(_("Temperature"), "°C"),
    profile(_("First run"), 0),
    profile(_("Last run"), -1),
)
