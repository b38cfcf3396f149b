import pytest

from calc import catalog
from thermoweb.variant_tables.unlikely import unlikely_values


@pytest.mark.parametrize(
    ("slug", "key", "value", "is_questioned"),
    [
        ("rail-tank-washing", "water_factor", 95, True),  # The task has 0.81 to 1.16.
        ("rail-tank-washing", "water_factor", -0.9, True),
        ("rail-tank-washing", "outdoor_temp", 1, False),  # −13 to −10 °C
        ("rail-tank-washing", "outdoor_temp", 263, True),
        ("supply-network-hydraulics", "ground_level", [0, -0.1], False),  # −12 to 17 m
        ("supply-network-hydraulics", "ground_level", [5, 1700], True),
    ],
)
def test_signs_temperatures_and_lists(slug, key, value, is_questioned):
    assert any(unlikely_values(catalog.get(slug), {"1": {key: value}}, {}, "en")) == is_questioned


def test_a_tasks_own_values_are_never_questioned():
    for task in catalog.tasks():
        assert not list(unlikely_values(task, task.variants, {}, "en")), task.slug
