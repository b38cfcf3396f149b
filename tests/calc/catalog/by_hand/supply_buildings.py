"""Labs 4 and 6 of the heat supply manual: a room and a cow barn."""

from math import ceil, log, sqrt

# Lab 4, table 2: a closed gap by its thickness, in a wall (below 0 °C) and in a floor (above).
GAPS = {
    0: (0, 0), 0.01: (0.15, 0.14), 0.02: (0.15, 0.15), 0.03: (0.16, 0.16), 0.05: (0.17, 0.17),
    0.1: (0.18, 0.18), 0.15: (0.18, 0.19),
}  # fmt: skip
# Tables 1 and 4: the outer coefficient, and n.
BEYOND = {"outdoor": (23, 1), "attic": (12, 0.9), "lit_basement": (12, 0.75), "basement": (6, 0.6)}
# Table 3.
FACING = {"n": 0.1, "ne": 0.1, "e": 0.1, "nw": 0.1, "se": 0.05, "w": 0.05, "s": 0, "sw": 0}


def resistance(thicknesses, conductivities, outer):
    layers = zip(thicknesses, conductivities, strict=True)
    return 1 / 8.7 + sum(size / conductivity for size, conductivity in layers) + 1 / outer


def room_envelope(g):
    temp_difference, floor_area = g.indoor_temp - g.design_temp, g.front_length * g.room_depth
    window_area = g.windows * g.window_width * g.window_height
    door_area = g.door_width * g.door_height if g.room == "stairwell" else 0
    front_area = g.front_length * g.height - window_area - door_area
    wall_gap_resistance = GAPS[g.wall_gap][0]
    wall_resistance = resistance(g.wall_thickness, g.wall_conductivity, 23) + wall_gap_resistance

    front_extra = FACING[g.front_direction]
    side_loss = door_loss = ceiling_loss = floor_loss = 0
    if g.room == "corner":
        corner = 0.05 if 0.1 in (front_extra, FACING[g.side_direction]) else 0.1
        front_extra, side_extra = front_extra + corner, FACING[g.side_direction] + corner
        side_area = g.room_depth * g.height
        side_loss = side_area * temp_difference * (1 + side_extra) / wall_resistance
    front_loss = front_area * temp_difference * (1 + front_extra) / wall_resistance
    window_loss = window_area * temp_difference * (1 + front_extra) / g.window_resistance
    if g.room == "stairwell":
        door_extra = front_extra + {"triple": 0.2, "double": 0.27}[g.door] * g.height
        door_loss = door_area * temp_difference * (1 + door_extra) / g.door_resistance
    if g.above != "heated":
        outer, n = BEYOND[g.above]
        ceiling_resistance = resistance(g.ceiling_thickness, g.ceiling_conductivity, outer)
        ceiling_loss = floor_area * temp_difference * n / ceiling_resistance
    if g.below != "heated":
        outer, n = BEYOND[g.below]
        floor_gap_resistance = GAPS[g.floor_gap][1]
        floor_resistance = resistance(g.floor_thickness, g.floor_conductivity, outer)
        floor_resistance += floor_gap_resistance
        floor_loss = floor_area * temp_difference * n / floor_resistance
    envelope_loss = front_loss + side_loss + window_loss + door_loss + ceiling_loss + floor_loss
    return locals()


def room_heat_loss(g):
    envelope = room_envelope(g)
    outdoor_weight, indoor_weight = 3463 / (273 + g.design_temp), 3463 / (273 + g.indoor_temp)
    outdoor_density = outdoor_weight / 9.8
    bands = (5, 0.5), (10, 0.65), (20, 0.85)
    wind_factor = next((factor for top, factor in bands if g.window_level <= top), 1.1)
    pressure_difference = (g.shaft_height - g.window_level) * (outdoor_weight - indoor_weight)
    pressure_difference += 0.5 * outdoor_density * g.wind_speed**2 * (0.8 + 0.6) * wind_factor
    infiltration_flow = 0.216 * envelope["window_area"] * pressure_difference**0.67
    infiltration_flow /= g.permeation_resistance
    per_kilogram = 0.28 * envelope["temp_difference"]
    infiltration_heat = per_kilogram * infiltration_flow * (0.8 if g.sashes == "separate" else 1)

    living_area = 0 if g.room == "stairwell" else envelope["floor_area"]
    ventilation_heat = per_kilogram * 3 * living_area * outdoor_density
    household_gains = 21 * living_area
    total_loss = envelope["envelope_loss"] + max(ventilation_heat, infiltration_heat)
    total_loss -= household_gains
    if living_area:
        perimeter_loss = total_loss / (g.front_length + (g.room_depth if g.room == "corner" else 0))
        other_room_loss = perimeter_loss * g.other_perimeter
    return envelope | locals()


