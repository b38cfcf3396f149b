"""Moist air at atmospheric pressure, by the ASHRAE equations in PsychroLib."""

from functools import cache
from typing import Any

from calc.properties._scales import ATMOSPHERE
from calc.tables import Axis, Table
from calc.text import _


@cache
def _library() -> Any:
    import psychrolib

    psychrolib.SetUnitSystem(psychrolib.SI)
    return psychrolib


def _dew_point(celsius: float, humidity: float) -> float:
    return float(_library().GetTDewPointFromRelHum(celsius, _share(humidity)))


def _moisture_content(celsius: float, humidity: float) -> float:
    return float(_library().GetHumRatioFromRelHum(celsius, _share(humidity), ATMOSPHERE)) * 1e3


def _enthalpy(celsius: float, humidity: float) -> float:
    ratio = _moisture_content(celsius, humidity) / 1e3
    return float(_library().GetMoistAirEnthalpy(celsius, ratio)) / 1e3


def _share(percent: float) -> float:
    """A table lets a rounding error past its edge, and the library doesn't."""
    return min(percent / 100, 1.0)


_NOTE = _("At 101.325 kPa, by the ASHRAE equations. Below 0 °C, saturation is over ice.")
_TEMPERATURE, _HUMIDITY = _("Air temperature"), _("Relative humidity")
_AXES = [
    Axis(_TEMPERATURE, (*range(-30, -10), *range(-10, 41, 2)), "t", "°C"),
    Axis(_HUMIDITY, tuple(range(10, 101, 10)), "φ", "%"),
]

DEW_POINT = Table(
    "dew_point",
    _("Dew point"),
    "t_d",
    "°C",
    [
        Axis(_TEMPERATURE, tuple(range(0, 41, 2)), "t", "°C"),
        Axis(_HUMIDITY, (30, 35, 40, 45, 50, 55, 60, 70, 80, 90, 100), "φ", "%"),
    ],
    function=_dew_point,
    note=_NOTE,
)
MOISTURE_CONTENT = Table(
    "moisture_content",
    _("Moisture content per kilogram of dry air"),
    "d",
    "g/kg",
    _AXES,
    function=_moisture_content,
    note=_NOTE,
)
MOIST_AIR_ENTHALPY = Table(
    "moist_air_enthalpy",
    _("Enthalpy of moist air per kilogram of dry air"),
    "h|I",
    "kJ/kg",
    _AXES,
    function=_enthalpy,
    note=_NOTE,
)
