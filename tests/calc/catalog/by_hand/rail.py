"""The railway manual's five problems. Their givens too come from its tables, by the cipher."""

from math import exp

from tests.calc.catalog.by_hand import between, rows


def digits(cipher):
    """Readers of a row of tables N.1 and N.2, whose columns run 1, 2 … 9, 0."""
    return (lambda *row: row[int(cipher[1]) - 1]), (lambda *row: row[int(cipher[0]) - 1])


def boiler_fuel(g):
    last, first = digits(g.variant)
    gross_efficiency = last(91.8, 92.3, 92.6, 92.2, 92, 69.38, 79.43, 76, 84.5, 79)
    annual_heat = 1000 * last(*[21, 34, 55, 84, 168] * 2)
    blowdown = first(3.5, 3.5, 5, 5, 5, 3.5, 3.5, 5, 5, 3.5)
    boilers = first(2, 3, 4, 3, 2, 3, 4, 3, 2, 4)
    feed_water_temp = first(50, 30, 100, 50, 100, 50, 30, 100, 50, 30)

    gross_rate, other_rate = 3410 / gross_efficiency, 34.1 / gross_efficiency
    rates = {(5, 100): 0.31, (5, 50): 0.57, (3.5, 50): 0.24, (3.5, 30): 0.36}
    blowdown_rate, soot_blowing_rate = rates[blowdown, feed_water_temp], 0.125
    own_needs_rate = blowdown_rate + soot_blowing_rate + 0.11 + other_rate
    own_needs_share = 100 * own_needs_rate / gross_rate
    net_efficiency = gross_efficiency * (1 - own_needs_share / 100)
    net_rate = 3410 / net_efficiency
    annual_fuel = annual_heat * boilers * net_rate / 1000
    return locals()


def fuel_oil(g):
    last, first = digits(g.variant)
    drain_temp, draining_time = last(*[(40, 6)] * 5, *[(60, 10)] * 5)
    cooling_factor = last(*[2.25] * 3, *[1.71] * 3, *[1.55] * 4)
    travel_time = first(24, 36, 48, 60, 72, 96, 120, 144, 168, 196)
    air_temp = first(-10, -11, -12, -13, -14, -13, -12, -11, -10, -8)
    tank_coefficient, around = first(
        *[(6.96, air_temp)] * 3, *[(3.48, air_temp)] * 3, *[(0.31, 5)] * 4
    )

    cooling = 10 * cooling_factor / 990
    arrival_temp = air_temp + (drain_temp - air_temp) * exp(-cooling * travel_time)
    temp_rise, cooling_allowance = drain_temp - arrival_temp, 1 + cooling * draining_time
    draining_heat = 1885.5 * temp_rise * cooling_allowance
    storage_difference = drain_temp - around
    storage_heat = 70932 * 927 * tank_coefficient / (990 * 2150) * storage_difference
    return locals()


def tank_washing(g):
    last, first = digits(g.variant)
    outdoor_temp = first(-10, -11, -12, -10, -11, -12, -13, -10, -11, -12)
    shed_temp = first(0, 1, 2, 3, 5, 4, 3, 1, 2, 0)
    steaming_power = 0.593e-3 * last(*[0.41, 0.61, 0.8, 1, 1.175] * 2)
    washing_power = 3.83 * 4.19e-6 * first(*[0.81, 0.91, 1, 1.07, 1.16] * 2) * (80 - 5)

    def car(steaming, washing):
        in_shed = 14.7 * (20 - shed_temp) * (steaming + washing)
        winter_heat = (4818 * (20 - outdoor_temp) + in_shed) / 1e6
        car_heat = 60 * (steaming * steaming_power + washing * washing_power) + winter_heat
        return locals()

    return rows(car, (15, 35, 33), (0, 32, 0)) | locals()


