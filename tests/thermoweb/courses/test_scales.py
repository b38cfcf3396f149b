from decimal import Decimal

import pytest
from django.core.exceptions import ValidationError
from django.utils import translation

from thermoweb.courses.models import Assignment, Course
from thermoweb.courses.rules.totals import course_points, on_scales
from thermoweb.courses.scales import (
    default_scales,
    ects_grade,
    format_points,
    national_grade,
    round_points,
    validate_scales,
    weighted_points,
)

TENTH = Decimal("0.1")


@pytest.mark.parametrize(
    ("least", "letter", "below"),
    [
        (90, "A", "B"),
        (82, "B", "C"),
        (74, "C", "D"),
        (64, "D", "E"),
        (60, "E", "FX"),
        (35, "FX", "F"),
    ],
)
def test_each_ects_grade_starts_at_its_threshold(least, letter, below):
    assert ects_grade(default_scales(), Decimal(least)) == letter
    assert ects_grade(default_scales(), least - TENTH) == below


@pytest.mark.parametrize(
    ("least", "word", "below"),
    [
        (90, "excellent", "good"),
        (74, "good", "satisfactory"),
        (60, "satisfactory", "unsatisfactory"),
    ],
)
def test_each_national_grade_starts_at_its_threshold(least, word, below):
    with translation.override("en"):
        assert national_grade(default_scales(), Decimal(least)) == word
        assert national_grade(default_scales(), least - TENTH) == below


def test_a_course_grade_is_given_on_both_scales_or_on_neither():
    with translation.override("en"):
        assert [on_scales(Course(), points) for points in (Decimal(75), None)] == [
            ("C", "good"),
            ("", ""),
        ]


def test_thresholds_may_be_stored_in_any_order():
    assert ects_grade({"ects": {"FX": 35, "A": 90, "E": 60}}, Decimal(95)) == "A"


def with_ects(**thresholds):
    return {**default_scales(), "ects": default_scales()["ects"] | thresholds}


@pytest.mark.parametrize(
    "scales",
    [with_ects(A=100.01), with_ects(B=90), with_ects(FX=0), with_ects(C="74"), {"ects": {}}],
)
def test_thresholds_must_fall_from_100_towards_0(scales):
    validate_scales(with_ects(A=100, FX=0.1))
    with pytest.raises(ValidationError):
        validate_scales(scales)


@pytest.mark.parametrize(
    ("value", "points"), [(81.25, "81.3"), (100 * 0.2885, "28.9"), (0.04, "0")]
)
def test_points_have_one_decimal(value, points):
    assert round_points(value) == Decimal(points)


@pytest.mark.parametrize(
    ("parts", "mean"),
    [
        ([(90, 2), (60, 1)], 80),
        ([(90, 2), (None, 1)], 60),
        ([(0, 1)], 0),
        ([(None, 1)], None),
        ([(90, 0)], None),
    ],
)
def test_the_mean_is_weighted_and_work_not_done_counts_as_zero(parts, mean):
    assert weighted_points((points, Decimal(weight)) for points, weight in parts) == mean


def test_an_unpublished_assignment_is_left_out_of_the_course():
    assignments = [Assignment(pk=1, weight=3), Assignment(pk=2), Assignment(pk=3, published=False)]
    assert course_points(assignments, {1: Decimal(80), 3: Decimal(100)}) == 60


@pytest.mark.parametrize(
    ("active", "asked", "text"),
    [("en", None, "87.5"), ("uk", None, "87,5"), ("uk", "en", "87.5"), (None, None, "87.5")],
)
def test_points_are_written_in_the_language_asked_for_or_else_the_active_one(active, asked, text):
    with translation.override(active):
        assert format_points(Decimal("87.5"), asked) == text


def test_no_grade_is_written_as_nothing_and_zero_as_zero():
    assert (format_points(None), format_points(Decimal("0.0"))) == ("", "0")
