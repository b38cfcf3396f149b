"""Mistakes in the energy saving tasks."""

from evaluation.notation import (
    Mistake,
    coarse,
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
    upside_down,
)

MISTAKES: dict[str, list[Mistake]] = {
    "saving-wall-insulation": [
        sign("degree_days", "season's mean without its minus", no_minus("season_temp")),
        operand("degree_days", "the design temperature", take("design_temp", "season_temp")),
        omitted("required_resistance", "no b", put(norm_base=0)),
        inverted(
            "layers_resistance",
            "λ over δ for both layers",
            lambda v: (
                v.panel_conductivity / v.panel_thickness
                + v.mortar_conductivity / v.mortar_thickness
            ),
        ),
        omitted(
            "existing_resistance",
            "no outer surface",
            lambda v: 1 / v.inner_coefficient + v.layers_resistance,
        ),
        inverted(
            "required_thickness",
            "times the uniformity",
            lambda v: v.missing_resistance * v.insulation_conductivity * v.uniformity,
        ),
        scale("required_thickness", "written in mm", times(1000)),
        operand(
            "surface_drop",
            "the wall before insulation",
            take("existing_resistance", "actual_resistance"),
        ),
        table("dew_point", "the column of 60 %", misread("dew_point", 1, "indoor_humidity", 1)),
        rounding("layers_resistance", "to one figure", coarse(1)),
    ],
    "saving-network-loss": [
        omitted("mean_difference", "soil not subtracted", put(soil_temp=0)),
        table(
            "specific_loss",
            "52.5 K, no interpolation",
            misread("duct_loss_norms", 1, "mean_difference", -1),
        ),
        table("pipe_volume", "the next smaller pipe", misread("pipe_volumes", 0, "diameter", -1)),
        unit(
            "insulation_loss",
            "days taken for hours",
            lambda v: v.season_hourly_loss * v.season_length,
        ),
        inverted(
            "season_hourly_loss",
            "ratio upside down",
            lambda v: (
                v.hourly_loss
                * (v.supply_temp + v.return_temp - 2 * v.soil_temp)
                / (v.season_supply_temp + v.season_return_temp - 2 * v.season_soil_temp)
            ),
        ),
        omitted("network_volume", "one pipe of the two", lambda v: sum(v.column("pipe_volume"))),
        scale("leak_flow", "per cent taken as a fraction", scaled("leak_rate", 100)),
        operand("annual_leak_loss", "the supply's temperature", take("supply_temp", "leak_temp")),
        rounding("insulation_loss", "hourly loss to two figures", coarse(2, "season_hourly_loss")),
    ],
    "saving-boiler-norm": [
        function(
            "nominal_rate",
            "output not squared",
            lambda v: v.curve_factor * v.nominal_output - 0.0643 * v.nominal_output + 174.16,
        ),
        sign(
            "mean_rate",
            "linear term added",
            lambda v: v.curve_factor * v.mean_output**2 + 0.0643 * v.mean_output + 174.16,
        ),
        operand("mean_rate", "load in per cent for output", take("load", "mean_output")),
        inverted("load_factor", "upside down", upside_down),
        scale(
            "fuel_factor",
            "q₄ not divided by 100",
            lambda v: 1 + v.unburnt_loss * (v.fines_correction - 1),
        ),
        rounding("individual_norm", "factor to two decimals", coarse(3, "overall_factor")),
        omitted(
            "heat_produced",
            "the third boiler left out",
            lambda v: sum(
                q * t
                for q, t in zip(v.column("mean_output")[:2], v.column("hours")[:2], strict=True)
            ),
        ),
        inverted(
            "net_norm", "times the share sent out", lambda v: v.gross_norm * (1 - v.own_needs / 100)
        ),
        operand("fuel_needed", "the net norm", take("net_norm", "gross_norm")),
    ],
    "saving-boiler-economics": [
        sign(
            "mean_heating",
            "both frosts without their minus",
            lambda v: v.redone(season_temp=abs(v.season_temp), design_temp=abs(v.design_temp)),
        ),
        unit("annual_heating", "left in MWh", lambda v: 24 * v.mean_heating * v.season_length),
        operand(
            "annual_ventilation", "the peak load", take("design_ventilation", "mean_ventilation")
        ),
        omitted("annual_hot_water", "no summer", put(summer_hot_water=0)),
        inverted(
            "annual_production",
            "times both efficiencies",
            lambda v: v.annual_demand * v.own_needs_efficiency * v.network_efficiency / 1e4,
        ),
        operand(
            "utilisation_hours", "one boiler's output", take("boiler_power", "installed_power")
        ),
        unit("fuel_rate", "per Gcal", times(4.1868)),
        inverted("fuel_rate_gcal", "divided by 4.1868", lambda v: v.fuel_rate / 4.1868),
        scale("gas_rate", "29300 kJ against MJ", lambda v: v.fuel_rate * 29300 / v.heating_value),
    ],
    "saving-flue-gas": [
        inverted("dilution", "upside down", upside_down),
        omitted("dilution", "RO₂ alone below the line", lambda v: v.max_ro2 / v.ro2),
        function(
            "gas_factor", "temperature in kelvins", lambda v: v.redone(gas_temp=v.gas_temp + 273)
        ),
        omitted("flue_loss", "air's temperature not subtracted", put(air_temp=0)),
        unit(
            "chemical_loss",
            "kcal over kJ",
            lambda v: v.unburnt_heat * v.dilution / v.dry_gas_heat * 100,
        ),
        sign(
            "efficiency", "brackets opened wrongly", lambda v: 100 - v.flue_loss + v.chemical_loss
        ),
        scale("oil_saved", "in kilograms", times(1000)),
        unit("fuel_saved", "7000 kcal against kJ", lambda v: v.oil_saved * v.heating_value / 7000),
        rounding("flue_loss", "dilution to one decimal", coarse(2, "dilution")),
    ],
}
