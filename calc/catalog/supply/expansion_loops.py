"""The bending stress in a U-shaped expansion loop and in an L-shaped bend."""

from calc.builder import TaskBuilder
from calc.catalog.supply._source import section, source
from calc.text import _

task = TaskBuilder(
    "supply-expansion-loops",
    title=_("Expansion loops and bends"),
    statement=_(
        "A steel pipe is fixed in place in the coldest weather and then filled with hot water. On "
        "a straight run between two anchors, a U-shaped loop takes up its growth. Elsewhere, a "
        "right-angled turn of the route does so by itself. Neither is stretched beforehand.\n\n"
        "Find the elongations, in millimetres, and the bending stresses, and say whether the loop "
        "and the turn are strong enough."
    ),
    source=source(7, section("7.3")),
    misprints=[
        _(
            "Both elongations come out in millimetres but are labelled centimetres. Reading them "
            "as centimetres, with stresses ten times larger, is accepted."
        ),
        _("The shape factor is printed as 16.85 m³. Its own numbers give 9.58."),
        _(
            "The loop's 1136.4 MPa comes from that slip and from 0.9 m for 0.09 m. It is 199 MPa, "
            "and the loop fails either way."
        ),
        _(
            "The turn's 10.2 MPa takes 2.59 m for 0.259 m and drops the factor n + 1. It is 3.96 "
            "MPa."
        ),
    ],
    remarks=[
        _(
            "The example's leg of 120 m is hardly stressed at all. The other variants have legs of "
            "a few metres, where the check matters."
        )
    ],
    questions={
        "remedy": _(
            "What would you change in a loop that is overstressed, and which change does most?"
        ),
        "stretching": _("Why are loops often stretched when they are installed?"),
        "glands": _("When are gland expansion joints used in place of loops?"),
    },
)

CENTIMETRES = _(
    "Accepted: the elongation read as centimetres, as the manual labels it. The formula gives "
    "millimetres, so the true stress is ten times smaller."
)

task.given("pipe_diameter", "d", "m", _("Outer diameter of the pipe"), low=0.01, vary=False)
task.given("water_temp", "t_1", "°C", _("Design temperature of supply water"), vary=False)
task.given("design_temp", "t_o|t_х.п", "°C", _("Design outdoor temperature for heating"))
task.given("span", "L", "m", _("Distance between the anchors"))
task.given("loop_height", "H", "m", _("Reach of the loop"))
task.given("loop_width", "B", "m", _("Width of the loop's back"))
task.given("leg", "l", "m", _("Length of the turn's leg"), low=0.1)
task.given("leg_ratio", "n", "1", _("Ratio of the turn's legs"), low=1)
task.given("expansion_coefficient", "α", "mm/(m·K)", _("Thermal expansion of steel"), 0.0125)
task.given("elastic_modulus", "E", "MPa", _("Elastic modulus of steel"), 195000)
task.given("loop_limit", "σ_U max|σ_П max", "MPa", _("Stress allowed in the loop"), 110)
task.given("bend_limit", "σ_L max|σ_Г max", "MPa", _("Stress allowed in the turn"), 125)
task.require(
    "water_temp",
    lambda water_temp, design_temp: water_temp > design_temp,
    _("It must be above the design outdoor temperature."),
)


@task.step("Δt", "K", _("Temperature rise of the pipe"))
def temp_rise(water_temp: float, design_temp: float) -> float:
    return water_temp - design_temp


def growth(expansion_coefficient: float, length: float, temp_rise: float) -> float:
    return expansion_coefficient * length * temp_rise


def growth_in_centimetres(expansion_coefficient: float, length: float, temp_rise: float) -> float:
    return 10 * growth(expansion_coefficient, length, temp_rise)


task.step(
    "Δl_U|Δl_П",
    "mm",
    _("Elongation between the anchors"),
    key="elongation",
    uses={"length": "span"},
)(growth)
task.also_accept(CENTIMETRES, uses={"length": "span"})(growth_in_centimetres)


@task.step("R", "m", _("Radius of the loop's bends"))
def bend_radius(pipe_diameter: float) -> float:
    return 4 * pipe_diameter


task.require(
    "loop_height",
    lambda loop_height, bend_radius: loop_height >= 2 * bend_radius,
    _("The loop must reach out by at least two radii of its bends."),
)


@task.step("A", "m³", _("Shape factor of the loop"))
def shape_factor(bend_radius: float, loop_height: float, loop_width: float) -> float:
    r, h = bend_radius, loop_height
    bends = 3.14 * r * h**2 - 2.28 * r**2 * h + 1.4 * r**3
    return bends + 0.67 * h**3 + loop_width * h**2 - 4 * r * h**2 + 2 * r**2 * h - 1.33 * r**3


@task.step("σ_U|σ_П", "MPa", _("Stress in the loop's back"))
def loop_stress(
    elongation: float,
    elastic_modulus: float,
    pipe_diameter: float,
    loop_height: float,
    shape_factor: float,
) -> float:
    return elongation * elastic_modulus * pipe_diameter * loop_height / (4 * shape_factor * 1000)


# From the givens, so that an elongation already read as centimetres isn't multiplied again.
@task.also_accept(CENTIMETRES)
def loop_stress_in_centimetres(
    expansion_coefficient: float,
    span: float,
    temp_rise: float,
    elastic_modulus: float,
    pipe_diameter: float,
    loop_height: float,
    shape_factor: float,
) -> float:
    misread = growth_in_centimetres(expansion_coefficient, span, temp_rise)
    return loop_stress(misread, elastic_modulus, pipe_diameter, loop_height, shape_factor)


@task.yes_no(_("Is the loop strong enough?"))
def loop_ok(loop_stress: float, loop_limit: float) -> bool:
    return loop_stress <= loop_limit


task.step(
    "Δl_L|Δl_Г",
    "mm",
    _("Elongation of the turn's leg"),
    key="leg_elongation",
    uses={"length": "leg"},
)(growth)
task.also_accept(CENTIMETRES, uses={"length": "leg"})(growth_in_centimetres)


@task.step("σ_L|σ_Г", "MPa", _("Stress in the turn"))
def bend_stress(
    leg_elongation: float,
    elastic_modulus: float,
    pipe_diameter: float,
    leg_ratio: float,
    leg: float,
) -> float:
    bending = 1.5 * leg_elongation * elastic_modulus * pipe_diameter * (leg_ratio + 1)
    return bending / (1000 * leg**2)


@task.also_accept(CENTIMETRES)
def bend_stress_in_centimetres(
    expansion_coefficient: float,
    temp_rise: float,
    elastic_modulus: float,
    pipe_diameter: float,
    leg_ratio: float,
    leg: float,
) -> float:
    misread = growth_in_centimetres(expansion_coefficient, leg, temp_rise)
    return bend_stress(misread, elastic_modulus, pipe_diameter, leg_ratio, leg)


@task.yes_no(_("Is the turn strong enough?"))
def bend_ok(bend_stress: float, bend_limit: float) -> bool:
    return bend_stress <= bend_limit
