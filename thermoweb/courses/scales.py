"""Points: the one rounding, the one way to write them, and the ECTS and national scales."""

from collections.abc import Iterable, Mapping
from decimal import ROUND_HALF_UP, Decimal
from itertools import pairwise

from django.core.exceptions import ValidationError
from django.utils.translation import gettext, gettext_lazy

from thermoweb.language import page_language, with_decimal_mark

MAX_POINTS = 100
NATIONAL_LABELS = {
    "excellent": gettext_lazy("excellent"),
    "good": gettext_lazy("good"),
    "satisfactory": gettext_lazy("satisfactory"),
    "unsatisfactory": gettext_lazy("unsatisfactory"),
}
Scales = Mapping[str, Mapping[str, float]]


def round_points(value: float | Decimal) -> Decimal:
    """Points out of 100 to one decimal, halves up. Binary noise never decides a half."""
    return Decimal(f"{value:.9f}").quantize(Decimal("0.1"), ROUND_HALF_UP)


def weighted_points(parts: Iterable[tuple[Decimal | None, Decimal]]) -> Decimal | None:
    """The mean of (points, weight) pairs. Work not done counts as 0; no work at all gives None."""
    pairs = list(parts)
    weight = sum(weight for _points, weight in pairs)
    if not weight or all(points is None for points, _weight in pairs):
        return None
    return round_points(sum((points or 0) * weight for points, weight in pairs) / Decimal(weight))


def format_points(points: Decimal | None, language: str | None = None) -> str:
    """``87,5`` or ``100`` in the given or the active language; nothing for no grade."""
    if points is None:
        return ""
    text = f"{points:.1f}".removesuffix(".0")
    return with_decimal_mark(text, language or page_language())


def default_scales() -> dict[str, dict[str, float]]:
    """The fewest points that earn each grade. Anything lower is F, or unsatisfactory."""
    return {
        "ects": {"A": 90, "B": 82, "C": 74, "D": 64, "E": 60, "FX": 35},
        "national": {"excellent": 90, "good": 74, "satisfactory": 60},
    }


def validate_scales(scales: Scales) -> None:
    for name, grades in default_scales().items():
        try:
            limits = [scales[name][grade] for grade in grades]
            falling = all(high > low for high, low in pairwise([MAX_POINTS + 0.01, *limits, 0]))
        except (KeyError, TypeError):
            falling = False
        if not falling:
            raise ValidationError(
                gettext("Each threshold must be above 0, at most 100, and below the one before it.")
            )


def ects_grade(scales: Scales, points: Decimal) -> str:
    return _grade(scales["ects"], points) or "F"


def national_grade(scales: Scales, points: Decimal) -> str:
    """The grade's word, in the active language."""
    return str(NATIONAL_LABELS[national_code(scales, points)])


def national_code(scales: Scales, points: Decimal) -> str:
    return _grade(scales["national"], points) or "unsatisfactory"


def _grade(limits: Mapping[str, float], points: Decimal) -> str | None:
    reached = [grade for grade, limit in limits.items() if points >= Decimal(str(limit))]
    return max(reached, key=limits.__getitem__, default=None)
