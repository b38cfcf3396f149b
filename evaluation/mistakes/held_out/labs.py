"""Mistakes in the three laboratory works."""

from math import log10, pi

from evaluation.notation import (
    Mistake,
    coarse,
    function,
    inverted,
    misread,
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
)

MISTAKES: dict[str, list[Mistake]] = {
    "supply-cylinder-conductivity": [
        omitted("inner_emf", "a reading missed, still divided by four", put(inner_emf_4=0)),
        omitted("outer_temp", "room temperature not added", put(room_temp=0)),
        inverted(
            "inner_temp",
            "times the sensitivity",
            lambda v: v.inner_emf * v.thermocouple_factor + v.room_temp,
        ),
        function("temp_difference", "273 added to a difference", lambda v: v.right + 273),
        function(
            "conductivity",
            "lg for ln",
            lambda v: (
                v.linear_flux
                * log10(v.outer_diameter / v.inner_diameter)
                / (2 * pi * v.temp_difference)
            ),
        ),
        operand("handbook_conductivity", "at the inner face", take("inner_temp", "mean_temp")),
        sign("mean_temp", "half the difference", lambda v: (v.inner_temp - v.outer_temp) / 2),
        scale("error", "as a fraction", times(0.01)),
        rounding("outer_temp", "reading to two figures", coarse(2, "outer_emf")),
    ],
    "supply-free-convection": [
        function("surface_area", "radius for diameter", scaled("pipe_diameter", 0.5)),
        function(
            "radiant_heat",
            "°C to the fourth power",
            lambda v: (
                v.surface_area
                * v.radiation_factor
                * ((v.wall_temp / 100) ** 4 - (v.air_temp / 100) ** 4)
            ),
        ),
        sign(
            "convective_heat", "radiation added", lambda v: v.voltage * v.current + v.radiant_heat
        ),
        operand(
            "transfer_coefficient", "the wall's temperature", take("wall_temp", "temp_difference")
        ),
        scale("air_viscosity", "the table's 10⁻⁶ ignored", times(1e6)),
        table(
            "air_viscosity",
            "the warmer row, no interpolation",
            misread("air_kinematic_viscosity", 0, "air_temp", 1),
        ),
        function("grashof", "size squared, not cubed", lambda v: v.right / v.size),
        inverted("rayleigh", "divided by Pr", lambda v: v.grashof / v.prandtl),
        rounding("nusselt", "air's conductivity as 0.03", coarse(1, "air_conductivity")),
        omitted("nusselt_theory", "no 0.15", lambda v: v.rayleigh**0.33),
    ],
    "supply-multilayer-wall": [
        sign("drop_2", "cold minus hot", times(-1)),
        operand("drop_4", "from the first face", take("face_temp_1", "face_temp_4")),
        scale(
            "heat_flux",
            "thickness in mm",
            lambda v: v.conductivity_1 * v.drop_1 / (1000 * v.column("thickness")[0]),
        ),
        operand(
            "conductivity_3",
            "the second layer's thickness",
            lambda v: v.heat_flux * v.column("thickness")[1] / v.drop_3,
        ),
        inverted(
            "conductivity_2",
            "drop over thickness",
            lambda v: v.heat_flux * v.drop_2 / v.column("thickness")[1],
        ),
        omitted("casing_loss", "flux not times the area", put(area=1)),
        operand(
            "error_4",
            "against the measured value",
            lambda v: (
                abs(v.mean_conductivity_4 - v.handbook_conductivity_4) / v.mean_conductivity_4 * 100
            ),
        ),
        omitted(
            "wall_resistance",
            "the first layer left out",
            lambda v: v.right - v.column("thickness")[0] / v.conductivity_1,
        ),
        rounding("conductivity_5", "drop to two figures", coarse(2, "drop_5")),
    ],
}
