"""Mistakes in the heat loads of rooms, buildings and districts."""

from math import sqrt

from evaluation.notation import (
    Mistake,
    coarse,
    decimals,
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
)

MISTAKES: dict[str, list[Mistake]] = {
    "supply-room-heat-loss": [
        sign("temp_difference", "frost without its minus", no_minus("design_temp")),
        omitted("front_area", "windows not subtracted", put(window_area=0)),
        table(
            "wall_gap_resistance",
            "the column above 0 °C",
            lambda v: v.table("air_gap_resistances")(v.wall_gap, "up_warm"),
        ),
        table(
            "floor_gap_resistance",
            "the row below",
            misread("air_gap_resistances", 0, "floor_gap", 1),
        ),
        operand(
            "window_loss", "the wall's resistance", take("wall_resistance", "window_resistance")
        ),
        function("indoor_weight", "°C for K", lambda v: 3463 / v.indoor_temp),
        function(
            "pressure_difference",
            "wind speed not squared",
            lambda v: v.redone(wind_speed=sqrt(v.wind_speed)),
        ),
        unit("infiltration_heat", "left in kJ/h", times(1 / 0.28)),
        rounding("ventilation_heat", "density to one decimal", coarse(2, "outdoor_density")),
        inverted(
            "front_loss",
            "times the resistance",
            lambda v: v.front_area * v.temp_difference * (1 + v.front_extra) * v.wall_resistance,
        ),
    ],
    "supply-district-loads": [
        scale("residents", "hectares turned into m²", scaled("quarter_area", 1e4)),
        inverted(
            "floor_area", "residents over the norm", lambda v: v.residents / v.area_per_person
        ),
        omitted("heating_load", "no public buildings", put(public_heating_share=0)),
        operand(
            "heating_load", "K₂ for K₁", take("public_ventilation_share", "public_heating_share")
        ),
        omitted("ventilation_load", "no K₁", put(public_heating_share=1)),
        scale("hot_water_load", "in kW", times(1000)),
        operand("hot_water_load", "per floor area", take("floor_area", "residents")),
        omitted(
            "total_heating",
            "the last quarter left out",
            lambda v: sum(v.column("heating_load")[:-1]),
        ),
        rounding("ventilation_load", "to one decimal", decimals(1)),
        unit("total_load", "in Gcal/h", times(1 / 1.163)),
    ],
    "supply-load-curves": [
        sign("heating_at_10", "frost without its minus", no_minus("design_temp")),
        operand(
            "ventilation_at_10", "the heating load", take("design_heating", "design_ventilation")
        ),
        inverted(
            "summer_hot_water",
            "temperature ratio upside down",
            lambda v: (
                v.hot_water_load
                * v.summer_factor
                * (v.hot_temp - v.cold_temp)
                / (v.hot_temp - v.summer_cold_temp)
            ),
        ),
        omitted("summer_hot_water", "no β", put(summer_factor=1)),
        operand("load_at_10", "the summer's hot water", take("summer_hot_water", "hot_water_load")),
        omitted("band_load", "no hot water", put(hot_water_load=0)),
        sign("band_load", "band's temperature without its minus", no_minus("band_temp")),
        sign("monthly_heating", "month's frost without its minus", no_minus("monthly_temp")),
        rounding(
            "heating_at_10",
            "share to one decimal",
            lambda v: (
                v.design_heating * round((v.indoor_temp - 10) / (v.indoor_temp - v.design_temp), 1)
            ),
        ),
    ],
    "supply-building-loads": [
        sign("heating_load", "frost without its minus", no_minus("design_temp")),
        omitted("heating_load", "no climate correction", put(climate_factor=1)),
        unit("mean_hot_water", "a day of 24, no 3600", times(3600)),
        inverted("peak_hot_water", "divided by β", lambda v: v.mean_hot_water / v.peak_factor),
        scale("heating_flow", "specific heat of 4.19 against watts", put(water_heat_capacity=4.19)),
        unit("heating_flow", "in t/h", times(3.6)),
        operand("hot_water_flow", "the mean load", take("mean_hot_water", "peak_hot_water")),
        omitted(
            "total_heating", "one building of each type", lambda v: sum(v.column("heating_load"))
        ),
        rounding("load_ratio", "to one decimal", decimals(1)),
    ],
}
