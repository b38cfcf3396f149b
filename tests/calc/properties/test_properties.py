import subprocess
import sys
from itertools import pairwise, product

import pytest

from calc.errors import DomainError
from calc.properties import TABLES
from calc.tables import Table
from calc.units import dimension

# Key, arguments, value, relative tolerance. Water and steam are from the IAPWS steam tables; air
# is from Incropera's table A.4 at 300 K, whose density is for 1 bar; moist air is from the ASHRAE
# Handbook's saturation table, which has an enhancement factor of 1.004 that its equations lack.
HANDBOOK = [
    ("water_density", (20,), 998.16, 1e-4),
    ("water_density", (150,), 917.0, 1e-4),
    ("water_heat_capacity", (100,), 4.216, 1e-3),
    ("water_conductivity", (20,), 0.598, 2e-3),
    ("water_dynamic_viscosity", (20,), 1.0016e-3, 1e-3),
    ("water_kinematic_viscosity", (100,), 0.294e-6, 2e-3),
    ("water_prandtl", (20,), 7.01, 2e-3),
    ("water_enthalpy", (100,), 419.17, 1e-4),
    ("steam_enthalpy", (100,), 2675.6, 1e-4),
    ("latent_heat", (100,), 2256.4, 1e-4),
    ("steam_density", (100,), 0.5982, 1e-3),
    ("saturation_pressure", (150,), 476.16, 1e-4),
    ("saturation_temp", (1000,), 179.88, 1e-4),
    ("air_density", (26.85,), 1.1614 * 1.01325, 1e-3),
    ("air_heat_capacity", (26.85,), 1.007, 1e-3),
    ("air_conductivity", (26.85,), 0.0263, 5e-3),
    ("air_dynamic_viscosity", (26.85,), 18.46e-6, 5e-3),
    ("air_kinematic_viscosity", (26.85,), 15.89e-6 / 1.01325, 5e-3),
    ("air_prandtl", (26.85,), 0.707, 2e-3),
    ("dew_point", (20, 55), 10.69, 1e-3),
    ("moisture_content", (20, 100), 14.76, 5e-3),
    ("moist_air_enthalpy", (20, 100), 57.56, 5e-3),
]


@pytest.mark.parametrize(("key", "at", "value", "within"), HANDBOOK)
def test_agrees_with_a_handbook(key, at, value, within):
    assert TABLES[key](*at) == pytest.approx(value, rel=within)


def test_every_property_is_compared_with_a_handbook():
    assert {row[0] for row in HANDBOOK} == set(TABLES)


@pytest.mark.parametrize("key", TABLES)
def test_interpolating_the_printed_table_comes_close(key):
    table = TABLES[key]
    values = table.grid if len(table.axes) == 2 else [row[0] for row in table.grid]
    printed = Table(key, table.title, "", table.unit, table.axes, values, table.scale)
    middles = ([(a + b) / 2 for a, b in pairwise(axis.points)] for axis in table.axes)
    within = {"°C": {"abs": 0.1}, "kJ/kg": {"rel": 4e-3, "abs": 0.03}}.get(table.unit)
    dimension(table.unit)
    for at in product(*middles):
        assert printed(*at) == pytest.approx(table(*at), **(within or {"rel": 4e-3}))


@pytest.mark.parametrize(
    ("key", "at"), [("water_density", (-5,)), ("air_density", (900,)), ("dew_point", (20, 120))]
)
def test_a_state_outside_the_table_is_refused(key, at):
    with pytest.raises(DomainError):
        TABLES[key](*at)


def test_humidity_a_rounding_error_past_saturation_is_saturation():
    assert TABLES["dew_point"](20, 100 + 1e-12) == pytest.approx(20)


def test_the_libraries_load_at_the_first_look_up_and_bring_nothing_heavy():
    script = (
        "import sys; from calc.properties import TABLES\n"
        "assert not {'chemicals', 'psychrolib'} & set(sys.modules)\n"
        "[table.grid for table in TABLES.values()]\n"
        "assert not {'pandas', 'scipy'} & set(sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
