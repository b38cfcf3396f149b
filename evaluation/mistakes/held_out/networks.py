"""Mistakes in the design of heat mains."""

from math import exp, pi

from evaluation.notation import (
    Mistake,
    coarse,
    function,
    inverted,
    misread,
    no_minus,
    omitted,
    operand,
    put,
    rounding,
    scale,
    scaled,
    sign,
    table,
    take,
    times,
    unit,
    upside_down,
)

MISTAKES: dict[str, list[Mistake]] = {
    "supply-pipe-insulation": [
        omitted("total_resistance", "soil temperature not subtracted", put(soil_temp=0)),
        scale("cover_diameter", "3 mm written as 0.03 m", put(cover_thickness=0.03)),
        function("soil_resistance", "radius for diameter", scaled("cover_diameter", 0.5)),
        inverted("influence_factor", "own norm over the other's", upside_down),
        sign(
            "insulation_resistance",
            "brackets opened wrongly",
            lambda v: v.total_resistance - v.soil_resistance + v.mutual_resistance,
        ),
        unit(
            "insulation_conductivity",
            "left in kcal/h",
            lambda v: 1.2 * (0.046 + 0.00016 * v.insulation_temp),
        ),
        omitted(
            "thickness",
            "1 not subtracted",
            lambda v: (
                500
                * v.pipe_diameter
                * exp(2 * pi * v.insulation_conductivity * v.insulation_resistance)
            ),
        ),
        function(
            "insulation_volume",
            "diameters not squared",
            lambda v: pi * (v.insulated_diameter - v.pipe_diameter) / 4 * v.length,
        ),
        operand(
            "cover_area", "the bare pipe's diameter", take("pipe_diameter", "insulated_diameter")
        ),
        rounding("thickness", "conductivity to one figure", coarse(1, "insulation_conductivity")),
    ],
    "supply-expansion-loops": [
        sign("temp_rise", "frost without its minus", no_minus("design_temp")),
        scale("elongation", "written in metres", times(0.001)),
        operand("leg_elongation", "the span for the leg", take("span", "leg")),
        function("bend_radius", "four radii of the pipe", scaled("pipe_diameter", 0.5)),
        function(
            "shape_factor",
            "0.67 H² for 0.67 H³",
            lambda v: v.right - 0.67 * v.loop_height**3 + 0.67 * v.loop_height**2,
        ),
        scale("loop_stress", "elongation left in mm", scaled("elongation", 1000)),
        function("bend_stress", "leg not squared", lambda v: v.right * v.leg),
        omitted("bend_stress", "n for n + 1", lambda v: v.redone(leg_ratio=v.leg_ratio - 1)),
        rounding("elongation", "α as 0.012", put(expansion_coefficient=0.012)),
    ],
    "supply-network-hydraulics": [
        omitted("building_load", "no allowance for losses", put(loss_factor=1)),
        unit(
            "main_flow",
            "watts taken for kcal/h",
            lambda v: v.section_load / (v.design_supply - v.design_return) / 1000,
        ),
        operand("water_speed", "the building's flow", take("branch_flow", "main_flow")),
        function("specific_loss", "speed not squared", lambda v: v.right / v.water_speed),
        operand("pressure_loss", "length on the plan", take("section_length", "reduced_length")),
        scale("head_loss", "divided by 9.81", lambda v: v.pressure_loss / 9.81),
        sign("return_above_ground", "ground level added", lambda v: v.return_head + v.ground_level),
        omitted(
            "boiling_head",
            "absolute pressure",
            lambda v: v.table("saturation_pressure")(v.design_supply) / 9.81,
        ),
        table(
            "boiling_head", "the row above", misread("saturation_pressure", 0, "design_supply", -1)
        ),
    ],
    "supply-pipe-supports": [
        operand(
            "vertical_load", "distance between the anchors", take("anchor_span", "support_span")
        ),
        scale("vertical_load", "in kN", times(0.001)),
        inverted("friction_load", "divided by μ", lambda v: v.vertical_load / v.friction),
        omitted("run_friction", "no μ", put(friction=1)),
        unit("run_friction", "in newtons", times(9.81)),
        unit("anchor_load", "left in kgf", lambda v: v.loop_force + v.run_friction),
        sign(
            "anchor_load",
            "the loop's force subtracted",
            lambda v: (v.run_friction - v.loop_force) * 9.8,
        ),
        omitted("anchor_load", "no force from the loop", put(loop_force=0)),
        rounding("friction_load", "to two figures", coarse(2)),
    ],
}
