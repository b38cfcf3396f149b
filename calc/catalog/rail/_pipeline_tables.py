"""The manual's tables 5.3 to 5.8: norms of heat loss from pipes, and of leaks."""

from dataclasses import replace

from calc.tables import Axis, Table
from calc.text import _

DIAMETER = _("Outer diameter of the pipe")
NETWORK_PRESSURE = _("Steam pressure in the network")
CONSUMER_PRESSURE = _("Steam pressure at the consumers")
CARRIER_TEMP = _("Temperature of the heat carrier")

_SATURATED = [
    Axis(DIAMETER, [76, 89, 108, 159, 219, 273, 325], "d", "mm"),
    Axis(NETWORK_PRESSURE, [0.2, 0.3, 0.5, 0.8, 1.0, 1.3], "P_n|P_м|P_с", "MPa"),
]
_SUPERHEATED = [
    Axis(DIAMETER, [108, 159, 219, 273, 325], "d", "mm"),
    Axis(CARRIER_TEMP, [200, 225, 250, 275, 300], "t", "°C"),
]
_WATER_TEMP = Axis(CARRIER_TEMP, [95, 150, 180], "t", "°C")
_CONSUMER = Axis(
    CONSUMER_PRESSURE, [0.15, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0], "P_c|P_п", "MPa"
)

SATURATED_BURIED = Table(
    "saturated_buried",
    _("Loss from buried pipes of saturated steam"),
    "q",
    "kW/m",
    _SATURATED,
    [
        [0.149, 0.156, 0.169, 0.180, 0.187, 0.196],
        [0.155, 0.163, 0.176, 0.189, 0.196, 0.207],
        [0.165, 0.175, 0.188, 0.203, 0.210, 0.219],
        [0.202, 0.212, 0.227, 0.246, 0.254, 0.264],
        [0.234, 0.249, 0.268, 0.286, 0.298, 0.310],
        [0.260, 0.274, 0.296, 0.317, 0.328, 0.342],
        [0.283, 0.300, 0.322, 0.345, 0.358, 0.373],
    ],
)
SATURATED_OVERHEAD = Table(
    "saturated_overhead",
    _("Loss from overhead pipes of saturated steam"),
    "q",
    "kW/m",
    _SATURATED,
    [
        [0.137, 0.148, 0.162, 0.178, 0.187, 0.198],
        [0.151, 0.161, 0.178, 0.182, 0.202, 0.213],
        [0.167, 0.179, 0.186, 0.213, 0.222, 0.234],
        [0.198, 0.211, 0.230, 0.254, 0.265, 0.280],
        [0.238, 0.255, 0.277, 0.304, 0.317, 0.333],
        [0.268, 0.287, 0.306, 0.343, 0.357, 0.377],
        [0.309, 0.329, 0.356, 0.388, 0.406, 0.426],
    ],
)
SUPERHEATED_BURIED = Table(
    "superheated_buried",
    _("Loss from buried pipes of superheated steam"),
    "q",
    "kW/m",
    _SUPERHEATED,
    [
        [0.198, 0.209, 0.222, 0.235, 0.273],
        [0.237, 0.251, 0.265, 0.282, 0.321],
        [0.279, 0.296, 0.311, 0.329, 0.378],
        [0.307, 0.325, 0.346, 0.363, 0.413],
        [0.334, 0.353, 0.375, 0.392, 0.465],
    ],
)
SUPERHEATED_OVERHEAD = Table(
    "superheated_overhead",
    _("Loss from overhead pipes of superheated steam"),
    "q",
    "kW/m",
    _SUPERHEATED,
    [
        [0.212, 0.232, 0.250, 0.266, 0.319],
        [0.260, 0.283, 0.303, 0.324, 0.384],
        [0.296, 0.323, 0.349, 0.374, 0.449],
        [0.344, 0.375, 0.402, 0.428, 0.510],
        [0.387, 0.418, 0.448, 0.479, 0.569],
    ],
)
WATER = Table(
    "water_buried",
    _("Loss from buried water mains, supply and return together"),
    "q",
    "kW/m",
    [Axis(DIAMETER, [57, 76, 89, 108, 159, 219], "d", "mm"), _WATER_TEMP],
    [
        [0.078, 0.091, 0.101],
        [0.090, 0.103, 0.114],
        [0.097, 0.112, 0.123],
        [0.106, 0.122, 0.134],
        [0.132, 0.149, 0.163],
        [0.157, 0.182, 0.198],
    ],
)
PRINTED_WATER = replace(
    WATER,
    key="printed_water_buried",
    axes=[Axis(DIAMETER, [57, 76, 89, 108, 150, 219], "d", "mm"), _WATER_TEMP],
)
SATURATED_LEAKS = Table(
    "saturated_leaks",
    _("Share of heat lost with leaks of saturated steam"),
    "A",
    "1",
    [_CONSUMER],
    [0.031, 0.034, 0.038, 0.041, 0.043, 0.045, 0.047, 0.049, 0.050, 0.052],
)
SUPERHEATED_LEAKS = Table(
    "superheated_leaks",
    _("Share of heat lost with leaks of superheated steam"),
    "A",
    "1",
    [_CONSUMER, Axis(CARRIER_TEMP, [200, 225, 250], "t", "°C", "extrapolate")],
    [
        [0.0294, 0.0289, 0.0284],
        [0.0321, 0.0315, 0.0310],
        [0.0362, 0.0356, 0.0350],
        [0.0392, 0.0385, 0.0378],
        [0.0416, 0.0408, 0.0401],
        [0.0437, 0.0429, 0.0421],
        [0.0458, 0.0450, 0.0441],
        [0.0475, 0.0465, 0.0456],
        [0.0493, 0.0483, 0.0474],
        [0.0505, 0.0496, 0.0485],
    ],
    note=_("Past the last column, continue along the last two columns."),
)
