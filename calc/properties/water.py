"""Water and steam at saturation, by the IAPWS formulations in the ``chemicals`` library."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from calc.properties._scales import ZERO_CELSIUS
from calc.tables import Axis, Table
from calc.text import Text, _


class _Saturated(NamedTuple):
    pressure: float
    density: float
    heat_capacity: float
    conductivity: float
    viscosity: float
    enthalpy: float
    steam_density: float
    steam_enthalpy: float


@lru_cache(maxsize=1024)
def _at(celsius: float) -> _Saturated:
    from chemicals import iapws, thermal_conductivity, viscosity

    kelvin = celsius + ZERO_CELSIUS
    pressure = iapws.iapws95_Psat(kelvin)
    # A hair's breadth to either side of saturation picks the phase.
    liquid = iapws.iapws95_properties(kelvin, pressure * (1 + 1e-6))
    steam = iapws.iapws95_properties(kelvin, pressure * (1 - 1e-6))
    density, _energy, _entropy, enthalpy, _isochoric, isobaric = liquid[:6]
    return _Saturated(
        pressure=pressure / 1e3,
        density=density,
        heat_capacity=isobaric / 1e3,
        conductivity=thermal_conductivity.k_IAPWS(kelvin, density),
        viscosity=viscosity.mu_IAPWS(kelvin, density),
        enthalpy=enthalpy / 1e3,
        steam_density=steam[0],
        steam_enthalpy=steam[3] / 1e3,
    )


def _boiling_point(kilopascals: float) -> float:
    from chemicals.iapws import iapws95_Tsat

    return float(iapws95_Tsat(kilopascals * 1e3)) - ZERO_CELSIUS


_NOTE = _("At saturation, by the IAPWS formulations.")
_COARSE = tuple(range(0, 201, 10))
_FINE = (*range(0, 20, 2), *range(20, 100, 5), *range(100, 201, 10))
_STEEP = (*range(0, 100, 2), *range(100, 201, 5))
_PRESSURES = (
    *(5, 5.5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 22.5, 25, 27.5, 30, 35, 40, 45, 50, 55, 60),
    *(70, 80, 90, 100, 110, 120, 140, 160, 180, 200, 225, 250, 275, 300, 325, 350, 400, 450),
    *(500, 550, 600, 650, 700, 800, 900, 1000, 1100, 1200, 1300, 1400, 1500),
)


def _table(
    key: str,
    title: Text,
    notation: str,
    unit: str,
    read: Callable[[_Saturated], float],
    points: Sequence[float] = _COARSE,
    scale: float = 1.0,
) -> Table:
    axes = [Axis(_("Temperature"), points, "t", "°C")]
    return Table(
        key, title, notation, unit, axes, scale=scale, function=lambda t: read(_at(t)), note=_NOTE
    )


WATER_DENSITY = _table("water_density", _("Density of water"), "ρ", "kg/m³", lambda w: w.density)
WATER_HEAT_CAPACITY = _table(
    "water_heat_capacity", _("Specific heat of water"), "c", "kJ/(kg·K)", lambda w: w.heat_capacity
)
WATER_CONDUCTIVITY = _table(
    "water_conductivity",
    _("Thermal conductivity of water"),
    "λ",
    "W/(m·K)",
    lambda w: w.conductivity,
)
WATER_DYNAMIC_VISCOSITY = _table(
    "water_dynamic_viscosity",
    _("Dynamic viscosity of water"),
    "μ",
    "Pa·s",
    lambda w: w.viscosity,
    _FINE,
    scale=1e-6,
)
WATER_KINEMATIC_VISCOSITY = _table(
    "water_kinematic_viscosity",
    _("Kinematic viscosity of water"),
    "ν",
    "m²/s",
    lambda w: w.viscosity / w.density,
    _FINE,
    scale=1e-6,
)
WATER_PRANDTL = _table(
    "water_prandtl",
    _("Prandtl number of water"),
    "Pr",
    "1",
    lambda w: w.viscosity * w.heat_capacity * 1e3 / w.conductivity,
    _FINE,
)
WATER_ENTHALPY = _table(
    "water_enthalpy", _("Enthalpy of water"), "h′", "kJ/kg", lambda w: w.enthalpy, _FINE
)
STEAM_ENTHALPY = _table(
    "steam_enthalpy", _("Enthalpy of saturated steam"), "h″", "kJ/kg", lambda w: w.steam_enthalpy
)
LATENT_HEAT = _table(
    "latent_heat",
    _("Latent heat of vaporisation of water"),
    "r",
    "kJ/kg",
    lambda w: w.steam_enthalpy - w.enthalpy,
)
STEAM_DENSITY = _table(
    "steam_density",
    _("Density of saturated steam"),
    "ρ″",
    "kg/m³",
    lambda w: w.steam_density,
    _STEEP,
)
SATURATION_PRESSURE = _table(
    "saturation_pressure",
    _("Saturation pressure of water"),
    "p_s|p_н",
    "kPa",
    lambda w: w.pressure,
    _STEEP,
)
SATURATION_TEMP = Table(
    "saturation_temp",
    _("Saturation temperature of water"),
    "t_s|t_н",
    "°C",
    [Axis(_("Absolute pressure"), _PRESSURES, "p", "kPa")],
    function=_boiling_point,
    note=_NOTE,
)
