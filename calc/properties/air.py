"""Dry air at atmospheric pressure, by Lemmon's formulations in the ``chemicals`` library."""

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from calc.properties._scales import ATMOSPHERE, ZERO_CELSIUS
from calc.tables import Axis, Table
from calc.text import Text, _


class _Air(NamedTuple):
    density: float
    heat_capacity: float
    conductivity: float
    viscosity: float


@lru_cache(maxsize=1024)
def _at(celsius: float) -> _Air:
    from chemicals import air, thermal_conductivity, viscosity

    kelvin = celsius + ZERO_CELSIUS
    moles = air.lemmon2000_rho(kelvin, ATMOSPHERE)
    return _Air(
        density=moles * air.lemmon2000_air_MW / 1e3,
        heat_capacity=_heat_capacity(kelvin, moles),
        conductivity=thermal_conductivity.k_air_lemmon(kelvin, moles),
        viscosity=viscosity.mu_air_lemmon(kelvin, moles),
    )


def _heat_capacity(kelvin: float, moles: float) -> float:
    """The isobaric specific heat in kJ/(kg·K), from the derivatives of the Helmholtz energy."""
    from chemicals import air

    state = air.lemmon2000_air_T_reducing / kelvin, moles / air.lemmon2000_air_rho_reducing
    tau, delta = state
    curvature = air.lemmon2000_air_d2A0_dtau2(*state) + air.lemmon2000_air_d2Ar_dtau2(*state)
    first = delta * air.lemmon2000_air_dAr_ddelta(*state)
    second = delta**2 * air.lemmon2000_air_d2Ar_ddelta2(*state)
    mixed = delta * tau * air.lemmon2000_air_d2Ar_ddeltadtau(*state)
    reduced = (1 + first - mixed) ** 2 / (1 + 2 * first + second) - tau**2 * curvature
    return float(reduced * air.lemmon2000_air_R / air.lemmon2000_air_MW)


_AXES = [Axis(_("Temperature"), (*range(-50, 100, 10), *range(100, 301, 25)), "t", "°C")]
_NOTE = _("Dry air at 101.325 kPa, by the formulations of Lemmon and others.")


def _table(
    key: str, title: Text, notation: str, unit: str, read: Callable[[_Air], float], scale: float = 1
) -> Table:
    return Table(
        key, title, notation, unit, _AXES, scale=scale, function=lambda t: read(_at(t)), note=_NOTE
    )


AIR_DENSITY = _table("air_density", _("Density of air"), "ρ", "kg/m³", lambda a: a.density)
AIR_HEAT_CAPACITY = _table(
    "air_heat_capacity", _("Specific heat of air"), "c_p", "kJ/(kg·K)", lambda a: a.heat_capacity
)
AIR_CONDUCTIVITY = _table(
    "air_conductivity", _("Thermal conductivity of air"), "λ", "W/(m·K)", lambda a: a.conductivity
)
AIR_DYNAMIC_VISCOSITY = _table(
    "air_dynamic_viscosity",
    _("Dynamic viscosity of air"),
    "μ",
    "Pa·s",
    lambda a: a.viscosity,
    scale=1e-6,
)
AIR_KINEMATIC_VISCOSITY = _table(
    "air_kinematic_viscosity",
    _("Kinematic viscosity of air"),
    "ν",
    "m²/s",
    lambda a: a.viscosity / a.density,
    scale=1e-6,
)
AIR_PRANDTL = _table(
    "air_prandtl",
    _("Prandtl number of air"),
    "Pr",
    "1",
    lambda a: a.viscosity * a.heat_capacity * 1e3 / a.conductivity,
)
