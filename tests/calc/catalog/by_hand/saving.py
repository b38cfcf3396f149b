"""The five sections of the energy-saving manual."""

from math import ceil, log

from tests.calc.catalog.by_hand import between, rows


def wall_insulation(g):
    indoor_temp, indoor_humidity, outer_coefficient = 20, 55, 23
    insulation_conductivity, uniformity = 0.042, 0.85

    degree_days = (indoor_temp - g.season_temp) * g.season_length
    required_resistance = 0.00035 * degree_days + 1.4
    layers_resistance = g.panel_thickness / g.panel_conductivity + 0.01 / 0.76
    existing_resistance = 1 / 8.7 + layers_resistance + 1 / outer_coefficient
    missing_resistance = required_resistance - existing_resistance
    required_thickness = missing_resistance * insulation_conductivity / uniformity
    adopted_thickness = ceil(required_thickness * 100) / 100
    actual_resistance = existing_resistance + adopted_thickness / insulation_conductivity
    surface_drop = (indoor_temp - g.design_temp) / (8.7 * actual_resistance)
    surface_temp = indoor_temp - surface_drop
    magnus = log(indoor_humidity / 100) + 17.625 * indoor_temp / (243.04 + indoor_temp)
    dew_point = 243.04 * magnus / (17.625 - magnus)
    resistance_ok, drop_ok = actual_resistance >= required_resistance, surface_drop <= 4
    no_condensation = surface_temp > dew_point
    return locals()


def kell_density(t):
    """Water at one atmosphere, by Kell's equation of 1975."""
    terms = 999.83952, 16.945176, -7.9870401e-3, -46.170461e-6, 105.56302e-9, -280.54253e-12
    return sum(term * t**power for power, term in enumerate(terms)) / (1 + 16.87985e-3 * t)


def network_loss(g):
    days, mean_temp = g.season_length, (g.supply_temp + g.return_temp) / 2
    mean_difference = mean_temp - 5

    def section(diameter, metres, norms, volume_per_km):
        length = metres + int(g.variant)
        specific_loss = between(mean_difference, (52.5, 65), norms)
        local_factor = 1.2 if diameter < 150 else 1.15
        section_loss = specific_loss * length * local_factor
        pipe_volume = volume_per_km * length / 1000
        return locals()

    sections = rows(
        section,
        (377, 273, 219, 159, 108, 76),
        (500, 1000, 2000, 2500, 3000, 1000),
        ((164, 183), (132, 150), (113, 130), (94, 107), (76, 88), (64, 74)),  # Table 2.2
        (101, 53, 34, 18, 8, 3.9),
    )
    hourly_loss = sum(sections["section_loss"]) / 1e6
    season_hourly_loss = hourly_loss * (89.2 + 55 - 2 * 4) / (2 * mean_difference)
    insulation_loss = season_hourly_loss * 24 * days
    network_volume = 2 * sum(sections["pipe_volume"])
    leak_flow = 0.0025 * network_volume * days / 350
    leaked_volume = leak_flow * 24 * days
    cold_water_temp = (15 * (350 - days) + 5 * days) / 350
    leak_temp = 0.75 * g.supply_temp + 0.25 * g.return_temp
    water_density = kell_density(mean_temp)
    annual_leak_loss = leaked_volume * water_density * (leak_temp - cold_water_temp) / 1e6
    season_leak_loss = annual_leak_loss * days / 350
    total_loss = insulation_loss + season_leak_loss
    return sections | locals()


def boiler_norm(g):
    def rate(output):
        return g.curve_factor * output**2 - 0.0643 * output + 174.16

    nominal_rate = rate(10)
    fines_correction = 0.3e-3 * g.fines**2 - 0.0329 * g.fines + 1.9315
    fuel_factor = 1 + g.unburnt_loss * (fines_correction - 1) / 100

    def boiler(load, hours):
        mean_output = 10 * load / 100
        mean_rate = rate(mean_output)
        load_factor = mean_rate / nominal_rate
        overall_factor = load_factor * fuel_factor
        individual_norm = overall_factor * nominal_rate
        heat = mean_output * hours
        fuel = individual_norm * heat
        return locals()

    boilers = rows(boiler, g.load, g.hours)
    heat_produced, fuel_needed = sum(boilers["heat"]), sum(boilers["fuel"])
    gross_norm = fuel_needed / heat_produced
    net_norm = gross_norm / (1 - g.own_needs / 100)
    return boilers | locals()


def boiler_economics(g):
    indoor_temp, ventilation_design_temp, days = 18, g.design_temp, g.season_length
    installed_power = 3 * g.boiler_power
    share = (indoor_temp - g.season_temp) / (indoor_temp - g.design_temp)
    mean_heating, mean_ventilation = share * g.design_heating, share * g.design_ventilation
    annual_heating = 3.6 * 24 * days * mean_heating
    annual_ventilation = 3.6 * 16 * days * mean_ventilation
    annual_hot_water = 3.6 * 24 * (g.winter_hot_water * days + g.summer_hot_water * (350 - days))
    annual_demand = annual_heating + annual_ventilation + annual_hot_water
    delivered = (g.network_efficiency / 100) ** 2  # One column serves own needs and the network.
    annual_production = annual_demand / delivered
    utilisation_hours = annual_production / (3.6 * installed_power)
    fuel_rate = 34.12 / (g.gross_efficiency / 100 * delivered)
    gas_rate = fuel_rate * 29.3 / g.heating_value
    fuel_rate_gcal, gas_rate_gcal = 4.1868 * fuel_rate, 4.1868 * gas_rate
    return locals()


def flue_gas(g):
    dilution = 16.3 / (g.ro2 + g.co + g.ch4)
    unburnt_heat = 30.2 * g.co + 25.8 * g.h2 + 85.5 * g.ch4
    chemical_loss = 100 * 4.187 * unburnt_heat * dilution / 4053

    def state(t):
        gas_factor = 1e-4 * t + 0.81 if t <= 200 else 5e-7 * t**2 - 1.5e-4 * t + 0.84
        air_factor = 0.78 if t < 200 else 1e-4 * t + 0.76
        flue_loss = 100 * (t - 20) / 2100 * (gas_factor + (dilution - 1) * 0.88 * air_factor)
        efficiency = 100 - flue_loss - chemical_loss
        return locals()

    states = rows(state, g.gas_temp)
    before, after = states["efficiency"]
    oil_saved = 50 * 4000 * 3600 * (100 / before - 100 / after) / 39354
    fuel_saved = oil_saved * 39354 / 29300
    return states | locals()
