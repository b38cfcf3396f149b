"""Mistakes in the energy-saving calculations."""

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
    "saving-wall-insulation": [
        n.sign("degree_days", "frost without its minus", no_minus("season_temp")),
        n.operand("degree_days", "the design temperature", take("design_temp", "season_temp")),
        n.unit("degree_days", "degree-hours", times(24)),
        n.omitted("required_resistance", "no b", put(norm_base=0)),
        n.scale("required_resistance", "a zero lost from a", scaled("norm_slope", 10)),
        n.inverted(
            "layers_resistance",
            "λ/δ in both layers",
            lambda v: (
                v.panel_conductivity / v.panel_thickness
                + v.mortar_conductivity / v.mortar_thickness
            ),
        ),
        n.omitted("layers_resistance", "no mortar", put(mortar_thickness=0)),
        n.omitted(
            "existing_resistance", "no outer film", lambda v: v.right - 1 / v.outer_coefficient
        ),
        n.sign("missing_resistance", "subtracted the wrong way", times(-1)),
        n.inverted("required_thickness", "times r", lambda v: v.right * v.uniformity**2),
        n.scale("required_thickness", "mm for m", times(1000)),
        n.operand(
            "required_thickness",
            "the whole resistance",
            take("required_resistance", "missing_resistance"),
        ),
        n.operand(
            "surface_drop", "the bare wall", take("existing_resistance", "actual_resistance")
        ),
        n.sign("surface_drop", "frost without its minus", no_minus("design_temp")),
        n.table("dew_point", "a drier column", misread("dew_point", 1, "indoor_humidity", -1)),
        n.rounding("required_thickness", "λ to one figure", coarse(1, "insulation_conductivity")),
    ],
    "saving-network-loss": [
        n.omitted("mean_difference", "no soil temperature", put(soil_temp=0)),
        n.operand(
            "mean_difference", "the season's supply", take("season_supply_temp", "supply_temp")
        ),
        n.table(
            "specific_loss",
            "not interpolated",
            misread("duct_loss_norms", 1, "mean_difference", -1),
        ),
        n.table("specific_loss", "the next diameter", misread("duct_loss_norms", 0, "diameter", 1)),
        n.omitted("section_loss", "no local losses", put(local_factor=1)),
        n.unit("section_loss", "W for kcal/h", times(1.163)),
        n.scale("hourly_loss", "Mcal for Gcal", times(1000)),
        n.inverted(
            "season_hourly_loss", "the ratio upside down", lambda v: v.hourly_loss**2 / v.right
        ),
        n.unit(
            "insulation_loss", "days for hours", lambda v: v.season_hourly_loss * v.season_length
        ),
        n.scale("pipe_volume", "m for km", times(1000)),
        n.table("pipe_volume", "a smaller diameter", misread("pipe_volumes", 0, "diameter", -1)),
        n.omitted("network_volume", "one pipe of the two", times(0.5)),
        n.scale("leak_flow", "percent for a fraction", times(100)),
        n.sign("annual_leak_loss", "cold water added", scaled("cold_water_temp", -1)),
        n.unit("annual_leak_loss", "heat capacity in kJ", put(heat_capacity=4.19)),
        n.rounding(
            "insulation_loss", "the hourly loss to two figures", coarse(2, "season_hourly_loss")
        ),
    ],
    "saving-boiler-norm": [
        n.function(
            "nominal_rate",
            "the square lost",
            lambda v: (v.curve_factor - 0.0643) * v.nominal_output + 174.16,
        ),
        n.sign(
            "nominal_rate", "the second term added", lambda v: v.right + 0.1286 * v.nominal_output
        ),
        n.scale("mean_output", "load left in percent", times(100)),
        n.operand("mean_rate", "load for output", take("load", "mean_output")),
        n.function(
            "mean_rate",
            "the square lost",
            lambda v: (v.curve_factor - 0.0643) * v.mean_output + 174.16,
        ),
        n.inverted("load_factor", "upside down", upside_down),
        n.function(
            "fines_correction", "the square lost", lambda v: (0.0003 - 0.0329) * v.fines + 1.9315
        ),
        n.scale("fuel_factor", "q₄ left in percent", scaled("unburnt_loss", 100)),
        n.omitted("fuel_factor", "no − 1", lambda v: 1 + v.unburnt_loss * v.fines_correction / 100),
        n.operand("individual_norm", "the mean rate", take("mean_rate", "nominal_rate")),
        n.unit("heat_produced", "GJ for Gcal", times(4.187)),
        n.inverted("net_norm", "multiplied", lambda v: v.gross_norm * (1 - v.own_needs / 100)),
        n.sign("net_norm", "1 + d", scaled("own_needs", -1)),
        n.operand("fuel_needed", "the net norm", take("net_norm", "gross_norm")),
        n.rounding("load_factor", "to two decimals", decimals(2)),
        n.rounding("individual_norm", "the factor to three figures", coarse(3, "overall_factor")),
    ],
    "saving-boiler-economics": [
        n.omitted("installed_power", "one boiler", put(boilers=1)),
        n.sign("mean_heating", "design frost without its minus", no_minus("design_temp")),
        n.sign(
            "mean_heating",
            "both minuses dropped",
            lambda v: v.redone(design_temp=abs(v.design_temp), season_temp=abs(v.season_temp)),
        ),
        n.inverted(
            "mean_ventilation", "the ratio upside down", lambda v: v.design_ventilation**2 / v.right
        ),
        n.unit("annual_heating", "MWh for GJ", times(1 / 3.6)),
        n.unit("annual_heating", "days for hours", times(1 / 24)),
        n.operand("annual_heating", "the design load", take("design_heating", "mean_heating")),
        n.omitted("annual_hot_water", "no summer", put(summer_hot_water=0)),
        n.omitted("annual_demand", "no ventilation", put(annual_ventilation=0)),
        n.scale("annual_production", "efficiencies left in percent", times(1e-4)),
        n.unit(
            "utilisation_hours", "GJ over MW", lambda v: v.annual_production / v.installed_power
        ),
        n.operand(
            "utilisation_hours", "one boiler's power", take("boiler_power", "installed_power")
        ),
        n.omitted("fuel_rate", "no network losses", put(network_efficiency=100)),
        n.inverted("fuel_rate_gcal", "divided by 4.1868", lambda v: v.fuel_rate / 4.1868),
        n.inverted(
            "gas_rate",
            "heating values changed over",
            lambda v: v.fuel_rate * v.heating_value / 29.3,
        ),
        n.rounding(
            "annual_ventilation", "the mean load to two figures", coarse(2, "mean_ventilation")
        ),
    ],
    "saving-flue-gas": [
        n.inverted("dilution", "upside down", upside_down),
        n.omitted("dilution", "RO₂ alone", lambda v: v.max_ro2 / v.ro2),
        n.function(
            "gas_factor", "the temperature in K", lambda v: v.redone(gas_temp=v.gas_temp + 273)
        ),
        n.omitted("flue_loss", "no air temperature", put(air_temp=0)),
        n.omitted("flue_loss", "no B", put(dry_share=1)),
        n.scale("flue_loss", "a fraction for percent", times(0.01)),
        n.omitted("unburnt_heat", "no hydrogen", put(h2=0)),
        n.unit("chemical_loss", "kcal over kJ", times(1 / 4.187)),
        n.operand(
            "chemical_loss", "the fuel's heating value", take("heating_value", "dry_gas_heat")
        ),
        n.sign(
            "efficiency", "brackets opened wrongly", lambda v: 100 - v.flue_loss + v.chemical_loss
        ),
        n.unit("oil_saved", "hours for seconds", times(1 / 3600)),
        n.sign("oil_saved", "after less before", times(-1)),
        n.unit(
            "fuel_saved", "7000 kcal against kJ", lambda v: v.oil_saved * v.heating_value / 7000
        ),
        n.inverted(
            "fuel_saved",
            "heating values changed over",
            lambda v: v.oil_saved * 29300 / v.heating_value,
        ),
        n.rounding("flue_loss", "dilution to two figures", coarse(2, "dilution")),
    ],
}
