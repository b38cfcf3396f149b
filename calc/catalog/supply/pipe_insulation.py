"""The insulation that keeps two buried pipes within their norms of heat loss."""

from calc.builder import TaskBuilder
from calc.catalog.supply._heating import TWO_DECIMALS
from calc.catalog.supply._source import section, source
from calc.maths import PI, Vector, by_row, exp, highest, ln, num, sqrt, total
from calc.quantities import Rows
from calc.text import _
from calc.tolerance import Tolerance

task = TaskBuilder(
    "supply-pipe-insulation",
    title=_("Insulation of buried pipes"),
    statement=_(
        "A supply pipe and a return pipe lie side by side in the soil, without a duct. Each may "
        "lose no more heat than its norm, and each warms the soil around the other.\n\n"
        "Starting from a trial layer, find the thickness of insulation that each pipe needs, and "
        "say whether the trial layer is enough. Then, for the trial layer, find the quantities of "
        "anticorrosion coating, insulation and cover: for the given length of this pipe, and for "
        "all the pipes of the network."
    ),
    source=source(7, section("7.3")),
    assumptions=[
        _(
            "The manual doesn't state the spacing of the pipes. Its logarithms give 0.54 m for 194 "
            "mm, 0.4 m for 108–159 mm and 0.28 m for smaller pipes."
        )
    ],
    misprints=[
        _(
            "The manual subtracts each pipe's mutual resistance from the other pipe (0.55 and "
            "0.41), though its return thickness of 14.8 mm comes from the right 0.28. Either "
            "pairing is accepted, pipe by pipe."
        ),
        _(
            "The coating of the 133 mm pipe is computed with 159 mm, so the total is printed as "
            "1296 m² for 1270."
        ),
        _(
            "The return norm of the 76 mm pipe is listed as 29 W/m and later used as 34. We take "
            "34."
        ),
    ],
    questions={
        "neighbour": _(
            "Why does the neighbouring pipe matter more to the return than to the supply?"
        ),
        "wet": _("How would wet soil change the thickness needed?"),
        "layers": _("What is each of the three layers for?"),
    },
)

PIPES = Rows("pipes", _("Pipe"), [_("Supply pipe"), _("Return pipe")])
NETWORK = Rows("network", _("Size of pipe"))
RESISTANCE = "m·K/W"
MILLIMETRE = Tolerance(absolute=0.001)

task.given("pipe_diameter", "D|D_н", "m", _("Outer diameter of the pipe"), low=0.01, vary=False)
task.given("supply_norm", "q_1|q_под", "W/m", _("Norm of heat loss for the supply pipe"), low=1)
task.given(
    "return_norm", "q_2|q_зв|q_обр", "W/m", _("Norm of heat loss for the return pipe"), low=1
)
task.given("spacing", "a", "m", _("Distance between the pipes' axes"), vary=False, assumed=True)
task.given("length", "l", "m", _("Length of the pipe"))
task.given(
    "water_temp", "τ", "°C", _("Mean temperature of the water over the year"), (100, 50), rows=PIPES
)
task.given("soil_temp", "t_s|t_ос", "°C", _("Mean temperature of the soil over the year"), 5)
task.given(
    "soil_conductivity", "λ_s|λ_гр", "W/(m·K)", _("Thermal conductivity of the soil"), low=0.1
)
task.given("depth", "h", "m", _("Depth of the pipes' axes"))
task.given("trial_thickness", "δ_0", "m", _("Trial thickness of the insulation"), vary=False)
task.given("cover_thickness", "δ_c|δ_п.ш|δ_п.сл", "m", _("Thickness of the cover"), 0.003)
task.given("insulation_temp", "t_m|t_ср", "°C", _("Mean temperature of the insulation"), 76)
task.given(
    "network_diameter",
    "D_n|D_м|D_с",
    "m",
    _("Outer diameter in the network"),
    (0.194, 0.159, 0.133, 0.108, 0.089, 0.076, 0.057, 0.045, 0.038),
    rows=NETWORK,
    vary=False,
)
task.given("network_length", "l_n|l_м|l_с", "m", _("Length in the network"), rows=NETWORK)
task.require(
    "water_temp",
    lambda water_temp, soil_temp: water_temp > soil_temp,
    _("The water must be warmer than the soil."),
)


@task.definition("q", "W/m", _("Norm of heat loss"), rows=PIPES)
def loss_norm(supply_norm: float, return_norm: float) -> Vector:
    return by_row(supply_norm, return_norm)


@task.step("ΣR", RESISTANCE, _("Whole thermal resistance needed"), rows=PIPES)
def total_resistance(water_temp: float, soil_temp: float, loss_norm: float) -> float:
    return (water_temp - soil_temp) / loss_norm


@task.step("D_ins|D_із|D_из", "m", _("Diameter over the trial layer"), tolerance=MILLIMETRE)
def insulated_diameter(pipe_diameter: float, trial_thickness: float) -> float:
    return pipe_diameter + 2 * trial_thickness


@task.step("D_c|D_к", "m", _("Diameter over the cover"), tolerance=MILLIMETRE)
def cover_diameter(insulated_diameter: float, cover_thickness: float) -> float:
    return insulated_diameter + 2 * cover_thickness


