"""Every variant's solution, against the separate calculations in ``by_hand``.

The heat supply manual's labs 1 to 3 have theirs in ``test_supply_journals.py``.
"""

from types import SimpleNamespace

import pytest

from calc import catalog
from calc.problem import Problem
from tests.calc.catalog.by_hand import (
    rail,
    saving,
    soil,
    supply_buildings,
    supply_loads,
    supply_pipes,
)

MODULES = {
    "rail": [rail], "saving": [saving], "soil": [soil],
    "supply": [supply_buildings, supply_loads, supply_pipes],
}  # fmt: skip
JOURNALS = {"supply-cylinder-conductivity", "supply-free-convection", "supply-multilayer-wall"}
PARTLY_WORKED = {"supply-network-hydraulics"}  # test_supply_design.py has the rest, by Colebrook.
# These rest on a property library, and the separate calculation has a short formula.
WITHIN = {"dew_point": 1e-3, "water_density": 1e-4, "annual_leak_loss": 1e-4}
WITHIN |= {"season_leak_loss": 1e-4}


def compare(slug, variant, **settings):
    source, _dash, name = slug.replace("-", "_").partition("_")
    (work,) = (getattr(module, name) for module in MODULES[source] if hasattr(module, name))
    problem = Problem.of(catalog.get(slug), variant, settings)
    solved = problem.grouped(problem.solve())
    steps = {key: part for key, part in problem.quantities.items() if part.role == "step"}
    givens = {key: value for key, value in solved.items() if key not in steps}
    expected = work(SimpleNamespace(variant=variant, **givens))

    if slug not in PARTLY_WORKED:
        assert {key for key, part in steps.items() if part.is_number} <= expected.keys()
    for key in solved.keys() & expected.keys():
        within = WITHIN.get(key, 1e-5)
        assert solved[key] == pytest.approx(expected[key], rel=within), (variant, key)


@pytest.mark.parametrize("slug", sorted(set(catalog.slugs()) - JOURNALS))
def test_every_variant(slug):
    for variant in catalog.get(slug).variants:
        compare(slug, variant)


@pytest.mark.parametrize(
    "choice",
    [
        ("kvb", 7, 6, "parallel", "series"),
        ("kfs", 2, 3, "parallel", "parallel"),
        ("k3pp", 9, 4, "series", "series"),
        ("k3vp", 5, 2, "series", "parallel"),
        ("kfb", 3, 5, "parallel", "series"),
        ("k4pp", 8, 1, "series", "series"),
        ("k4vp", 6, 4, "parallel", "parallel"),
    ],
)
def test_other_air_heaters(choice):
    keys = ("heater_model", "heater_size", "heaters", "air_connection", "water_connection")
    compare("supply-barn-air-heater", "example", **dict(zip(keys, choice, strict=True)))


@pytest.mark.parametrize("side", [0.4, 0.5, 0.6])
def test_other_shafts(side):
    compare("supply-barn-ventilation", "example", shaft_side=side)


def test_a_stairwell_under_a_bare_roof_with_a_double_door():
    compare(
        "supply-room-heat-loss", "example", room="stairwell", above="outdoor", front_length=3,
        height=12, windows=3, door="double", door_resistance=0.5, shaft_height=13, window_level=7,
    )  # fmt: skip
