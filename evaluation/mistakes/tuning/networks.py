"""Mistakes in the design of heat mains."""

from math import log, pi, sqrt

from evaluation import notation as n
from evaluation.notation import (
    coarse,
    no_minus,
    put,
    scaled,
    take,
    times,
    upside_down,
)

MISTAKES = {
    "supply-pipe-insulation": [
        n.omitted("total_resistance", "no soil temperature", put(soil_temp=0)),
        n.inverted("total_resistance", "upside down", upside_down),
        n.omitted("insulated_diameter", "one thickness", scaled("trial_thickness", 0.5)),
        n.function("soil_resistance", "lg for ln", times(1 / log(10))),
        n.operand("soil_resistance", "the bare pipe", take("pipe_diameter", "cover_diameter")),
        n.inverted("influence_factor", "the norms changed over", upside_down),
        n.function(
            "mutual_resistance",
            "the square lost",
            lambda v: (
                v.influence_factor
                * log(sqrt(1 + 2 * v.depth / v.spacing))
                / (2 * pi * v.soil_conductivity)
            ),
        ),
        n.sign("insulation_resistance", "brackets opened wrongly", scaled("mutual_resistance", -1)),
        n.unit("insulation_conductivity", "kcal/h for W", times(1 / 1.163)),
        n.scale("thickness", "m for mm", times(0.001)),
        n.function("thickness", "10 for e", scaled("insulation_resistance", log(10))),
        n.function("coating_area", "radius for diameter", scaled("pipe_diameter", 0.5)),
        n.function("insulation_volume", "diameters taken for radii", times(4)),
        n.omitted(
            "total_cover_area",
            "the last pipe missed",
            lambda v: sum(v.column("network_cover")[:-1]),
        ),
        n.rounding("thickness", "λ to one figure", coarse(1, "insulation_conductivity")),
        n.rounding("coating_area", "π as 3", lambda v: 3 * v.pipe_diameter * v.length),
    ],
    "supply-expansion-loops": [
        n.sign("temp_rise", "frost without its minus", no_minus("design_temp")),
        n.scale("elongation", "m for mm", times(0.001)),
        n.operand("elongation", "the temperature for its rise", take("water_temp", "temp_rise")),
        n.function("bend_radius", "radius for diameter", scaled("pipe_diameter", 0.5)),
        n.sign(
            "shape_factor", "4RH² added", lambda v: v.right + 8 * v.bend_radius * v.loop_height**2
        ),
        n.omitted("shape_factor", "no BH²", put(loop_width=0)),
        n.function(
            "shape_factor",
            "H squared, not cubed",
            lambda v: v.right + 0.67 * (v.loop_height**2 - v.loop_height**3),
        ),
        n.scale("loop_stress", "elongation left in mm", times(1000)),
        n.unit("loop_stress", "kgf/cm² for MPa", times(10.197)),
        n.operand("loop_stress", "width for height", take("loop_width", "loop_height")),
        n.operand("leg_elongation", "the loop's span", take("span", "leg")),
        n.function("bend_stress", "the leg not squared", lambda v: v.right * v.leg),
        n.omitted("bend_stress", "n for n + 1", lambda v: v.redone(leg_ratio=v.leg_ratio - 1)),
        n.rounding("elongation", "α as 0.012", put(expansion_coefficient=0.012)),
        n.rounding("bend_stress", "E as 2·10⁵", coarse(1, "elastic_modulus")),
    ],
    "supply-network-hydraulics": [
        n.sign("building_load", "frost without its minus", no_minus("design_temp")),
        n.omitted("building_load", "no network losses", put(loss_factor=1)),
        n.unit("main_flow", "kg/s for t/h", times(1 / 3.6)),
        n.unit("branch_flow", "W taken for kcal/h", times(1.16)),
        n.scale("main_flow", "kg/h for t/h", times(1000)),
        n.operand("main_flow", "the building's load", take("building_load", "section_load")),
        n.function("water_speed", "radius for diameter", scaled("bore", 0.5)),
        n.unit("water_speed", "t/h taken for kg/s", times(3.6)),
        n.operand(
            "water_speed", "the outer diameter", lambda v: v.redone(bore=v.pipe_diameter / 1000)
        ),
        n.function("specific_loss", "speed not squared", lambda v: v.right / v.water_speed),
        n.omitted("reduced_length", "α for 1 + α", lambda v: v.section_length * v.local_share),
        n.operand("pressure_loss", "the plain length", take("section_length", "reduced_length")),
        n.unit("head_loss", "Pa taken for kgf/m²", lambda v: v.pressure_loss / 1000),
        n.sign("return_head", "losses taken off", lambda v: 2 * v.suction_head - v.right),
        n.sign("supply_above_ground", "the ground added", scaled("ground_level", -1)),
        n.omitted("boiling_head", "absolute pressure", lambda v: v.right + 101.3 / 9.81),
        n.rounding("specific_loss", "the speed to one figure", coarse(1, "water_speed")),
    ],
    "supply-pipe-supports": [
        n.operand("vertical_load", "the anchors' span", take("anchor_span", "support_span")),
        n.operand("vertical_load", "mass for weight", take("pipe_mass", "pipe_weight")),
        n.unit("vertical_load", "N turned into N again", times(9.81)),
        n.scale("vertical_load", "kN for N", times(0.001)),
        n.inverted("friction_load", "divided by μ", lambda v: v.vertical_load / v.friction),
        n.operand("friction_load", "a metre's weight", take("pipe_weight", "vertical_load")),
        n.omitted("run_friction", "no μ", put(friction=1)),
        n.unit("run_friction", "N for kgf", times(9.8)),
        n.operand("run_friction", "the supports' span", take("support_span", "anchor_span")),
        n.unit("anchor_load", "kgf for N", lambda v: v.loop_force + v.run_friction),
        n.unit(
            "anchor_load",
            "only friction turned into N",
            lambda v: v.loop_force + v.run_friction * 9.8,
        ),
        n.omitted("anchor_load", "no loop force", put(loop_force=0)),
        n.sign("anchor_load", "friction taken off", scaled("run_friction", -1)),
        n.rounding("friction_load", "to two figures", coarse(2)),
    ],
}
