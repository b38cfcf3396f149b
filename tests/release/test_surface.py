"""A program written against a release keeps working. See docs/compatibility.md."""

import inspect

import pytest

from tests.release import python_names, surface
from tests.release.files import read, releases


@pytest.mark.parametrize("release", releases())
@pytest.mark.parametrize("part", surface.PARTS)
def test_what_was_released_is_still_there(release, part):
    released = read(release, f"surface/{part}.json")
    assert released
    assert not (found := list(surface.breaks(released, surface.PARTS[part]()))), "\n".join(found)


@pytest.mark.parametrize("release", releases())
def test_released_python_names_take_the_same_calls(release):
    released = read(release, "surface/python.json")
    assert released
    assert not (found := list(python_names.breaks(released))), "\n".join(found)


def test_a_loss_or_a_new_demand_is_a_break_and_an_addition_is_not():
    released = {"a": ["x", "y", "requires x"], "b": []}
    today = {"a": ["x", "z", "requires z"], "c": ["requires w"]}
    found = list(surface.breaks(released, today))
    assert found == ["a has lost: y", "a newly requires z", "b is gone"]


@pytest.mark.parametrize(
    ("today", "compatible"),
    [
        (lambda a, b=1, *, c=2: 0, True),
        (lambda a=0, b=1, c=2, d=3: 0, True),
        (lambda a, b=1, **more: 0, True),
        (lambda first, b=1, *, c=2: 0, False),
        (lambda a, new=0, b=1, *, c=2: 0, False),
        (lambda a, b, *, c=2: 0, False),
        (lambda a, *, b=1, c=2: 0, False),
        (lambda a, /, b=1, *, c=2: 0, False),
        (lambda a, b=1: 0, False),
        (lambda a, b=1, *, c=2, new: 0, False),
    ],
)
def test_a_signature_may_only_gain_optional_parameters(today, compatible):
    assert python_names.takes(inspect.signature(today), "a, b=, *, c=") is compatible
