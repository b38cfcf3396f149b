"""Laying a plot out. The picture holds only numbers; the page sets the words, which may wrap."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calc.plots.axes import Ruler, bar_ruler, least_gap, linear_ruler, log_ruler
from calc.plots.pens import Pen
from calc.plots.points import Point
from calc.quantities import Plot

WIDTH, HEIGHT = 360, 220
_TOP, _BOTTOM = 8, HEIGHT - 21
_FIGURE_WIDTH = 6.8
_MARKED_COUNTS = range(3, 25)
_SMALLEST, _LARGEST = 1e-100, 1e100
_MOST_SPANS_AWAY = 3.0  # A student's point further from the solution than this isn't drawn.


@dataclass(frozen=True)
class Trace:
    """The points of the plot's series with this ``number``: a student's, or the solution's."""

    number: int
    points: Sequence[Point]
    is_reference: bool = False


@dataclass(frozen=True)
class Drawing:
    """``legend`` has a sample of each trace that was drawn. ``left_out`` counts the points that
    the axes can't hold. With nothing to draw, ``svg`` is empty."""

    svg: str
    legend: list[tuple[Trace, str]]
    left_out: int


@dataclass(frozen=True)
class _Frame:
    x: Ruler
    y: Ruler
    left: float
    right: float

    def place(self, point: Point) -> Point:
        across, up = self.x.share(point[0]), self.y.share(point[1])
        return self.left + across * (self.right - self.left), _BOTTOM - up * (_BOTTOM - _TOP)


def draw(plot: Plot, traces: Sequence[Trace], language: str) -> Drawing:
    """The axes depend on these traces alone."""
    shown = _drawable(plot, traces)
    left_out = sum(len(t.points) for t in traces) - sum(len(t.points) for t in shown)
    if not shown:
        return Drawing("", [], left_out)
    frame = _frame(plot, shown, language)
    pens = [_pen(plot, trace, shown) for trace in shown]
    layers = sorted(zip(pens, shown, strict=True), key=lambda layer: not layer[0].pale)
    marks = "".join(_marks(frame, pen, trace, plot) for pen, trace in layers)
    svg = (
        f'<svg viewBox="0 0 {WIDTH} {HEIGHT}" aria-hidden="true" font-size="12" '
        f'font-family="Sheet Serif, sans-serif">'
        f"{_grid(frame)}{_labels(frame, language)}{marks}</svg>"
    )
    return Drawing(svg, [(t, pen.swatch()) for t, pen in zip(shown, pens, strict=True)], left_out)


def _pen(plot: Plot, trace: Trace, shown: Sequence[Trace]) -> Pen:
    pale = trace.is_reference and not all(other.is_reference for other in shown)
    has_points = any(series.style == "points" for series in plot.series)
    bare = has_points or len(trace.points) not in _MARKED_COUNTS
    return Pen(trace.number, plot.series[trace.number].style, pale, bare)


def _drawable(plot: Plot, traces: Sequence[Trace]) -> list[Trace]:
    """One wild answer mustn't squash the solution into a corner."""
    logs = (plot.x.log, plot.y.log)

    def fits(point: Point) -> bool:
        sized = all(value == 0 or _SMALLEST <= abs(value) <= _LARGEST for value in point)
        return sized and all(value > 0 for value, log in zip(point, logs, strict=True) if log)

    solution = [p for trace in traces if trace.is_reference for p in trace.points if fits(p)]
    rulers = [_ruler([p[n] for p in solution], logs[n]) for n in (0, 1)] if solution else []

    def is_near(point: Point) -> bool:
        shares = (ruler.share(value) for ruler, value in zip(rulers, point, strict=False))
        return all(-_MOST_SPANS_AWAY <= share <= 1 + _MOST_SPANS_AWAY for share in shares)

    kept = (replace(t, points=[p for p in t.points if fits(p) and is_near(p)]) for t in traces)
    return [trace for trace in kept if trace.points]


def _ruler(values: Sequence[float], log: bool, most: int = 6) -> Ruler:
    return log_ruler(values, most) if log else linear_ruler(values, most)


def _frame(plot: Plot, traces: Sequence[Trace], language: str) -> _Frame:
    xs, ys = ([point[n] for trace in traces for point in trace.points] for n in (0, 1))
    has_bars = any(plot.series[trace.number].style == "bars" for trace in traces)
    y = _ruler([*ys, 0.0] if has_bars and not plot.y.log else ys, plot.y.log, 7)
    for most in (9, 7, 5, 3, 2):
        x = bar_ruler(xs) if has_bars and not plot.x.log else _ruler(xs, plot.x.log, most)
        widest = _widest(x, language)
        left, right = max(_widest(y, language) + 7, widest / 2), WIDTH - max(widest / 2, 6)
        if (widest + 8) * (len(x.ticks) - 1) * (1.4 if x.log else 1) <= right - left:
            break
    return _Frame(x, y, left, right)


def _widest(ruler: Ruler, language: str) -> float:
    return max(map(len, ruler.labels(language))) * _FIGURE_WIDTH


def _marks(frame: _Frame, pen: Pen, trace: Trace, plot: Plot) -> str:
    places = [frame.place(point) for point in trace.points]
    if pen.style != "bars":
        return pen.trace(places)
    group = [n for n, series in enumerate(plot.series) if series.style == "bars"]
    ticks = [frame.place((tick, frame.y.low))[0] for tick in frame.x.ticks]
    room = least_gap([x for x, _y in places] if len(places) > 1 else ticks)
    width = min(room * 0.75, 48) / len(group)
    shift = (group.index(trace.number) - (len(group) - 1) / 2) * width
    floor = frame.place((frame.x.low, frame.y.low if frame.y.log else 0.0))[1]
    return pen.bars([(x + shift, y) for x, y in places], floor, width)


def _grid(frame: _Frame) -> str:
    def lines(xs: Sequence[float], ys: Sequence[float], colour: str) -> str:
        path = "".join(f"M{frame.place((x, frame.y.low))[0]:.1f} {_TOP}V{_BOTTOM}" for x in xs)
        for y in ys:
            path += f"M{frame.left:.1f} {frame.place((frame.x.low, y))[1]:.1f}H{frame.right:.1f}"
        return f'<path d="{path}" fill="none" stroke="{colour}" stroke-width=".7"/>' if path else ""

    x, y = frame.x, frame.y
    zero = [0.0] if y.low < 0 < y.high else []
    axes = lines([x.low], [y.low, *zero], "#1f2328")
    return lines(x.minor, y.minor, "#e8e8e8") + lines(x.ticks, y.ticks, "#d0d0d0") + axes


def _labels(frame: _Frame, language: str) -> str:
    below = "".join(
        f'<text x="{frame.place((tick, frame.y.low))[0]:.1f}" y="{_BOTTOM + 16}">{label}</text>'
        for tick, label in zip(frame.x.ticks, frame.x.labels(language), strict=True)
    )
    beside = "".join(
        f'<text x="{frame.left - 6:.1f}" y="{frame.place((frame.x.low, tick))[1] + 4:.1f}">'
        f"{label}</text>"
        for tick, label in zip(frame.y.ticks, frame.y.labels(language), strict=True)
    )
    return f'<g text-anchor="middle">{below}</g><g text-anchor="end">{beside}</g>'
