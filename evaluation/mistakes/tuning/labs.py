"""Mistakes in the three laboratory works."""

from math import exp, log, log10, pi

from evaluation import notation as n
from evaluation.notation import (
    coarse,
    decimals,
    misread,
    put,
    scaled,
    take,
    times,
    upside_down,
)

MISTAKES = {
    "supply-cylinder-conductivity": [
        n.omitted("inner_emf", "the sum not divided", times(4)),
        n.omitted("inner_temp", "no cold junction", put(room_temp=0)),
        n.inverted(
            "outer_temp",
            "times the factor",
            lambda v: v.outer_emf * v.thermocouple_factor + v.room_temp,
        ),
        n.operand("temp_difference", "down to the room", take("room_temp", "outer_temp")),
        n.function("temp_difference", "273 added to a difference", lambda v: v.right + 273),
        n.omitted("linear_flux", "no length", put(pipe_length=1)),
        n.inverted(
            "linear_flux", "times the length", lambda v: v.voltage * v.current * v.pipe_length
        ),
        n.function("conductivity", "lg for ln", times(1 / log(10))),
        n.omitted("conductivity", "π for 2π", times(2)),
        n.operand(
            "handbook_conductivity", "at the difference", take("temp_difference", "mean_temp")
        ),
        n.function(
            "handbook_conductivity",
            "the temperature in K",
            lambda v: v.redone(mean_temp=v.mean_temp + 273),
        ),
        n.scale("error", "a fraction for percent", times(0.01)),
        n.operand(
            "error",
            "over the measured value",
            lambda v: v.right * v.handbook_conductivity / v.conductivity,
        ),
        n.inverted("fit_slope", "Δt over Δλ", upside_down),
        n.rounding(
            "conductivity",
            "the logarithm as 0.26",
            lambda v: v.linear_flux * 0.26 / (2 * pi * v.temp_difference),
        ),
        n.rounding("inner_temp", "the EMF to two figures", coarse(2, "inner_emf")),
    ],
    "supply-free-convection": [
        n.function("surface_area", "radius for diameter", scaled("pipe_diameter", 0.5)),
        n.function(
            "radiant_heat",
            "°C for K",
            lambda v: v.redone(wall_temp=v.wall_temp - 273.15, air_temp=v.air_temp - 273.15),
        ),
        n.function(
            "radiant_heat",
            "the fourth powers lost",
            lambda v: v.surface_area * v.radiation_factor * (v.wall_temp - v.air_temp) / 100,
        ),
        n.sign("convective_heat", "radiation added", scaled("radiant_heat", -1)),
        n.omitted("convective_heat", "no radiation", put(radiant_heat=0)),
        n.operand(
            "transfer_coefficient", "the wall's temperature", take("wall_temp", "temp_difference")
        ),
        n.scale("air_conductivity", "the table's ×10⁻² ignored", times(100)),
        n.scale("air_viscosity", "the table's ×10⁻⁶ ignored", times(1e6)),
        n.table(
            "air_viscosity",
            "not interpolated",
            misread("air_kinematic_viscosity", 0, "air_temp", 1),
        ),
        n.operand("air_conductivity", "at the wall's temperature", take("wall_temp", "air_temp")),
        n.function("grashof", "°C for K", lambda v: v.right * (v.air_temp + 273.15) / v.air_temp),
        n.function("grashof", "viscosity not squared", lambda v: v.right * v.air_viscosity),
        n.function("grashof", "the size squared, not cubed", lambda v: v.right / v.size),
        n.operand("nusselt_theory", "Gr for Ra", take("grashof", "rayleigh")),
        n.function("fit_constant", "e for 10", lambda v: exp(log10(v.right))),
        n.rounding("nusselt", "λ to two figures", coarse(2, "air_conductivity")),
    ],
    "supply-multilayer-wall": [
        n.sign("drop_2", "cold less hot", times(-1)),
        n.operand("drop_3", "the face before", take("face_temp_2", "face_temp_3")),
        n.function("drop_1", "273 added to a difference", lambda v: v.right + 273),
        n.inverted("power", "U over I", lambda v: v.voltage / v.current),
        n.scale("heat_flux", "thickness in mm", times(0.001)),
        n.operand("heat_flux", "the second layer's drop", take("drop_2", "drop_1")),
        n.scale("conductivity_2", "thickness in mm", times(1000)),
        n.operand("conductivity_3", "power for flux", take("power", "heat_flux")),
        n.operand(
            "conductivity_4",
            "the first layer's thickness",
            lambda v: v.heat_flux * v.column("thickness")[0] / v.drop_4,
        ),
        n.inverted("conductivity_5", "upside down", upside_down),
        n.omitted("casing_loss", "no area", put(area=1)),
        n.omitted(
            "mean_conductivity_2", "the sum not divided", lambda v: sum(v.column("conductivity_2"))
        ),
        n.scale("error_3", "a fraction for percent", times(0.01)),
        n.omitted(
            "wall_resistance",
            "no first layer",
            lambda v: v.right - v.column("thickness")[0] / v.conductivity_1,
        ),
        n.rounding(
            "conductivity_2",
            "the drop in whole degrees",
            lambda v: v.redone(drop_2=float(round(v.drop_2))),
        ),
        n.rounding("mean_conductivity_4", "to two decimals", decimals(2)),
    ],
}
