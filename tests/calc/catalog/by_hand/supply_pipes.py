"""Labs 7 and 8 of the heat supply manual: a network's pipes."""

from math import exp, hypot, log, pi

from tests.calc.catalog.by_hand import rows


def pipe_insulation(g):
    insulated_diameter = g.pipe_diameter + 2 * g.trial_thickness
    cover_diameter = insulated_diameter + 2 * 0.003
    soil_resistance = log(4 * g.depth / cover_diameter) / (2 * pi * g.soil_conductivity)
    neighbour = log(hypot(1, 2 * g.depth / g.spacing)) / (2 * pi * g.soil_conductivity)
    insulation_conductivity = 1.163 * 1.2 * (0.046 + 0.00016 * 76)

    def pipe(water, loss_norm, other_norm):
        total_resistance, influence_factor = (water - 5) / loss_norm, other_norm / loss_norm
        mutual_resistance = influence_factor * neighbour
        insulation_resistance = total_resistance - soil_resistance - mutual_resistance
        widening = exp(2 * pi * insulation_conductivity * insulation_resistance)
        thickness = 1000 * g.pipe_diameter * (widening - 1) / 2
        return locals()

    def materials(diameter, length):
        outer = diameter + 2 * g.trial_thickness
        volume = pi / 4 * (outer**2 - diameter**2) * length
        return pi * diameter * length, volume, pi * outer * length

    coating_area, insulation_volume, cover_area = materials(g.pipe_diameter, g.length)
    network = list(zip(*map(materials, g.network_diameter, g.network_length), strict=True))
    network_coating, network_insulation, network_cover = network
    total_coating_area, total_insulation_volume, total_cover_area = map(sum, network)
    norms = g.supply_norm, g.return_norm
    return rows(pipe, (100, 50), norms, norms[::-1]) | locals()


def expansion_loops(g):
    d, h, b = g.pipe_diameter, g.loop_height, g.loop_width
    temp_rise = g.water_temp - g.design_temp
    elongation, leg_elongation = 0.0125 * g.span * temp_rise, 0.0125 * g.leg * temp_rise
    bend_radius = r = 4 * d
    shape_factor = 3.14 * r * h**2 - 2.28 * r**2 * h + 1.4 * r**3
    shape_factor += 0.67 * h**3 + b * h**2 - 4 * r * h**2 + 2 * r**2 * h - 1.33 * r**3
    loop_stress = elongation / 1000 * 195000 * d * h / (4 * shape_factor)
    bend_stress = 1.5 * leg_elongation / 1000 * 195000 * d * (g.leg_ratio + 1) / g.leg**2
    loop_ok, bend_ok = loop_stress <= 110, bend_stress <= 125
    return locals()


def network_hydraulics(g):
    """As far as the flows. The manual's tables of friction are missing."""
    buildings = zip(g.volume, g.heating_characteristic, g.indoor_temp, strict=True)
    factor = 1.07 * g.climate_factor
    building_load = [factor * q * volume * (t - g.design_temp) for volume, q, t in buildings]
    section_load = [sum(building_load[n:]) for n in range(len(building_load))]
    watts_per_tonne = 1.16 * (g.design_supply - 70) * 1000
    main_flow = [load / watts_per_tonne for load in section_load]
    branch_flow = [load / watts_per_tonne for load in building_load]
    return locals()


def pipe_supports(g):
    vertical_load = g.pipe_weight * g.support_span
    friction_load = 0.3 * vertical_load
    run_friction = 0.3 * g.pipe_mass * g.anchor_span
    anchor_load = 9.8 * (g.loop_force + run_friction)
    return locals()
