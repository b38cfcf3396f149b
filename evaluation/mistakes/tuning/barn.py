"""Mistakes in the heating and ventilation of a cow barn."""

from math import log

from evaluation import notation as n
from evaluation.notation import (
    coarse,
    misread,
    no_minus,
    put,
    scaled,
    take,
    times,
    upside_down,
)

MISTAKES = {
    "supply-barn-heat-balance": [
        n.sign("temp_difference", "frost without its minus", no_minus("design_temp")),
        n.scale("window_area", "percent for a fraction", times(100)),
        n.omitted("wall_area", "windows not taken off", put(window_area=0)),
        n.inverted(
            "wall_resistance", "λ/δ", lambda v: 0.165 + v.wall_conductivity / v.wall_thickness
        ),
        n.omitted(
            "wall_resistance", "no surface films", lambda v: v.wall_thickness / v.wall_conductivity
        ),
        n.unit(
            "wall_loss", "W for kJ/h", lambda v: v.wall_area / v.wall_resistance * v.temp_difference
        ),
        n.unit("zone_loss", "W for kJ/h", times(1 / 3.6)),
        n.omitted("ceiling_loss", "no attic factor", put(attic_factor=1)),
        n.operand(
            "gate_loss", "the windows' resistance", take("window_resistance", "gate_resistance")
        ),
        n.table("co2_release", "a lighter cow", misread("cow_co2", 0, "animal_mass", -1)),
        n.table("animal_heat", "a heavier cow", misread("cow_heat", 0, "animal_mass", 1)),
        n.sign("co2_airflow", "concentrations added", scaled("outdoor_co2", -1)),
        n.omitted("moisture_airflow", "no density", put(air_density=1)),
        n.scale("minimum_airflow", "per kg, not per 100 kg", times(100)),
        n.operand(
            "evaporation_heat", "all the moisture", take("total_moisture", "evaporated_moisture")
        ),
        n.sign("heating_power", "the animals' heat added", scaled("animal_heat", -1)),
        n.rounding("ceiling_loss", "the resistance to one figure", coarse(1, "ceiling_resistance")),
    ],
    "supply-barn-ventilation": [
        n.omitted("equivalent_diameter", "no 2", times(0.5)),
        n.function(
            "dynamic_pressure", "speed not squared", lambda v: v.air_density * v.air_speed / 2
        ),
        n.omitted("dynamic_pressure", "not halved", times(2)),
        n.unit("dynamic_pressure", "kgf/m² for Pa", times(1 / 9.81)),
        n.function("friction_loss", "radius for diameter", scaled("equivalent_diameter", 0.5)),
        n.omitted("local_coefficient", "one bend", put(bends=1)),
        n.function("outlet_loss", "μ not squared", lambda v: v.right * v.discharge_coefficient),
        n.operand("outlet_loss", "the speed in the duct", take("air_speed", "outlet_speed")),
        n.function(
            "heater_loss", "the exponent lost", lambda v: v.heaters * 1.72 * v.mass_velocity
        ),
        n.function(
            "standard_pressure", "°C for K", lambda v: v.fan_pressure * v.supply_air_temp / 20
        ),
        n.inverted("standard_flow", "the ratio upside down", lambda v: v.airflow**2 / v.right),
        n.unit("motor_power", "flow per hour", times(3600)),
        n.scale("motor_power", "W for kW", times(1000)),
        n.sign("shaft_speed", "frost without its minus", no_minus("ventilation_temp")),
        n.function("shaft_speed", "the root lost", lambda v: v.right**2 / 2.2),
        n.unit("shaft_area", "flow per hour", lambda v: v.airflow / v.shaft_speed),
        n.rounding("shaft_area", "the speed to two figures", coarse(2, "shaft_speed")),
    ],
    "supply-barn-air-heater": [
        n.inverted("air_mass_flow", "divided by density", lambda v: v.airflow / v.air_density),
        n.sign("ventilation_heat", "frost without its minus", no_minus("design_temp")),
        n.operand("supply_air_temp", "volume flow for mass flow", take("airflow", "air_mass_flow")),
        n.unit("water_flow", "heat capacity in kcal", put(water_heat_capacity=1)),
        n.inverted("capacity_ratio", "water over air", upside_down),
        n.sign("effectiveness", "frost without its minus", no_minus("design_temp")),
        n.function("counterflow_units", "lg for ln", times(1 / log(10))),
        n.unit("needed_conductance", "kJ/h for W", times(3.6)),
        n.table(
            "installed_area", "a smaller heater", misread("heater_surfaces", 0, "heater_size", -1)
        ),
        n.table(
            "air_section", "a smaller heater", misread("heater_air_sections", 0, "heater_size", -1)
        ),
        n.omitted("installed_area", "one heater", put(heaters=1)),
        n.unit("mass_velocity", "flow per hour", times(3600)),
        n.scale("water_speed", "kg for m³", times(1000)),
        n.function("transfer_coefficient", "the water's exponent lost", put(water_exponent=1)),
        n.unit("heater_output", "W for kJ/h", times(1 / 3.6)),
        n.rounding(
            "counterflow_units",
            "B and E to one figure",
            coarse(1, "capacity_ratio", "effectiveness"),
        ),
    ],
}
