"""Mistakes in the barn's heating and ventilation."""

from math import log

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
)

MISTAKES: dict[str, list[Mistake]] = {
    "supply-barn-heat-balance": [
        scale("window_area", "per cent taken as a fraction", scaled("window_share", 100)),
        operand("floor_area", "width without the aisles", take("stall_width", "width")),
        inverted(
            "wall_resistance",
            "λ over δ",
            lambda v: 0.115 + v.wall_conductivity / v.wall_thickness + 0.05,
        ),
        unit(
            "wall_loss",
            "left in watts",
            lambda v: v.wall_area / v.wall_resistance * v.temp_difference,
        ),
        omitted("ceiling_loss", "no attic factor", put(attic_factor=1)),
        table(
            "animal_heat",
            "the other mass of cow",
            lambda v: v.redone(animal_mass=600 if v.animal_mass < 600 else 500),
        ),
        table(
            "co2_release",
            "the other mass of cow",
            lambda v: v.redone(animal_mass=600 if v.animal_mass < 600 else 500),
        ),
        operand(
            "evaporation_heat", "all the moisture", take("total_moisture", "evaporated_moisture")
        ),
        sign("heating_power", "the animals' heat added", scaled("animal_heat", -1)),
        rounding("window_loss", "resistance to two decimals", put(window_resistance=0.35)),
    ],
    "supply-barn-ventilation": [
        omitted(
            "equivalent_diameter",
            "no 2",
            lambda v: v.duct_width * v.duct_height / (v.duct_width + v.duct_height),
        ),
        function(
            "dynamic_pressure", "speed not squared", lambda v: v.air_density * v.air_speed / 2
        ),
        function(
            "outlet_loss",
            "μ not squared",
            lambda v: v.air_density * v.outlet_speed**2 / (2 * v.discharge_coefficient),
        ),
        operand("outlet_loss", "the speed in the duct", take("air_speed", "outlet_speed")),
        function(
            "standard_pressure",
            "°C for K above and below",
            lambda v: v.fan_pressure * v.supply_air_temp / 20,
        ),
        scale("motor_power", "in watts", times(1000)),
        sign("shaft_speed", "frost without its minus", no_minus("ventilation_temp")),
        unit("shaft_area", "airflow left per hour", lambda v: v.airflow / v.shaft_speed),
        rounding("friction_loss", "diameter to one decimal", coarse(1, "equivalent_diameter")),
    ],
    "supply-barn-air-heater": [
        inverted("air_mass_flow", "divided by the density", lambda v: v.airflow / v.air_density),
        operand("supply_air_temp", "volume flow for mass flow", take("airflow", "air_mass_flow")),
        sign("mean_air_temp", "frost without its minus", no_minus("design_temp")),
        function("counterflow_units", "lg for ln", times(1 / log(10))),
        unit(
            "needed_conductance",
            "left in kJ/h",
            lambda v: v.transfer_units * v.air_mass_flow * v.air_heat_capacity,
        ),
        table("installed_area", "the row above", misread("heater_surfaces", 0, "heater_size", -1)),
        table("water_section", "the column of K4PP", put(heater_model="k4pp")),
        scale(
            "water_speed",
            "kilograms not turned into m³",
            lambda v: v.water_flow / (3600 * v.water_section),
        ),
        function("transfer_coefficient", "the water's exponent lost", put(water_exponent=1)),
        unit("heater_output", "left in watts", times(1 / 3.6)),
    ],
}
