"""Sizing a heat main, and checking its pressure graph."""

from calc.builder import TaskBuilder
from calc.catalog.supply._heating import add_air_temps, add_water_temps
from calc.catalog.supply._pressure_graph import add_conditions, add_heads, add_pressure_plot
from calc.catalog.supply._source import section, source
from calc.maths import PI, Vector, total_onwards
from calc.properties.water import WATER_DENSITY, WATER_KINEMATIC_VISCOSITY
from calc.quantities import Rows
from calc.tables import Axis, Table
from calc.text import Text, _
from calc.tolerance import Tolerance

task = TaskBuilder(
    "supply-network-hydraulics",
    title=_("Hydraulics and pressure graph of a heat main"),
    statement=_(
        "A two-pipe main runs from a heat source at point 1 past five buildings, at points 2 to 6. "
        "Each row of data describes a section and the building at its end. Levels and heads are in "
        "metres above the ground at the source.\n\n"
        "Find the loads and flows, and choose a steel pipe for each section. Find the speed and "
        "the loss of pressure, by the formulas or from hydraulic tables. Then build the pressure "
        "graph with the pumps running, and check it against the five conditions. A condition that "
        "isn't met costs no marks, provided that you say so."
    ),
    source=source(8, section("8.2")),
    assumptions=[
        _(
            "The manual has no plan of the route. The lengths, ground levels, heights of buildings "
            "and heads at the source are ours. The conditions for the graph are those of lab 7."
        ),
        _(
            "The manual's hydraulic tables are missing. We use Darcy–Weisbach with Altshul's "
            "friction factor and a roughness of 0.5 mm, and allow the 10 % by which handbooks "
            "differ."
        ),
        _(
            "The allowance for local resistances is given for pipes below 150 mm and above 200 mm. "
            "Between them we take 0.3."
        ),
        _(
            "The suggested pipes keep the loss within about 80 Pa/m. Only the main is sized: for "
            "the branches, the flows alone are asked."
        ),
    ],
    misprints=[
        _(
            "The flows are written with 95 − 70 but computed with 40 K, so the first section is "
            "printed as 70.52 t/h for 112.9."
        )
    ],
    questions={
        "diameter": _("What is gained and what is lost by choosing a pipe one size smaller?"),
        "remedy": _(
            "Which conditions does your graph fail or come closest to failing, and how would you "
            "put that right?"
        ),
        "static": _("What does the graph look like when the network pumps stop?"),
    },
)

SECTIONS = Rows(
    "sections", _("Section of the main"), [Text.literal(f"{n}–{n + 1}") for n in range(1, 6)]
)
FROM_TABLES = Tolerance(relative=0.1)
SIZES = (57, 76, 89, 108, 133, 159, 194, 219, 273, 325, 377)
BORE = Table(
    "steel_pipe_bores",
    _("Inner diameter of steel pipes"),
    "d",
    "mm",
    [Axis(_("Outer diameter of the pipe"), SIZES, "D|D_н", "mm", "exact")],
    [50, 69, 82, 100, 126, 150, 184, 207, 259, 309, 359],
)
SUGGESTED = Table(
    "suggested_pipes",
    _("Pipe suggested for a flow"),
    "D|D_н",
    "mm",
    [
        Axis(
            _("Flow in the section"),
            (0, 3.2, 7.5, 12, 20, 37, 59, 100, 137, 245, 390),
            "G",
            "t/h",
            "bands",
        )
    ],
    SIZES,
)

