"""A task's revision changes with whatever decides a mark, and with nothing else."""

from dataclasses import dataclass, field

import pytest

from calc.authoring import load_task
from calc.fingerprint import fingerprint
from calc.task import Task
from tests.calc.samples import LABEL

SOURCE = """
format = 1
slug = "sample"
title = "Sample"
questions.why = "Why?"
rows.runs = { label = "Runs", min = 2, max = 5 }
rows.walls = { names = ["North", "South"] }
givens.t = { unit = "°C", min = 0, require = [{ test = "t < 90", message = "Too hot" }] }
givens.fuel = { options = ["gas", "coal"] }
givens.area = { unit = "m²", rows = "walls", value = 3 }
givens.ash = { when = 'fuel = "coal"', value = 0.1 }
measurements.u = { rows = "runs" }
choices.k = { min = 1, max = 2, default = 1.5 }
choices.size = { among = [50, 65], default = 50 }
steps.rate = { label = "Rate", formula = "rates(t)", accept = [{ formula = "k", note = "Flat" }] }
steps.heat = { unit = "GJ", formula = "(rate + 1) * sum(area)", tolerance = { percent = 2 } }
steps.level = { formula = 'if(t > 40; "high"; "low")', options = { high = "High", low = "Low" } }
steps.density = { formula = "water_density(t)" }
variants.1 = { t = 30, fuel = "gas", u = [1, 2] }
[tables.rates]
title = "Rates"
rows = { points = [20, 40, 60], unit = "°C" }
values = [1, 2, 4]
"""


def revision_with(old, new):
    assert SOURCE.count(old) == 1
    return load_task(SOURCE.replace(old, new)).revision


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("[20, 40, 60]", "[20, 45, 60]"),
        ('60], unit = "°C"', '60], unit = "K"'),
        ("60],", '60], between = "bands",'),
        ("[1, 2, 4]", "[1, 2, 5]"),
        ('title = "Rates"', "scale = 10"),
        ("water_density", "water_conductivity"),
        ("min = 2, max = 5", "min = 1, max = 5"),
        ("min = 2, max = 5", "min = 2, max = 6"),
        ('"South"', '"South", "East"'),
        ('u = { rows = "runs"', 'u = { rows = "walls"'),
        ("t < 90", "t < 80"),
        ('"°C", min = 0', '"°C", max = 0'),
        ('"°C", min = 0', '"°C", type = "whole", min = 0'),
        ('"°C", min = 0', '"°C", vary = false, min = 0'),
        ('fuel = "coal"', 'fuel = "gas"'),
        ("value = 0.1", "value = 0.2"),
        ("default = 1.5", "default = 1.6"),
        ("[50, 65]", "[50, 80]"),
        ('formula = "k"', 'formula = "2 * k"'),
        ("(rate + 1) *", "rate + 1 *"),
        ("sum(area)", "mean(area)"),
        ("percent = 2", "percent = 3"),
        ('"GJ"', '"MJ"'),
        ('"GJ"', '"GJ", yearly = true'),
        ('"GJ"', '"GJ", weight = 2'),
        ('label = "Rate"', "asked = false"),
        ('"High"', '"Great"'),
        ("questions.why", "questions.how"),
        ("t = 30", "t = 31"),
    ],
)
def test_what_decides_a_mark_changes_the_revision(old, new):
    assert revision_with(old, new) != load_task(SOURCE).revision


@pytest.mark.parametrize(
    ("old", "new"),
    [
        *((f'"{words}"', '"Other"') for words in ("Sample", "Why?", "Runs", "North", "Too hot")),
        *((f'"{words}"', '"Other"') for words in ("Rate", "Rates", "Flat")),
        ("[1, 2, 4]", "[1.0, 2.0, 4.0]"),
    ],
)
def test_wording_does_not(old, new):
    assert revision_with(old, new) == load_task(SOURCE).revision


def test_a_new_field_counts_until_it_is_listed_as_wording():
    @dataclass(eq=False)
    class Later(Task):
        results: list = field(default_factory=list)

    first, second = (Later("a", LABEL, LABEL, own_variants={}, results=[key]) for key in "xy")
    assert first.revision != second.revision


def test_a_new_kind_of_part_is_refused_until_it_is_listed():
    with pytest.raises(TypeError, match="whether this decides a mark"):
        fingerprint([LABEL])
