"""Plots: their axes, and whose points they show."""

import random
from xml.etree import ElementTree

import pytest

from calc.builder import series
from calc.plots import Trace, draw, own_points
from calc.plots.axes import linear_ruler, log_ruler
from calc.quantities import Plot, Scale
from tests.calc.samples import LABEL, heater


def plot_of(style="line", log=False):
    return Plot(
        "p", LABEL, Scale(LABEL, log=log), Scale(LABEL, log=log), [series(LABEL, style=style)]
    )


@pytest.mark.parametrize(
    ("ruler", "values", "labels"),
    [
        (linear_ruler, [-23, 8], "−30 −20 −10 0 10"),
        (linear_ruler, [0.1, 0.3], "0,1 0,15 0,2 0,25 0,3"),
        (linear_ruler, [50, 50], "44 46 48 50 52 54 56"),
        (log_ruler, [12, 90], "10 20 50 100"),
        (log_ruler, [3e4, 8e8], "10⁴ 10⁵ 10⁶ 10⁷ 10⁸ 10⁹"),
        (log_ruler, [3e4, 1.5e5], "2·10⁴ 5·10⁴ 10⁵ 2·10⁵"),
    ],
)
def test_ticks_are_round_numbers(ruler, values, labels):
    assert " ".join(ruler(values).labels("uk")) == labels


@pytest.mark.parametrize("log", [False, True])
@pytest.mark.parametrize("style", ["line", "points", "bars", "steps"])
def test_any_numbers_are_drawn_inside_the_picture_or_counted_out(style, log):
    rng = random.Random(3)
    for _ in range(60):
        size = 10 ** rng.uniform(-12, 12)
        pool = [0.0, -size, size, size * (1 + 1e-12), size * rng.uniform(1, 5), 1e100, 1e-300]
        points = [(rng.choice(pool), rng.choice(pool)) for _ in range(rng.randint(1, 4))]
        drawing = draw(plot_of(style, log), [Trace(0, points)], "uk")
        if not drawing.svg:
            assert drawing.left_out == len(points)
            continue
        assert "nan" not in drawing.svg and "inf" not in drawing.svg
        for label in ElementTree.fromstring(drawing.svg).iter("text"):
            assert 0 <= float(label.get("x")) <= 360 and 0 <= float(label.get("y")) <= 220


def test_a_wild_answer_does_not_squash_the_solution():
    solution = Trace(0, [(1.0, 10.0), (2.0, 20.0)], is_reference=True)
    drawing = draw(plot_of(), [Trace(0, [(1.0, 10.0), (2.0, 2e6)]), solution], "en")
    labels = [float(label.text) for label in ElementTree.fromstring(drawing.svg).iter("text")]
    assert drawing.left_out == 1 and max(labels) == 20


@pytest.mark.parametrize(
    ("point", "typed", "expected"),
    [
        (("rise", "flow"), {"flow": 3.0}, [(50, 3)]),
        (("rise", "heat"), {"flow": 3.0}, []),  # A blank step isn't filled in.
        (("rise", lambda flow: 2 * flow), {"flow": 3.0}, [(50, 6)]),
        (("rise", lambda volume, rise: volume + rise), {}, [(50, 57.2)]),
        (("rise", lambda volume: volume * 1000 / 3600), {"flow": 3.0}, []),
        (("flow", lambda flow, rise: 4.19 * flow * rise), {"flow": 3.0}, []),
    ],
)
def test_own_points_work_out_no_step(point, typed, expected):
    assert own_points(heater(), series(LABEL, point), typed) == expected
