"""How a series is drawn. Shape and dash tell series apart, so that colour needn't."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from calc.plots.points import Point

_COLOURS = ("#1d4f7c", "#8a3b12", "#1b6638", "#5b3a82", "#1f2328")
_DASHES = ("none", "7 3", "2 2.5", "8 2.5 2 2.5", "12 4")
_SHAPES = (
    "m-3.2 0a3.2 3.2 0 1 0 6.4 0a3.2 3.2 0 1 0-6.4 0",
    "m-2.9-2.9h5.8v5.8h-5.8z",
    "m0-4l3.8 6.6h-7.6z",
    "m0-4l4 4-4 4-4-4z",
    "m0 4l3.8-6.6h-7.6z",
)
_BAR_SHADES = (0.85, 0.15, 0.5, 0.0, 0.3)
_PALE = "#b4b8bd"


@dataclass(frozen=True)
class Pen:
    """A ``pale`` pen draws the solution, broad and grey, under a student's own points.

    A ``bare`` line has no markers, which could be taken for measured points.
    """

    number: int
    style: str
    pale: bool = False
    bare: bool = False

    def trace(self, points: Sequence[Point]) -> str:
        """A line, steps or points, at these places on the canvas."""
        if self.style == "points" or len(points) == 1:
            return self._markers(points)
        has_markers = self._is_marked
        route = _stairs(points) if self.style == "steps" else points
        return self._line(route) + (self._markers(points) if has_markers else "")

    def bars(self, tops: Sequence[Point], floor: float, width: float) -> str:
        path = "".join(
            f"M{x - width / 2:.1f} {floor:.1f}V{y:.1f}h{width:.1f}V{floor:.1f}z" for x, y in tops
        )
        if self.pale:
            return f'<path d="{path}" fill="none" stroke="{_PALE}" stroke-width="3.5"/>'
        paint = f'fill="{self._colour}" fill-opacity="{self._pick(_BAR_SHADES)}"'
        return f'<path d="{path}" {paint} stroke="{self._colour}"/>'

    def swatch(self) -> str:
        """A sample for the legend."""
        if self.style == "bars":
            sample = self.bars([(15, 2)], 11, 16)
        elif self.style == "points":
            sample = self._markers([(15, 6.5)])
        else:
            marker = self._markers([(15, 6.5)]) if self._is_marked else ""
            sample = self._line([(0, 6.5), (30, 6.5)]) + marker
        return f'<svg viewBox="0 0 30 13" width="30" height="13" aria-hidden="true">{sample}</svg>'

    @property
    def _is_marked(self) -> bool:
        return self.style == "line" and not (self.pale or self.bare)

    @property
    def _colour(self) -> str:
        return _COLOURS[self.number % len(_COLOURS)]

    def _pick(self, among: Sequence[object]) -> object:
        return among[self.number % len(among)]

    def _line(self, points: Sequence[Point]) -> str:
        path = "M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points)
        colour, width = (_PALE, 4.5) if self.pale else (self._colour, 1.5)
        paint = f'stroke="{colour}" stroke-width="{width}" stroke-dasharray="{self._pick(_DASHES)}"'
        return f'<path d="{path}" fill="none" stroke-linejoin="round" {paint}/>'

    def _markers(self, points: Sequence[Point]) -> str:
        path = "".join(f"M{x:.1f} {y:.1f}{self._pick(_SHAPES)}" for x, y in points)
        if self.pale:
            return f'<path d="{path}" fill="#fff" stroke="{_PALE}" stroke-width="4"/>'
        return f'<path d="{path}" fill="{self._colour}"/>'


def _stairs(points: Sequence[Point]) -> list[Point]:
    """Each value holds until the next point."""
    corners = [corner for a, b in pairwise(points) for corner in ((b[0], a[1]), b)]
    return [points[0], *corners]
