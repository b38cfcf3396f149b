"""Mistakes in the railway depot's tasks."""

from evaluation.notation import (
    Mistake,
    coarse,
    decimals,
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
    "rail-boiler-fuel": [
        scale("gross_rate", "efficiency in per cent, no 100", lambda v: 34.1 / v.gross_efficiency),
        unit("gross_rate", "143 kg per Gcal", lambda v: 143 / v.gross_efficiency * 100),
        table(
            "blowdown_rate",
            "the colder feed water's column",
            misread("blowdown_rates", 1, "feed_water_temp", -1),
        ),
        omitted("own_needs_rate", "no soot blowing", put(soot_blowing_rate=0)),
        inverted(
            "own_needs_share",
            "gross rate over own needs",
            lambda v: v.gross_rate / v.own_needs_rate * 100,
        ),
        sign(
            "net_efficiency",
            "own needs added",
            lambda v: v.gross_efficiency * (1 + v.own_needs_share / 100),
        ),
        operand("annual_fuel", "the gross rate", take("gross_rate", "net_rate")),
        omitted("annual_fuel", "one boiler", put(boilers=1)),
        rounding("other_rate", "to one decimal", decimals(1)),
    ],
    "rail-fuel-oil": [
        table(
            "draining_time",
            "the summer column",
            lambda v: v.table("draining_times")(v.value("grade"), "warm"),
        ),
        operand("temp_rise", "from the air's temperature", take("air_temp", "arrival_temp")),
        operand("cooling_allowance", "time on the way", take("travel_time", "draining_time")),
        unit("cooling_allowance", "time in seconds", scaled("draining_time", 3600)),
        omitted("draining_heat", "no allowance for cooling", put(cooling_allowance=1)),
        table(
            "tank_coefficient", "the next kind of tank", misread("tank_coefficients", 0, "tank", 1)
        ),
        sign("storage_difference", "frost without its minus", no_minus("air_temp")),
        scale("storage_heat", "density in t/m³", scaled("density", 0.001)),
        rounding("draining_heat", "allowance to one decimal", coarse(2, "cooling_allowance")),
    ],
    "rail-tank-washing": [
        operand("steaming_power", "the water's correction", take("water_factor", "steam_factor")),
        scale("washing_power", "left in kW", times(1e6)),
        omitted("washing_power", "water heated from zero", put(cold_water_temp=0)),
        unit("washing_power", "specific heat of 1 kcal", times(1 / 4.19)),
        sign("winter_heat", "frost without its minus", no_minus("outdoor_temp")),
        operand("winter_heat", "shed temperature in both terms", take("shed_temp", "outdoor_temp")),
        unit(
            "car_heat",
            "minutes not turned into seconds",
            lambda v: (
                v.steaming_time * v.steaming_power
                + v.washing_time * v.washing_power
                + v.winter_heat
            ),
        ),
        omitted("car_heat", "the summer norm", put(winter_heat=0)),
        rounding("car_heat", "steaming rate to one figure", coarse(1, "steaming_power")),
    ],
    "rail-sand-drying": [
        sign("sand_heat", "frost without its minus", no_minus("air_temp")),
        operand("sand_heat", "heated to the flue gas temperature", take("flue_temp", "sand_temp")),
        scale("flue_heat", "the table's thousands ignored", times(0.001)),
        table("moisture_heat", "the row above", misread("moisture_heats", 0, "moisture", -1)),
        table("flue_heat", "the next column", misread("flue_heats", 1, "air_ratio", 1)),
        table(
            "loss_factor",
            "the other number of shifts",
            lambda v: v.table("shift_factors")(3 - v.shifts),
        ),
        omitted("total_heat", "no moisture", put(moisture_heat=0)),
        inverted(
            "fuel_rate",
            "times the efficiency",
            lambda v: v.total_heat / v.heating_value * v.kiln_efficiency,
        ),
        rounding("total_fuel", "norm to two figures", coarse(2, "fuel_rate")),
    ],
    "rail-pipeline-loss": [
        table(
            "overhead_norm",
            "the next larger pipe",
            lambda v: v.redone(
                diameter=min(d for d in (89, 108, 159, 219, 273, 325, 377) if d > v.diameter)
            ),
        ),
        table(
            "buried_norm",
            "water at 150 °C, no interpolation",
            lambda v: (
                v.table("water_buried")(v.diameter, 150)
                if v.value("carrier") == "water"
                else v.right
            ),
        ),
        sign("overhead_correction", "frost without its minus", no_minus("air_temp")),
        inverted("overhead_correction", "upside down", upside_down),
        operand("overhead_correction", "the ground's temperature", take("ground_temp", "air_temp")),
        scale("leak_loss", "load left in MW", lambda v: v.leak_share * v.connected_load),
        omitted("total_loss", "no leaks", put(leak_loss=0)),
        unit("period_loss", "left in kWh", lambda v: v.total_loss * v.period),
        rounding("insulation_loss", "norm to one decimal", coarse(1, "buried_norm")),
    ],
}
