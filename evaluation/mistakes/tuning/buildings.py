"""Mistakes in the heat loads of rooms, estates and districts."""

from math import sqrt

from evaluation import notation as n
from evaluation.notation import (
    coarse,
    decimals,
    misread,
    no_minus,
    put,
    scaled,
    take,
    times,
    upside_down,
)

MISTAKES = {
    "supply-room-heat-loss": [
        n.sign("temp_difference", "frost without its minus", no_minus("design_temp")),
        n.omitted("front_area", "windows not taken off", put(window_area=0)),
        n.table(
            "wall_gap_resistance",
            "the warm column",
            lambda v: v.table("air_gap_resistances")(v.wall_gap, "up_warm"),
        ),
        n.omitted("wall_resistance", "no air gap", put(wall_gap_resistance=0)),
        n.omitted(
            "wall_resistance",
            "no surface films",
            lambda v: v.right - 1 / v.inner_coefficient - 1 / 23,
        ),
        n.table(
            "front_extra",
            "the next direction",
            misread("direction_extras", 0, "front_direction", 1),
        ),
        n.scale("front_extra", "percent for a fraction", times(100)),
        n.inverted("front_loss", "times the resistance", lambda v: v.right * v.wall_resistance**2),
        n.operand(
            "window_loss", "the wall's resistance", take("wall_resistance", "window_resistance")
        ),
        n.omitted("window_loss", "no extra losses", put(front_extra=0)),
        n.function("indoor_weight", "°C for K", lambda v: 3463 / v.indoor_temp),
        n.sign("outdoor_weight", "frost without its minus", no_minus("design_temp")),
        n.unit("ventilation_heat", "kJ/h for W", times(1 / 0.28)),
        n.function(
            "pressure_difference",
            "wind not squared",
            lambda v: v.redone(wind_speed=sqrt(v.wind_speed)),
        ),
        n.function(
            "infiltration_flow",
            "the exponent lost",
            lambda v: v.right * v.pressure_difference**0.33,
        ),
        n.sign("total_loss", "gains added", scaled("household_gains", -1)),
        n.rounding("front_loss", "the resistance to two figures", coarse(2, "wall_resistance")),
    ],
    "supply-district-loads": [
        n.inverted("residents", "density over area", lambda v: v.density / v.quarter_area),
        n.scale("residents", "hectares turned into m²", times(1e4)),
        n.operand("floor_area", "density for residents", take("density", "residents")),
        n.scale("heating_load", "kW for MW", times(1000)),
        n.omitted("heating_load", "no public buildings", put(public_heating_share=0)),
        n.operand(
            "heating_load", "K₂ for K₁", take("public_ventilation_share", "public_heating_share")
        ),
        n.omitted("ventilation_load", "no K₁", put(public_heating_share=1)),
        n.scale("ventilation_load", "W for MW", times(1e6)),
        n.operand("hot_water_load", "area for residents", take("floor_area", "residents")),
        n.omitted("quarter_load", "no ventilation", put(ventilation_load=0)),
        n.omitted(
            "total_heating", "the last quarter missed", lambda v: sum(v.column("heating_load")[:-1])
        ),
        n.unit("total_load", "Gcal/h for MW", times(1 / 1.163)),
        n.rounding("ventilation_load", "to one decimal", decimals(1)),
        n.rounding(
            "total_hot_water",
            "each quarter to one decimal",
            lambda v: sum(round(load, 1) for load in v.column("hot_water_load")),
        ),
    ],
    "supply-building-loads": [
        n.sign("heating_load", "frost without its minus", no_minus("design_temp")),
        n.omitted("heating_load", "no climate factor", put(climate_factor=1)),
        n.scale("heating_load", "kW for W", times(0.001)),
        n.unit("mean_hot_water", "hours for seconds", times(3600)),
        n.unit("mean_hot_water", "a day's water in an hour", times(24)),
        n.scale("mean_hot_water", "heat capacity in kJ", put(water_heat_capacity=4.19)),
        n.omitted("mean_hot_water", "cold water at zero", put(cold_temp=0)),
        n.inverted("peak_hot_water", "divided by β", lambda v: v.mean_hot_water / v.peak_factor),
        n.unit("heating_flow", "kg/h for kg/s", times(3600)),
        n.unit("heating_flow", "t/h for kg/s", times(3.6)),
        n.operand("hot_water_flow", "the mean load", take("mean_hot_water", "peak_hot_water")),
        n.omitted(
            "total_heating", "one building of each type", lambda v: sum(v.column("heating_load"))
        ),
        n.inverted("load_ratio", "upside down", upside_down),
        n.operand(
            "load_ratio", "the peak load", take("total_peak_hot_water", "total_mean_hot_water")
        ),
        n.rounding("load_ratio", "to two decimals", decimals(2)),
    ],
    "supply-load-curves": [
        n.sign("heating_at_10", "frost without its minus", no_minus("design_temp")),
        n.inverted(
            "heating_at_10", "the share upside down", lambda v: v.design_heating**2 / v.right
        ),
        n.operand(
            "ventilation_at_10", "the heating load", take("design_heating", "design_ventilation")
        ),
        n.omitted("summer_hot_water", "no β", put(summer_factor=1)),
        n.inverted(
            "summer_hot_water",
            "winter over summer",
            lambda v: (v.hot_water_load * v.summer_factor) ** 2 / v.right,
        ),
        n.operand("load_at_10", "summer hot water", take("summer_hot_water", "hot_water_load")),
        n.omitted("design_load", "no hot water", put(hot_water_load=0)),
        n.unit("design_load", "GJ/h for MW", times(3.6)),
        n.omitted("cumulative_hours", "the band's own hours missed", put(band_hours=0)),
        n.sign("band_load", "the band without its minus", no_minus("band_temp")),
        n.omitted("band_load", "no ventilation", put(design_ventilation=0)),
        n.sign("monthly_heating", "the month without its minus", no_minus("monthly_temp")),
        n.operand(
            "monthly_load", "winter hot water in summer", take("hot_water_load", "summer_hot_water")
        ),
        n.rounding(
            "heating_at_10",
            "the share to two decimals",
            lambda v: v.design_heating * round(v.right / v.design_heating, 2),
        ),
    ],
}
