"""A teacher's task whose key has a misprint, and its correction."""

MISPRINTED = """
format = 1
slug = "water-heater"
title = "Water heater"
[givens.flow]
unit = "kg/s"
[givens.rise]
unit = "K"
[steps.power]
unit = "kW"
formula = "4.91 * flow * rise"
[variants]
1 = { flow = 0.5, rise = 50 }
"""
CORRECTED = (
    MISPRINTED.replace("4.91", "capacity")
    .replace("[steps", '[givens.capacity]\nunit = "kJ/(kg·K)"\n[steps')
    .replace("rise = 50", "rise = 50, capacity = 4.19")
)
