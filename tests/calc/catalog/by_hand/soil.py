"""The paper on buried pipes and the soil's moisture."""

from math import acosh, hypot, log, pi

from tests.calc.catalog.by_hand import rows


def buried_pipe(g):
    insulation_diameter = g.pipe_diameter + 2 * g.insulation_thickness
    cover_diameter = insulation_diameter + 2 * g.cover_thickness
    layer = log(insulation_diameter / g.pipe_diameter)
    insulation_resistance = layer / (2 * pi * g.insulation_conductivity)

    def soil(conductivity):
        soil_resistance = acosh(2 * g.depth / cover_diameter) / (2 * pi * conductivity)
        mutual_resistance = log(hypot(1, 2 * g.depth / g.spacing)) / (2 * pi * conductivity)
        total_resistance = insulation_resistance + soil_resistance + mutual_resistance
        heat_loss = (g.supply_temp + g.return_temp - 2 * g.ambient_temp) / total_resistance
        return locals()

    soils = rows(soil, (0.4, 1.12, 1.36, 1.63, 2))
    wet_to_dry_ratio = soils["heat_loss"][-1] / soils["heat_loss"][0]
    by_site = {"new": (2, 4, 25), "worn": (3, 6, 40), "expired": (6, 13, 80)}[g.cover_age]
    insulation_moisture = by_site[("dry", "moist", "saturated").index(g.site)]
    return soils | locals()


def normative_loss(g):
    local_factor = {"ductless": 1.15, "duct": 1.2, "overhead": 1.25}[g.laying]
    gigajoules = g.length * local_factor * g.hours * 3.6e-6  # For each W/m
    insulation_diameter = g.pipe_diameter + 2 * g.insulation_thickness
    pipe_resistance = log(g.pipe_diameter / g.inner_diameter) / (2 * pi * 50)
    layer = log(insulation_diameter / g.pipe_diameter)
    insulation_resistance = layer / (2 * pi * g.insulation_conductivity)
    surface_resistance = 1 / (g.outer_coefficient * pi * insulation_diameter)
    transfer_coefficient = 1 / (pipe_resistance + insulation_resistance + surface_resistance)
    specific_loss = transfer_coefficient * (g.water_temp - g.ambient_temp)
    normative_loss, actual_loss = g.norm * gigajoules, specific_loss * gigajoules
    deviation = 100 * (actual_loss / normative_loss - 1)
    return locals()
