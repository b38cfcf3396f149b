"""A course's own variants are held to the same check as an author's."""

from calc.authoring import load_task, unsolvable

TASK = """
format = 1
slug = "heaters"
title = "Heaters"
[givens.load]
value = 12
[givens.power]
value = 4
[steps.heaters]
label = "Heaters"
type = "whole"
formula = "load / power"
"""


def test_each_variant_without_a_solution_is_named_with_its_cause():
    variants = {"1": {"power": 3}, "2": {"power": 0}, "3": {"power": 5}}
    faults = unsolvable(load_task(TASK), variants)
    assert list(faults) == ["2", "3"]
    assert faults["2"].render("en").startswith("Variant 2: Heaters:")
    assert faults["3"].render("en").startswith("Variant 3: 2.4 isn't a whole number")