def barn_heat_balance(g):
    temp_difference, length, width = 10 - g.design_temp, g.animals * g.area_per_animal / 20, 24
    floor_area, gate_area = length * width, 2 * 2.4 * 2
    window_area = 2 * length * g.height * g.window_share / 100
    wall_area = 2 * (length + width) * g.height - window_area - gate_area
    inside = [(length - 2 * margin) * (width - 2 * margin) for margin in (2, 4, 6)]
    zone_area = [4 * (length + width), inside[0] - inside[1], inside[1] - inside[2], inside[2]]
    ceiling_resistance = 0.115 + 0.3 / 1.045 + 0.05
    wall_resistance = 0.115 + g.wall_thickness / g.wall_conductivity + 0.05

    def loss(area, resistance):
        return 3.6 * area * temp_difference / resistance

    ceiling_loss = 0.75 * loss(floor_area, ceiling_resistance)
    wall_loss = loss(wall_area, wall_resistance)
    window_loss, gate_loss = loss(window_area, 0.345), loss(gate_area, 0.43)
    zone_loss = list(map(loss, zone_area, (2.15, 4.3, 8.6, 14.2)))
    floor_loss, extra_loss = sum(zone_loss), 0.075 * wall_loss
    envelope_loss = ceiling_loss + wall_loss + window_loss + gate_loss + floor_loss + extra_loss

    per_cow = {500: (2530, 120, 408), 600: (3060, 168, 435)}[g.animal_mass]  # Lab 6, table 3
    animal_heat, co2_release, animal_moisture = (g.animals * each for each in per_cow)
    co2_airflow = co2_release / (2.5 - 0.3)
    evaporated_moisture, total_moisture = 0.25 * animal_moisture, 1.25 * animal_moisture
    moisture_airflow = total_moisture / (1.2 * (g.indoor_moisture - g.outdoor_moisture))
    minimum_airflow = 17 * g.animals * g.animal_mass / 100
    airflow = max(co2_airflow, moisture_airflow, minimum_airflow)
    air_changes = airflow / (floor_area * g.height)
    ventilation_heat = 1.2 * airflow * temp_difference
    infiltration_heat = 0.3 * (envelope_loss - floor_loss)
    evaporation_heat = 2.49 * evaporated_moisture
    heating_power = envelope_loss + ventilation_heat + infiltration_heat + evaporation_heat
    heating_power -= animal_heat
    return locals()


def barn_ventilation(g):
    fan_flow = 1.1 * g.airflow
    equivalent_diameter = 2 * g.duct_width * g.duct_height / (g.duct_width + g.duct_height)
    dynamic_pressure = 1.2 * g.air_speed**2 / 2
    friction_loss = g.friction_factor * g.duct_length / equivalent_diameter * dynamic_pressure
    local_coefficient = 1.3 * g.bends + 0.1 + 1.7 * g.outlets
    local_loss = local_coefficient * dynamic_pressure
    outlet_loss = 1.2 * g.outlet_speed**2 / (2 * 0.65**2)
    heater_loss = 2 * 1.72 * g.mass_velocity**1.72
    fan_pressure = friction_loss + local_loss + outlet_loss + heater_loss
    warmer = (273 + g.supply_air_temp) / 293
    standard_pressure, standard_flow = warmer * fan_pressure, warmer * g.airflow
    motor_power = 1.15 * standard_flow * standard_pressure / (3.6e6 * 0.77 * 0.98)
    fan_speed = g.fan_constant / g.fan_number
    shaft_speed = 2.2 * sqrt(g.shaft_height * (10 - g.ventilation_temp) / 273)
    shaft_area = g.airflow / (3600 * shaft_speed)
    shafts = ceil(shaft_area / g.shaft_side**2)
    return locals()