task.require(
    "spacing",
    lambda spacing, cover_diameter: spacing >= cover_diameter,
    _("The insulated pipes would overlap."),
)
task.require(
    "depth",
    lambda depth, cover_diameter: depth > cover_diameter / 2,
    _("The insulated pipes would stick out of the ground."),
)


@task.step("R_s|R_гр", RESISTANCE, _("Thermal resistance of the soil"), tolerance=TWO_DECIMALS)
def soil_resistance(depth: float, cover_diameter: float, soil_conductivity: float) -> float:
    return ln(4 * depth / cover_diameter) / (2 * PI * soil_conductivity)


@task.step(
    "ψ", "1", _("The other pipe's norm against this pipe's"), rows=PIPES, tolerance=TWO_DECIMALS
)
def influence_factor(supply_norm: float, return_norm: float) -> Vector:
    return by_row(return_norm / supply_norm, supply_norm / return_norm)


@task.step(
    "R_m|R_вз",
    RESISTANCE,
    _("Resistance for the other pipe's influence"),
    rows=PIPES,
    tolerance=Tolerance(0.01, absolute=0.0015),
)
def mutual_resistance(
    influence_factor: float, depth: float, spacing: float, soil_conductivity: float
) -> float:
    image = ln(sqrt(1 + (2 * depth / spacing) ** 2))
    return influence_factor * (image / (2 * PI * soil_conductivity))


@task.step(
    "R_ins|R_із|R_из",
    RESISTANCE,
    _("Thermal resistance needed of the insulation"),
    rows=PIPES,
    tolerance=TWO_DECIMALS,
)
def insulation_resistance(
    total_resistance: float, soil_resistance: float, mutual_resistance: float
) -> float:
    return total_resistance - (soil_resistance + mutual_resistance)


@task.also_accept(
    _(
        "Accepted: the other pipe's mutual resistance subtracted, as in the manual. Each pipe's "
        "own term belongs here."
    )
)
def crossed_resistance(
    total_resistance: Vector, soil_resistance: float, mutual_resistance: Vector
) -> Vector:
    return total_resistance - (soil_resistance + mutual_resistance[::-1])


TOO_LAX = _("A bare pipe would already meet this norm.")
task.require("supply_norm", lambda insulation_resistance: insulation_resistance[0] > 0, TOO_LAX)
task.require("return_norm", lambda insulation_resistance: insulation_resistance[1] > 0, TOO_LAX)


@task.step("λ_ins|λ_із|λ_из", "W/(m·K)", _("Thermal conductivity of the insulation"))
def insulation_conductivity(insulation_temp: float) -> float:
    return num(1.163) * 1.2 * (0.046 + 0.00016 * insulation_temp)


@task.step(
    "δ_ins|δ_із|δ_из",
    "mm",
    _("Thickness of insulation needed"),
    rows=PIPES,
    tolerance=Tolerance(relative=0.015, absolute=0.1),
)
def thickness(
    pipe_diameter: float, insulation_conductivity: float, insulation_resistance: float
) -> float:
    growth = exp(2 * PI * insulation_conductivity * insulation_resistance)
    return 1000 * pipe_diameter * ((growth - 1) / 2)


@task.yes_no(_("Is the trial layer enough for both pipes?"))
def trial_ok(thickness: Vector, trial_thickness: float) -> bool:
    return highest(thickness) <= 1000 * trial_thickness


def surface(diameter: float, length: float) -> float:
    return PI * diameter * length


task.step(
    "S_a|S_із|S_из",
    "m²",
    _("Area of the anticorrosion coating"),
    key="coating_area",
    uses={"diameter": "pipe_diameter"},
)(surface)


@task.step("V_ins|V_із|V_из", "m³", _("Volume of the insulation"))
def insulation_volume(insulated_diameter: float, pipe_diameter: float, length: float) -> float:
    return PI * (insulated_diameter**2 - pipe_diameter**2) / 4 * length


task.step(
    "S_c|S_п.ш|S_п.сл",
    "m²",
    _("Area of the cover"),
    key="cover_area",
    uses={"diameter": "insulated_diameter"},
)(surface)


@task.step("S_1", "m²", _("Coating in the network"), rows=NETWORK)
def network_coating(network_diameter: float, network_length: float) -> float:
    return surface(network_diameter, network_length)


@task.step("V_2", "m³", _("Insulation in the network"), rows=NETWORK)
def network_insulation(
    network_diameter: float, trial_thickness: float, network_length: float
) -> float:
    outer = network_diameter + 2 * trial_thickness
    return PI * (outer**2 - network_diameter**2) / 4 * network_length


@task.step("S_3", "m²", _("Cover in the network"), rows=NETWORK)
def network_cover(network_diameter: float, trial_thickness: float, network_length: float) -> float:
    return surface(network_diameter + 2 * trial_thickness, network_length)


for key, symbol, unit, label, column in (
    ("total_coating_area", "S_1Σ", "m²", _("All the network's coating"), "network_coating"),
    (
        "total_insulation_volume",
        "V_2Σ",
        "m³",
        _("All the network's insulation"),
        "network_insulation",
    ),
    ("total_cover_area", "S_3Σ", "m²", _("All the network's cover"), "network_cover"),
):
    task.step(symbol, unit, label, key=key, uses={"rows": column})(total)
