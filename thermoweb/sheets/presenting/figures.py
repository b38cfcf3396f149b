"""A task's plots, with their legends and the same points in words."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _

from calc.evaluate import Values
from calc.numbers import format_number
from calc.plots import Point, Trace, draw, own_points
from calc.problem import Problem
from calc.quantities import Plot, Scale
from thermoweb.language import page_language
from thermoweb.sheets.presenting.words import said, unit_of

_FIGURES = 4


@dataclass(frozen=True)
class Figure:
    """``legend`` pairs a sample with its name, and ``points`` a name with its points as text."""

    key: str
    title: str
    x: str
    y: str
    svg: str
    legend: list[tuple[str, str]]
    points: list[tuple[str, str]]
    left_out: int


def present_figures(
    problem: Problem, typed: Values | None, solution: Values | None
) -> list[Figure]:
    """With the student's points unless ``typed`` is None, and likewise with the solution's."""
    figures = []
    for plot in problem.task.plots:
        traces = []
        for number, series in enumerate(plot.series):
            if typed is not None:
                traces.append(Trace(number, own_points(problem, series, typed)))
            if solution is not None:
                traces.append(Trace(number, problem.points(series, solution), is_reference=True))
        figures.append(_figure(plot, [trace for trace in traces if trace.points]))
    return [figure for figure in figures if figure.points or solution is None]


def _figure(plot: Plot, traces: Sequence[Trace]) -> Figure:
    drawing = draw(plot, traces, page_language())
    has_own = any(not trace.is_reference for trace in traces)
    own = {trace.number for trace, _swatch in drawing.legend if not trace.is_reference}

    def name(trace: Trace) -> str:
        label = said(plot.series[trace.number].label)
        is_compared = trace.is_reference and has_own
        return _("{series} (solution)").format(series=label) if is_compared else label

    # Where the student's line lies on the solution's, one entry explains all the pale ones.
    pale = [(t, swatch) for t, swatch in drawing.legend if t.is_reference and t.number in own]
    legend = [(swatch, name(t)) for t, swatch in drawing.legend if (t, swatch) not in pale]
    legend += [(swatch, _("Pale: the solution")) for _trace, swatch in pale[:1]]
    return Figure(
        plot.key,
        said(plot.title),
        _axis(plot.x),
        _axis(plot.y),
        mark_safe(drawing.svg),  # It holds numbers, and nobody's words.
        [(mark_safe(swatch), label) for swatch, label in legend],
        [(name(trace), points) for trace, points in _worth_listing(traces)],
        drawing.left_out,
    )


def _worth_listing(traces: Sequence[Trace]) -> list[tuple[Trace, str]]:
    """The solution's points are left out where they read the same as the student's."""
    listed: dict[tuple[int, str], tuple[Trace, str]] = {}
    for trace in traces:
        points = _in_words(trace.points)
        listed.setdefault((trace.number, points), (trace, points))
    return list(listed.values())


def _axis(scale: Scale) -> str:
    name = ", ".join(filter(None, (said(scale.label), unit_of(scale.unit))))
    return _("{axis} (logarithmic scale)").format(axis=name) if scale.log else name


def _in_words(points: Sequence[Point]) -> str:
    pairs = (
        [format_number(value, page_language(), _FIGURES) for value in point] for point in points
    )
    return " ".join(f"({x};\N{NO-BREAK SPACE}{y})" for x, y in pairs)