task.given("volume", "V|V_н", "m³", _("Volume of the building"), rows=SECTIONS, low=1)
task.given(
    "heating_characteristic",
    "q_0",
    "W/(m³·K)",
    _("Specific heating characteristic"),
    rows=SECTIONS,
    low=0.01,
    vary=False,
)
add_air_temps(task, "t_in|t_в", "t_o|t_н", SECTIONS)
task.given(
    "climate_factor",
    "η",
    "1",
    _("Correction for the design outdoor temperature"),
    1,
    low=0.1,
    vary=False,
)
task.given("loss_factor", "η_1", "1", _("Allowance for heat lost on the way"), 1.07, low=1)
add_water_temps(task, "t_1", "t_2")
task.given("section_length", "L", "m", _("Length of the section"), rows=SECTIONS, assumed=True)
task.given("ground_level", "z", "m", _("Ground level"), rows=SECTIONS, low=-200, assumed=True)
task.given(
    "building_height",
    "h_b|h_буд|h_зд",
    "m",
    _("Height of the building"),
    rows=SECTIONS,
    vary=False,
    assumed=True,
)
task.given("roughness", "k_e|k_е|k_э", "mm", _("Roughness of the pipes"), 0.5, assumed=True)
task.given("suction_head", "H_20", "m", _("Return head at the source"), assumed=True)
task.given("available_head", "ΔH_0", "m", _("Difference of heads at the source"), assumed=True)
task.given(
    "needed_head", "ΔH_n|ΔH_аб", "m", _("Difference of heads that a building needs"), assumed=True
)


@task.step("Q", "W", _("Heating load"), rows=SECTIONS)
def building_load(
    heating_characteristic: float,
    volume: float,
    indoor_temp: float,
    design_temp: float,
    climate_factor: float,
    loss_factor: float,
) -> float:
    load = heating_characteristic * volume * (indoor_temp - design_temp)
    return load * climate_factor * loss_factor


@task.step("Q_s|Q_діл|Q_уч", "W", _("Load that the section carries"), rows=SECTIONS)
def section_load(building_load: Vector) -> Vector:
    return total_onwards(building_load)


def flow(load: float, design_supply: float, design_return: float) -> float:
    return load / (1.16 * (design_supply - design_return) * 1000)


for key, symbol, label, load in (
    ("main_flow", "G", _("Flow in the section"), "section_load"),
    ("branch_flow", "G_b|G_буд|G_зд", _("Flow to the building"), "building_load"),
):
    task.step(symbol, "t/h", label, key=key, uses={"load": load}, rows=SECTIONS)(flow)

task.choice(
    "pipe_diameter",
    "D|D_н",
    "mm",
    _("Outer diameter of the pipe"),
    among=SIZES,
    default=lambda main_flow: SUGGESTED(main_flow),
    rows=SECTIONS,
)


@task.definition("t_m|t_ср", "°C", _("Mean temperature of the water"))
def mean_water_temp(design_supply: float, design_return: float) -> float:
    return (design_supply + design_return) / 2


@task.definition("d", "m", _("Inner diameter of the pipe"), rows=SECTIONS)
def bore(pipe_diameter: float) -> float:
    return BORE(pipe_diameter) / 1000


@task.step("w", "m/s", _("Speed of the water"), rows=SECTIONS, tolerance=FROM_TABLES)
def water_speed(main_flow: float, mean_water_temp: float, bore: float) -> float:
    return 4 * main_flow / (3.6 * WATER_DENSITY(mean_water_temp) * PI * bore**2)


@task.definition("λ", "1", _("Friction factor"), rows=SECTIONS)
def friction_factor(
    roughness: float, bore: float, mean_water_temp: float, water_speed: float
) -> float:
    viscous = 68 * WATER_KINEMATIC_VISCOSITY(mean_water_temp) / (water_speed * bore)
    power: float = (roughness / (1000 * bore) + viscous) ** 0.25
    return 0.11 * power


@task.step("R", "Pa/m", _("Loss of pressure per metre"), rows=SECTIONS, tolerance=FROM_TABLES)
def specific_loss(
    friction_factor: float, mean_water_temp: float, water_speed: float, bore: float
) -> float:
    return friction_factor * WATER_DENSITY(mean_water_temp) * water_speed**2 / (2 * bore)


@task.definition("α", "1", _("Allowance for local resistances"), rows=SECTIONS, assumed=True)
def local_share(pipe_diameter: float) -> float:
    return 0.4 if pipe_diameter > 200 else 0.3


@task.step("L_r|L_пр", "m", _("Reduced length"), rows=SECTIONS)
def reduced_length(section_length: float, local_share: float) -> float:
    return section_length * (1 + local_share)


@task.step("ΔP", "Pa", _("Loss of pressure in one pipe"), rows=SECTIONS)
def pressure_loss(specific_loss: float, reduced_length: float) -> float:
    return specific_loss * reduced_length


add_heads(task, SECTIONS)
add_conditions(task)
add_pressure_plot(task)
