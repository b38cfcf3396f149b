"""Mistakes in the tasks on buried pipes."""

from math import log, pi

from evaluation import notation as n
from evaluation.notation import (
    coarse,
    misread,
    put,
    scaled,
    take,
    times,
    upside_down,
)

MISTAKES = {
    "soil-buried-pipe": [
        n.omitted(
            "insulation_diameter",
            "one thickness",
            lambda v: v.pipe_diameter + v.insulation_thickness,
        ),
        n.scale("cover_diameter", "mm for m", times(1000)),
        n.function("insulation_resistance", "lg for ln", times(1 / log(10))),
        n.omitted("insulation_resistance", "no π", times(pi)),
        n.inverted(
            "insulation_resistance",
            "the diameters changed over",
            lambda v: (
                log(v.pipe_diameter / v.insulation_diameter) / (2 * pi * v.insulation_conductivity)
            ),
        ),
        n.function("soil_resistance", "lg for ln", times(1 / log(10))),
        n.function("soil_resistance", "radius for diameter", scaled("cover_diameter", 0.5)),
        n.operand("soil_resistance", "the bare pipe", take("pipe_diameter", "cover_diameter")),
        n.operand(
            "soil_resistance",
            "the insulation's λ",
            take("insulation_conductivity", "soil_conductivity"),
        ),
        n.function("mutual_resistance", "the root lost", times(2)),
        n.omitted("total_resistance", "no mutual resistance", put(mutual_resistance=0)),
        n.omitted("heat_loss", "t₀ taken once", scaled("ambient_temp", 0.5)),
        n.inverted("wet_to_dry_ratio", "dry to wet", upside_down),
        n.table(
            "insulation_moisture",
            "a drier site",
            misread("ductless_insulation_moisture", 1, "site", -1),
        ),
        n.table(
            "insulation_moisture",
            "an older cover",
            misread("ductless_insulation_moisture", 0, "cover_age", 1),
        ),
        n.rounding(
            "insulation_resistance",
            "diameters to two figures",
            coarse(2, "pipe_diameter", "insulation_diameter"),
        ),
    ],
    "soil-normative-loss": [
        n.table("local_factor", "the next laying", misread("laying_factors", 0, "laying", 1)),
        n.unit("normative_loss", "MWh for GJ", times(1 / 3.6)),
        n.unit("normative_loss", "Gcal for GJ", times(1 / 4.187)),
        n.omitted("normative_loss", "no local losses", put(local_factor=1)),
        n.operand("insulation_diameter", "from the bore", take("inner_diameter", "pipe_diameter")),
        n.function("pipe_resistance", "lg for ln", times(1 / log(10))),
        n.function(
            "insulation_resistance",
            "the logarithm lost",
            lambda v: (
                v.insulation_diameter / v.pipe_diameter / (2 * pi * v.insulation_conductivity)
            ),
        ),
        n.function("surface_resistance", "radius for diameter", scaled("insulation_diameter", 0.5)),
        n.operand(
            "surface_resistance", "the bare pipe", take("pipe_diameter", "insulation_diameter")
        ),
        n.inverted("transfer_coefficient", "the sum not inverted", upside_down),
        n.sign("specific_loss", "temperatures added", scaled("ambient_temp", -1)),
        n.scale("actual_loss", "MJ for GJ", times(1000)),
        n.operand(
            "deviation",
            "over the actual loss",
            lambda v: v.right * v.normative_loss / v.actual_loss,
        ),
        n.sign("deviation", "norm less actual", times(-1)),
        n.rounding("specific_loss", "k to one figure", coarse(1, "transfer_coefficient")),
    ],
}
