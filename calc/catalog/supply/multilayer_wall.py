"""Lab 3: the temperatures through a wall of five layers, and each layer's conductivity."""

from calc.builder import TaskBuilder
from calc.catalog.supply import _rig as rig
from calc.catalog.supply._rig import CONDUCTIVITY, RUNS
from calc.catalog.supply._source import source
from calc.expr import Expr, Item
from calc.maths import Vector, by_row, mean, total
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

TESTED = (2, 3, 4, 5)
LAYERS = Rows("layers", _("Layer"), [Text.literal(str(layer)) for layer in TESTED])
RESISTANCE = "m²·K/W"

task.given("area", "F", "m²", _("Area of the layers"), vary=False, assumed=True)
task.given("first_thickness", "δ_1", "m", _("Thickness of the first layer"), assumed=True)
task.given(
    "first_conductivity",
    "λ_1",
    CONDUCTIVITY,
    _("Conductivity of the first layer"),
    0.116,
    assumed=True,
)
task.given("thickness", "δ", "m", _("Thickness of the layer"), rows=LAYERS, assumed=True)
task.given(
    "handbook_conductivity",
    "λ_ref|λ_дов|λ_спр",
    CONDUCTIVITY,
    _("Handbook conductivity"),
    rows=LAYERS,
    vary=False,
    assumed=True,
)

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
def heat_flux(first_conductivity: float, drop_1: float, first_thickness: float) -> float:
    return first_conductivity * drop_1 / first_thickness


@task.also_accept(_("You took the flux from the heater's power, as if the casing lost nothing."))
def flux_from_power(power: float, area: float) -> float:
    return power / area


def declare_conductivity(row: int, layer: int) -> None:
    label = _("Conductivity of layer {number}").format(number=layer)
    key, uses = f"conductivity_{layer}", {"drop": f"drop_{layer}"}

    @task.step(f"λ_{layer}", CONDUCTIVITY, label, key=key, uses=uses, rows=RUNS)
    def conductivity(heat_flux: float, thickness: Vector, drop: float) -> float:
        own_thickness: float = thickness[row]
        return heat_flux * own_thickness / drop


for row, layer in enumerate(TESTED):
    declare_conductivity(row, layer)


@task.step(
    "Q_loss|Q_втр|Q_пот",
    "W",
    _("Heat lost through the casing"),
    rows=RUNS,
    tolerance=Tolerance(0.01, absolute=0.06),
)
def casing_loss(power: float, heat_flux: float, area: float) -> float:
    return power - heat_flux * area


@task.step("λ_mean|λ_ср", CONDUCTIVITY, _("Mean conductivity over the runs"), rows=LAYERS)
def mean_conductivity(
    conductivity_2: Vector, conductivity_3: Vector, conductivity_4: Vector, conductivity_5: Vector
) -> Vector:
    return by_row(*map(mean, (conductivity_2, conductivity_3, conductivity_4, conductivity_5)))


rig.error_step(
    task,
    _("Error against the handbook"),
    LAYERS,
    found="mean_conductivity",
    known="handbook_conductivity",
)


@task.step("R", RESISTANCE, _("Resistance of all five layers"))
def wall_resistance(
    first_thickness: float, first_conductivity: float, thickness: Vector, mean_conductivity: Vector
) -> float:
    return first_thickness / first_conductivity + total(thickness / mean_conductivity)


def depth(face: int) -> Expr:
    """How far a face is from the heater, in millimetres."""

    def millimetres(first_thickness: float, thickness: Vector) -> float:
        layers: list[float] = [first_thickness, *(thickness[row] for row in range(len(TESTED)))]
        return 1000 * sum(layers[: face - 1])

    return trace(millimetres)


def profile(label: Text, run: int) -> Series:
    return Series(label, tuple((depth(n), Item(f"face_temp_{n}", run)) for n in range(1, 7)))


task.plot(
    "temperature_profile",
    _("Temperature through the wall"),
    Scale(_("Distance from the heater"), "mm"),
    Scale(_("Temperature"), "°C"),
    profile(_("First run"), 0),
    profile(_("Last run"), -1),
)