def sand_drying(g):
    last, first = digits(g.variant)
    heat_per_fuel, per_unit = last(*[(34360 * 0.98, 1)] * 5, *[(41900 * 0.96, 1000)] * 5)
    loss_factor = last(*[1.4, 1.25] * 5)
    air_temp = last(-10, -11, -12, -13, -14, -13, -12, -11, -10, -9)
    sand_temp = last(*range(100, 326, 25))
    sand_volume = first(3000, 3500, 3750, 4000, 4500, 5000, 4500, 4000, 3500, 3000)
    flue_temp = first(110, 120, 130, 140, 150, 140, 130, 120, 110, 130)
    # Table 4.3 at -20, -10 and 0 °C. The cipher's digit sets the moisture, and so the row.
    by_air_temp = first(
        (25, 24, 23), (51, 50, 45), (76, 75, 67), (101, 100, 89), (127, 126, 112),
        (152, 151, 134), (177, 176, 156), (202, 201, 178), (227, 225, 200), (253, 252, 224),
    )  # fmt: skip
    # Table 4.4 from 115 to 145 K, likewise by the air ratio. 129, 162 and 140 mend misprints.
    by_difference = first(
        (94, 98, 102, 106, 110, 114, 118), (117, 122, 127, 132, 137, 142, 147),
        (129, 134, 140, 145, 151, 156, 162), (140, 146, 153, 159, 165, 171, 176),
        (164, 171, 178, 185, 192, 199, 206), (175, 183, 190, 198, 206, 213, 221),
        (187, 195, 203, 212, 220, 228, 236), (211, 220, 229, 238, 247, 256, 265),
        (222, 232, 241, 251, 260, 270, 280), (234, 244, 254, 264, 274, 285, 295),
    )  # fmt: skip

    sand_heat = 1211 * (sand_temp - air_temp)
    moisture_heat = 1000 * between(air_temp, (-20, -10, 0), by_air_temp)
    flue_difference = flue_temp - air_temp
    flue_heat = 1000 * between(flue_difference, range(115, 146, 5), by_difference)
    total_heat = loss_factor * (sand_heat + moisture_heat + flue_heat)
    fuel_rate = total_heat / heat_per_fuel
    total_fuel = fuel_rate * sand_volume / per_unit
    return locals()


def pipeline_loss(g):
    last, first = digits(g.variant)
    buried_length = last(200, 250, 300, 250, 150, 300, 450, 520, 475, 400)
    overhead_length = last(300, 150, 200, 150, 250, 200, 0, 0, 0, 0)
    carrier_temp = last(120, 133, 152, 225, 250, 275, 130, 150, 130, 95)
    connected_load = first(3.25, 3.5, 4, 4, 4.5, 5, 3, 2.5, 3.5, 4)
    air_temp = first(-8, -10, -12, -10, -8, -12, -8, -10, -12, -10)
    ground_temp = first(5, 6, 3, 8, 5, 4, 7, 8, 6, 3)

    # The cells of tables 5.3 to 5.8 that each digit's pipe and carrier lead to.
    water = (0.106, 0.122), (0.132, 0.149), (0.157, 0.182), (0.097, 0.112)
    water_norms = [between(carrier_temp, (95, 150), row) for row in water]
    buried_norm = last(0.165, 0.212, 0.268, 0.251, 0.311, 0.363, *water_norms)
    overhead_norm = last(0.167, 0.211, 0.277, 0.283, 0.349, 0.428, 0, 0, 0, 0)
    at_275 = between(275, (225, 250), (0.0429, 0.0421))
    leak_share = last(0.031, 0.034, 0.038, 0.0385, 0.0401, at_275, *[0.00295] * 4)

    buried_correction = (carrier_temp - ground_temp) / (carrier_temp - 5)
    overhead_correction = (carrier_temp - air_temp) / (carrier_temp - 5)
    insulation_loss = buried_correction * buried_norm * buried_length
    insulation_loss += overhead_correction * overhead_norm * overhead_length
    leak_loss = leak_share * connected_load * 1000
    total_loss = insulation_loss + leak_loss
    period_loss = 3600 * total_loss * 2190
    return locals()
