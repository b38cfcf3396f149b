"""Lab 4 of the heat supply manual: the edges of its rules, and impossible rooms."""

import pytest

from calc import catalog
from calc.errors import DomainError
from calc.problem import Problem


def solved(**settings):
    return Problem.of(catalog.get("supply-room-heat-loss"), "example", settings).solve()


@pytest.mark.parametrize(
    ("front", "side", "extras"), [("s", "w", (0.1, 0.15)), ("s", "e", (0.05, 0.15))]
)
def test_a_corner_adds_more_where_neither_wall_faces_the_cold(front, side, extras):
    values = solved(front_direction=front, side_direction=side)
    assert (values["front_extra"], values["side_extra"]) == pytest.approx(extras)


@pytest.mark.parametrize(("level", "factor"), [(5, 0.5), (5.1, 0.65), (20, 0.85), (20.1, 1.1)])
def test_each_band_of_height_includes_its_top(level, factor):
    assert solved(window_level=level, shaft_height=30)["wind_factor"] == factor


@pytest.mark.parametrize(
    ("settings", "named"),
    [
        ({"windows": 5}, "don't fit in the wall"),
        ({"window_level": 25}, "lower than the shaft's mouth"),
        ({"design_temp": 25}, "colder outdoors"),
    ],
)
def test_impossible_givens_are_refused_by_name(settings, named):
    with pytest.raises(DomainError) as refusal:
        solved(**settings)
    assert named in refusal.value.text.render("en")
