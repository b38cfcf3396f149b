"""Labs 5 and 7 of the heat supply manual: loads, and schedules of the water's temperature."""

from itertools import accumulate
from types import SimpleNamespace

from tests.calc.catalog.by_hand import root, rows


def district_loads(g):
    def quarter(hectares):
        residents = g.density * hectares
        floor_area = residents * g.area_per_person
        heating_load = g.heating_index * floor_area * (1 + 0.25) / 1e6
        ventilation_load = 0.25 * 0.6 * g.heating_index * floor_area / 1e6
        hot_water_load = g.hot_water_index * residents / 1e6
        quarter_load = heating_load + ventilation_load + hot_water_load
        return locals()

    quarters = rows(quarter, g.quarter_area)
    total_heating, total_ventilation, total_hot_water, total_load = (
        sum(quarters[f"{kind}_load"]) for kind in ("heating", "ventilation", "hot_water", "quarter")
    )
    return quarters | locals()


def load_curves(g):
    def share(t):
        return (20 - max(t, g.design_temp)) / (20 - g.design_temp)

    def load(t):
        return (g.design_heating + g.design_ventilation) * share(t) + g.hot_water_load

    heating_at_10 = g.design_heating * share(10)
    ventilation_at_10 = g.design_ventilation * share(10)
    summer_hot_water = g.hot_water_load * 0.8 * (55 - 15) / (55 - 5)
    load_at_10, design_load = load(10), load(g.design_temp)
    cumulative_hours = list(accumulate(g.band_hours))
    band_load = [load(t) for t in range(-35, 11, 5)]
    monthly_heating = [g.design_heating * share(t) * (t < 10) for t in g.monthly_temp]
    monthly_ventilation = [g.design_ventilation * share(t) * (t < 10) for t in g.monthly_temp]
    monthly_load = [load(t) if t < 10 else summer_hot_water for t in g.monthly_temp]
    return locals()


def schedule(g, min_supply):
    """What the closed and the open system have in common."""
    radiator_head = (g.design_mixed + 70) / 2 - g.indoor_temp
    network_drop, system_drop = g.design_supply - 70, g.design_mixed - 70

    def share(t):
        return (g.indoor_temp - t) / (g.indoor_temp - g.design_temp)

    def back(t):
        return g.indoor_temp + radiator_head * share(t) ** 0.8 - system_drop * share(t) / 2

    def supply(t):
        return back(t) + network_drop * share(t)

    break_temp = root(lambda t: supply(t) - min_supply, g.design_temp, 10)
    break_load, break_return = share(break_temp), back(break_temp)
    outdoor_temp = [10, break_temp, -10, g.ventilation_temp, g.design_temp]
    held = [min(t, break_temp) for t in outdoor_temp]
    relative_load, held_load = list(map(share, outdoor_temp)), list(map(share, held))
    supply_temp, return_temp = list(map(supply, held)), list(map(back, held))
    mixed_temp = [back(t) + system_drop * share(t) for t in held]

    def head(t, leaving):
        return (supply(min(t, break_temp)) + leaving - t - g.indoor_temp) / 2

    def heater_return(t, known, duty):
        """The water that leaves an air heater at ``t``, from its state at ``known``."""
        hot, drop = supply(min(t, break_temp)), supply(known) - back(known)
        needed = duty**0.85 * head(known, back(known))
        return root(lambda x: head(t, x) * (drop / (hot - x)) ** 0.15 - needed, -50, hot - 1e-6)

    break_heater_head = head(break_temp, break_return)
    design_heater_head = head(g.ventilation_temp, back(g.ventilation_temp))
    warm_heater_return = heater_return(10, break_temp, share(10) / break_load)
    cold_heater_return = heater_return(g.design_temp, g.ventilation_temp, 1)
    return SimpleNamespace(**locals())


def closed_schedule(g):
    s = schedule(g, min_supply=70)
    balance_load = 1.2 * g.hot_water_load
    total_drop = balance_load / g.design_heating * s.network_drop
    preheated_temp = s.break_return - g.underheating
    break_first_drop = total_drop * (preheated_temp - 5) / (60 - 5)

    def row(supply, back):
        first_stage_drop = break_first_drop * (back - 5) / (s.break_return - 5)
        second_stage_drop = total_drop - first_stage_drop
        raised_supply, raised_return = supply + second_stage_drop, back - first_stage_drop
        return locals()

    return vars(s) | rows(row, s.supply_temp, s.return_temp) | locals()


def open_schedule(g):
    s = schedule(g, min_supply=60)
    balance_load = 1.1 * g.hot_water_load
    balance_ratio = balance_load / g.design_heating

    def flow(load):
        drawn = (60 - g.indoor_temp) / load - s.radiator_head / load**0.2
        return (1 - 0.5 * balance_ratio * s.system_drop / 55) / (1 + balance_ratio * drawn / 55)

    def row(load, held):
        relative_flow, held_flow = flow(load), flow(held)
        raised_return = g.indoor_temp + s.radiator_head * held**0.8
        raised_return -= held / held_flow * s.system_drop / 2
        raised_supply = raised_return + held / held_flow * s.network_drop
        return locals()

    break_flow = flow(s.break_load)
    return vars(s) | rows(row, s.relative_load, s.held_load) | locals()


def building_loads(g):
    def building(volume, residents, characteristic, indoors):
        heating_load = g.climate_factor * characteristic * volume * (indoors - g.design_temp)
        mean_hot_water = residents * g.daily_water * 4190 * (55 - 5) / 86400
        peak_hot_water = g.peak_factor * mean_hot_water
        heating_flow = heating_load / (4190 * (g.design_supply - 70))
        hot_water_flow = peak_hot_water / (4190 * (55 - 5))
        return locals()

    kinds = rows(building, g.volume, g.residents, g.heating_characteristic, (18, 18, 18, 18, 20))

    def total(key):
        return sum(count * each for count, each in zip(g.buildings, kinds[key], strict=True))

    total_heating, total_heating_flow = total("heating_load"), total("heating_flow")
    total_mean_hot_water, total_peak_hot_water = total("mean_hot_water"), total("peak_hot_water")
    total_hot_water_flow = total("hot_water_flow")
    load_ratio = total_mean_hot_water / total_heating
    return kinds | locals()


def temperature_graph(g):
    network_drop, balance_ratio = g.design_supply - 70, 1.2 * g.load_ratio
    total_drop, preheated_temp = balance_ratio * network_drop, g.break_return - 10
    break_first_drop = total_drop * (preheated_temp - 5) / (55 - 5)
    break_second_drop = total_drop - break_first_drop
    break_raised_supply = 70 + break_second_drop
    break_raised_return = g.break_return - break_first_drop

    def row(outdoor_temp):
        relative_load = (g.indoor_temp - outdoor_temp) / (g.indoor_temp - g.design_temp)
        supply_temp = g.indoor_temp + (g.design_supply - g.indoor_temp) * relative_load
        return_temp = supply_temp - network_drop * relative_load
        first_stage_drop = break_first_drop * (return_temp - 5) / (g.break_return - 5)
        second_stage_drop = total_drop - first_stage_drop
        raised_supply = supply_temp + second_stage_drop
        raised_return = return_temp - first_stage_drop
        return locals()

    return rows(row, (8, 5, 0, -5, -10, -15, -20, g.design_temp)) | locals()
