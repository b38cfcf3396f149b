"""Choosing an axis's range and ticks."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from calc.numbers import format_number, superscript

_FIGURES = 9
_FLAT = 1e-6
_MOST_DECADES = 6


@dataclass(frozen=True)
class Ruler:
    """``ticks`` are labelled; ``minor`` ones only have a grid line."""

    low: float
    high: float
    ticks: tuple[float, ...]
    minor: tuple[float, ...] = ()
    log: bool = False

    def share(self, value: float) -> float:
        """How far along the axis a value lies, from 0 to 1."""
        low, high, at = (math.log10(v) if self.log else v for v in (self.low, self.high, value))
        return (at - low) / (high - low)

    def labels(self, language: str) -> list[str]:
        if self.log and not 0.01 <= self.low < self.high <= 1e4:
            return [_as_power(tick, language) for tick in self.ticks]
        return [format_number(tick, language, _FIGURES) for tick in self.ticks]


def _as_power(value: float, language: str) -> str:
    digits, _e, exponent = f"{value:.{_FIGURES}e}".partition("e")
    factor = "" if float(digits) == 1 else format_number(float(digits), language) + "·"
    return f"{factor}10{superscript(int(exponent))}"


def linear_ruler(values: Sequence[float], most: int = 6) -> Ruler:
    """At most ``most`` intervals of 1, 2 or 5 times a power of ten, covering the values."""
    low, high = min(values), max(values)
    if high - low <= _FLAT * max(abs(low), abs(high)):
        margin = abs(low) / 10 or 1.0
        low, high = low - margin, high + margin
    decade = 10.0 ** math.floor(math.log10((high - low) / most))
    for step in (factor * decade for factor in (1, 2, 5, 10, 20, 50)):
        first, last = math.floor(round(low / step, 6)), math.ceil(round(high / step, 6))
        if last - first <= most:
            break
    ticks = tuple(float(f"{n * step:.12g}") for n in range(first, last + 1))
    return Ruler(ticks[0], ticks[-1], ticks)


def log_ruler(values: Sequence[float], most: int = 6) -> Ruler:
    """Labels at decades, or at 1, 2 and 5 within few of them, or at round numbers within less."""
    low, high = min(values), max(values)
    if high / low < 3 and (narrow := linear_ruler(values, most)).low > 0:
        return Ruler(narrow.low, narrow.high, narrow.ticks, log=True)
    first, last = math.floor(math.log10(low)), math.ceil(math.log10(high))
    decades = range(first, last + 1)
    marks = _multiples((1, 2, 5), decades)
    start = max((mark for mark in marks if mark <= low), default=marks[0])
    end = min(mark for mark in marks if mark >= high and mark > start)
    ticks = [mark for mark in marks if start <= mark <= end]
    if len(ticks) > most + 1:
        stride = math.ceil((last - first) / most)
        ticks = _multiples((1,), range(first, last + stride, stride))
    fine = _multiples(range(1, 10), decades) if last - first <= _MOST_DECADES else []
    minor = tuple(mark for mark in fine if ticks[0] < mark < ticks[-1] and mark not in ticks)
    return Ruler(ticks[0], ticks[-1], tuple(ticks), minor, log=True)


def _multiples(factors: Sequence[int], exponents: range) -> list[float]:
    return [float(f"{factor}e{exponent}") for exponent in exponents for factor in factors]


def bar_ruler(positions: Sequence[float]) -> Ruler:
    """A tick under each bar, or under every few of many, and half a place to spare at each end."""
    places = sorted(set(positions))
    gap = least_gap(places)
    return Ruler(
        places[0] - gap * 0.6, places[-1] + gap * 0.6, tuple(places[:: len(places) // 13 + 1])
    )


def least_gap(places: Sequence[float]) -> float:
    ordered = sorted(set(places))
    gaps = (b - a for a, b in pairwise(ordered))
    return min(gaps, default=max(1.0, abs(ordered[0]) / 10))
