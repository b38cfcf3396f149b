"""Mistakes in the tasks on pipes in soil."""

from math import log, log10, pi

from evaluation.notation import (
    Mistake,
    coarse,
    function,
    inverted,
    misread,
    omitted,
    operand,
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
    "soil-buried-pipe": [
        omitted(
            "insulation_diameter",
            "thickness added once",
            lambda v: v.pipe_diameter + v.insulation_thickness,
        ),
        function(
            "insulation_resistance",
            "lg for ln",
            lambda v: (
                log10(v.insulation_diameter / v.pipe_diameter)
                / (2 * pi * v.insulation_conductivity)
            ),
        ),
        operand(
            "soil_resistance", "the bare pipe's diameter", take("pipe_diameter", "cover_diameter")
        ),
        function(
            "mutual_resistance",
            "no square root",
            lambda v: log(1 + (2 * v.depth / v.spacing) ** 2) / (2 * pi * v.soil_conductivity),
        ),
        sign(
            "total_resistance",
            "mutual resistance subtracted",
            lambda v: v.insulation_resistance + v.soil_resistance - v.mutual_resistance,
        ),
        omitted(
            "heat_loss",
            "ambient subtracted once",
            lambda v: (v.supply_temp + v.return_temp - v.ambient_temp) / v.total_resistance,
        ),
        inverted("wet_to_dry_ratio", "dry over wet", upside_down),
        table(
            "insulation_moisture",
            "the drier soil's column",
            misread("ductless_insulation_moisture", 1, "site", -1),
        ),
        rounding("soil_resistance", "to one figure", coarse(1)),
    ],
    "soil-normative-loss": [
        table("local_factor", "the next way of laying", misread("laying_factors", 0, "laying", 1)),
        unit("normative_loss", "in Gcal", times(1 / 4.187)),
        scale(
            "insulation_diameter",
            "thickness in mm added to metres",
            scaled("insulation_thickness", 1000),
        ),
        function("surface_resistance", "radius for diameter", scaled("insulation_diameter", 0.5)),
        omitted(
            "insulation_resistance",
            "no π",
            lambda v: (
                log(v.insulation_diameter / v.pipe_diameter) / (2 * v.insulation_conductivity)
            ),
        ),
        inverted("transfer_coefficient", "the sum not inverted", upside_down),
        unit(
            "actual_loss",
            "hours not turned into seconds",
            lambda v: v.specific_loss * v.length * v.local_factor * v.hours * 1e-9,
        ),
        operand(
            "deviation",
            "divided by the actual loss",
            lambda v: (v.actual_loss - v.normative_loss) / v.actual_loss * 100,
        ),
        sign("deviation", "norm minus actual", times(-1)),
    ],
}
