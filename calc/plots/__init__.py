"""A task's plots, drawn as small SVG pictures that suit a phone and a grey printer."""

from calc.plots.drawing import Drawing, Trace, draw
from calc.plots.points import Point, own_points

__all__ = ["Drawing", "Point", "Trace", "draw", "own_points"]