# Lab 6, table 6, by size: two heating surfaces, the air's section, four sections for water.
HEATER_SIZES = {
    2: (9.9, 12.7, 0.115, 0.0045, 0.0061, 0.00076, 0.00102),
    3: (13.2, 16.9, 0.154, 0.0061, 0.0082, 0.00076, 0.00102),
    4: (16.7, 21.4, 0.195, 0.0061, 0.0082, 0.00076, 0.00102),
    5: (20.9, 26.8, 0.244, 0.0076, 0.0102, 0.00096, 0.00127),
    6: (25.3, 32.4, 0.295, 0.0076, 0.0102, 0.00096, 0.00127),
    7: (30.4, 38.9, 0.354, 0.0092, 0.0122, 0.00114, 0.00153),
    8: (35.7, 45.7, 0.416, 0.0092, 0.0122, 0.00114, 0.00153),
    9: (41.6, 53.3, 0.486, 0.0107, 0.0143, 0.00178, 0.00237),
    10: (47.8, 61.2, 0.558, 0.0107, 0.0143, 0.00178, 0.00237),
}
# Each model's columns there for its surface and its water, and its law from table 4.
THREE_ROWS, FOUR_ROWS = (12.9, 0.393, 0.106), (11.05, 0.446, 0.034)
HEATER_MODELS = {
    "kvb": (0, 3, (17.79, 0.34, 0.149)), "kfs": (0, 3, THREE_ROWS), "k3pp": (0, 3, THREE_ROWS),
    "k3vp": (0, 5, THREE_ROWS), "kfb": (1, 4, FOUR_ROWS), "k4pp": (1, 4, FOUR_ROWS),
    "k4vp": (1, 6, FOUR_ROWS),
}  # fmt: skip


def barn_air_heater(g):
    air_mass_flow = 1.2 * g.airflow
    ventilation_heat = air_mass_flow * (10 - g.design_temp)
    supply_air_temp = 10 + g.heating_power / air_mass_flow
    heater_duty = ventilation_heat + g.heating_power
    water_flow = heater_duty / (4.19 * (g.design_supply - 70))
    capacity_ratio = air_mass_flow / (4.19 * water_flow)
    effectiveness = (supply_air_temp - g.design_temp) / (g.design_supply - g.design_temp)
    counterflow_units = log((1 - capacity_ratio * effectiveness) / (1 - effectiveness))
    counterflow_units /= 1 - capacity_ratio
    needed_conductance = counterflow_units * air_mass_flow / 3.6
    air, water = air_mass_flow / 3600, water_flow / 3.6e6  # kg/s and m³/s
    # The speeds that the manual's example works with, which are wider than its method's.
    least_air_section, most_air_section = air / 12, air / 4
    least_water_section, most_water_section = water / 1, water / 0.25

    size, (surface, tubes, law) = HEATER_SIZES[g.heater_size], HEATER_MODELS[g.heater_model]
    transfer_factor, air_exponent, water_exponent = law
    installed_area = g.heaters * size[surface]
    air_section = size[2] * (g.heaters if g.air_connection == "parallel" else 1)
    water_section = size[tubes] * (g.heaters if g.water_connection == "parallel" else 1)
    mass_velocity, water_speed = air / air_section, water / water_section
    transfer_coefficient = transfer_factor * mass_velocity**air_exponent
    transfer_coefficient *= water_speed**water_exponent
    needed_area = needed_conductance / transfer_coefficient
    area_ok = installed_area >= needed_area
    mean_water_temp = (g.design_supply + 70) / 2
    mean_air_temp = (g.design_temp + supply_air_temp) / 2
    heater_output = 3.6 * transfer_coefficient * installed_area * (mean_water_temp - mean_air_temp)
    reserve = 100 * (heater_output / heater_duty - 1)
    return locals()
