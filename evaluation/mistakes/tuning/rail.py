"""Mistakes in the railway's fuel and energy norms."""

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
    "rail-boiler-fuel": [
        n.scale("gross_rate", "efficiency left in percent", lambda v: 34.1 / v.gross_efficiency),
        n.unit("gross_rate", "the rate per Gcal", lambda v: 142.86 / v.gross_efficiency * 100),
        n.inverted("gross_rate", "times the efficiency", lambda v: 0.341 * v.gross_efficiency),
        n.table(
            "blowdown_rate", "a colder column", misread("blowdown_rates", 1, "feed_water_temp", -1)
        ),
        n.table("blowdown_rate", "the other row", lambda v: v.redone(blowdown=8.5 - v.blowdown)),
        n.omitted("own_needs_rate", "no lighting", put(lighting_rate=0)),
        n.omitted("own_needs_rate", "no soot blowing", put(soot_blowing_rate=0)),
        n.scale("own_needs_share", "a fraction for percent", times(0.01)),
        n.inverted(
            "own_needs_share", "upside down", lambda v: v.gross_rate / v.own_needs_rate * 100
        ),
        n.sign("net_efficiency", "own needs added", scaled("own_needs_share", -1)),
        n.operand("net_rate", "gross efficiency", take("gross_efficiency", "net_efficiency")),
        n.omitted("annual_fuel", "one boiler", put(boilers=1)),
        n.scale("annual_fuel", "kg for t", times(1000)),
        n.operand("annual_fuel", "the gross rate", take("gross_rate", "net_rate")),
        n.rounding("other_rate", "to one decimal", decimals(1)),
        n.rounding("own_needs_share", "own needs to one figure", coarse(1, "own_needs_rate")),
    ],
    "rail-fuel-oil": [
        n.table(
            "draining_time",
            "the warm season",
            lambda v: v.table("draining_times")(v.value("grade"), "warm"),
        ),
        n.table("draining_time", "the other grade", misread("draining_times", 0, "grade", 1)),
        n.table("tank_coefficient", "the next tank", misread("tank_coefficients", 0, "tank", 1)),
        n.operand("temp_rise", "from the air's temperature", take("air_temp", "arrival_temp")),
        n.sign("temp_rise", "temperatures added", lambda v: v.drain_temp + v.arrival_temp),
        n.operand("cooling_allowance", "travel time", take("travel_time", "draining_time")),
        n.omitted("cooling_allowance", "no 1 +", lambda v: v.right - 1),
        n.omitted("draining_heat", "no allowance", put(cooling_allowance=1)),
        n.operand("draining_heat", "the temperature for its rise", take("drain_temp", "temp_rise")),
        n.sign("storage_difference", "frost without its minus", no_minus("air_temp")),
        n.function("storage_difference", "273 added to a difference", lambda v: v.right + 273),
        n.scale("storage_heat", "density in t/m³", scaled("density", 0.001)),
        n.operand("storage_heat", "the rise in draining", take("temp_rise", "storage_difference")),
        n.unit("storage_heat", "per hour for per day", times(1 / 24)),
        n.rounding("cooling_allowance", "to one decimal", decimals(1)),
    ],
    "rail-tank-washing": [
        n.omitted("steaming_power", "no factor for pressure", put(steam_factor=1)),
        n.operand("steaming_power", "the water's factor", take("water_factor", "steam_factor")),
        n.scale("steaming_power", "a zero lost", times(10)),
        n.scale("washing_power", "kW for GW", times(1e6)),
        n.omitted("washing_power", "cold water at zero", put(cold_water_temp=0)),
        n.unit("washing_power", "heat capacity in kcal", times(1 / 4.19)),
        n.sign("winter_heat", "frost without its minus", no_minus("outdoor_temp")),
        n.operand("winter_heat", "the shed for outdoors", take("shed_temp", "outdoor_temp")),
        n.scale("winter_heat", "MJ for GJ", times(1000)),
        n.unit(
            "car_heat",
            "minutes for seconds",
            lambda v: (v.right - v.winter_heat) / 60 + v.winter_heat,
        ),
        n.omitted("car_heat", "no winter heat", put(winter_heat=0)),
        n.omitted("car_heat", "no washing", put(washing_time=0)),
        n.rounding(
            "car_heat", "powers to one figure", coarse(1, "steaming_power", "washing_power")
        ),
        n.rounding("washing_power", "to four decimals", decimals(4)),
    ],
    "rail-sand-drying": [
        n.sign("sand_heat", "frost without its minus", no_minus("air_temp")),
        n.operand("sand_heat", "the flue's temperature", take("flue_temp", "sand_temp")),
        n.table("moisture_heat", "the row below", misread("moisture_heats", 0, "moisture", 1)),
        n.scale("moisture_heat", "the table's ×10³ ignored", times(0.001)),
        n.sign("flue_difference", "frost without its minus", no_minus("air_temp")),
        n.table("flue_heat", "the next column", misread("flue_heats", 1, "air_ratio", 1)),
        n.table("flue_heat", "the row above", misread("flue_heats", 0, "flue_difference", -1)),
        n.scale("flue_heat", "the table's ×10³ ignored", times(0.001)),
        n.table("loss_factor", "the other row", lambda v: v.redone(shifts=3 - v.shifts)),
        n.omitted("total_heat", "no loss factor", put(loss_factor=1)),
        n.omitted("total_heat", "no flue heat", put(flue_heat=0)),
        n.inverted("fuel_rate", "times the efficiency", lambda v: v.right * v.kiln_efficiency**2),
        n.omitted("fuel_rate", "no efficiency", put(kiln_efficiency=1)),
        n.rounding("total_fuel", "the rate to two figures", coarse(2, "fuel_rate")),
    ],
    "rail-pipeline-loss": [
        n.table("buried_norm", "the next diameter", misread("saturated_buried", 0, "diameter", 1)),
        n.table(
            "buried_norm", "a cooler column", misread("superheated_buried", 1, "carrier_temp", -1)
        ),
        n.table(
            "overhead_norm",
            "a lower pressure",
            misread("saturated_overhead", 1, "network_pressure", -1),
        ),
        n.table(
            "leak_share", "a higher pressure", misread("saturated_leaks", 0, "consumer_pressure", 1)
        ),
        n.operand(
            "leak_share", "the network's pressure", take("network_pressure", "consumer_pressure")
        ),
        n.sign("overhead_correction", "frost without its minus", no_minus("air_temp")),
        n.inverted("overhead_correction", "upside down", upside_down),
        n.operand("buried_correction", "air for ground", take("air_temp", "ground_temp")),
        n.omitted("insulation_loss", "no overhead part", put(overhead_length=0)),
        n.scale("leak_loss", "MW for kW", times(0.001)),
        n.omitted("total_loss", "no leaks", put(leak_loss=0)),
        n.unit("period_loss", "kWh for kJ", lambda v: v.total_loss * v.period),
        n.unit("period_loss", "60 seconds to the hour", lambda v: 60 * v.total_loss * v.period),
        n.rounding("overhead_correction", "to one decimal", decimals(1)),
    ],
}
