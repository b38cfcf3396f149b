"""Reading a document's plots."""

from functools import partial
from typing import Any, Literal

from calc.authoring import entries, limits
from calc.authoring.entries import Entry, label
from calc.authoring.formulas import Formulas
from calc.expr import Expr
from calc.quantities import MAX_ROWS, Plot, Scale, Series
from calc.text import Text, _

STYLES: tuple[Literal["line", "points", "bars", "steps"], ...] = ("line", "points", "bars", "steps")


def read_plot(key: str, entry: Entry, formulas: Formulas) -> Plot:
    entry.allow("title", "x", "y", "series")
    entry.require("series")
    title = entry.get("title", label, Text.literal(key))
    x, y = (_scale(entry.table(axis), axis) for axis in "xy")
    lines = [_series(each, title, formulas) for each in entry.tables("series", limits.ENTRIES)]
    return Plot(key, title, x, y, lines)


def _scale(entry: Entry, letter: str) -> Scale:
    entry.allow("label", "unit", "log")
    heading = entry.get("label", label, Text.literal(letter))
    return Scale(
        heading, entry.get("unit", entries.unit, "1"), entry.get("log", entries.flag, False)
    )


def _series(entry: Entry, title: Text, formulas: Formulas) -> Series:
    entry.allow("label", "style", "x", "y")
    entry.require("x", "y")

    def coordinates(axis: str, value: Any) -> list[Expr]:
        listed = [] if entry.has_too_many_faults else value if isinstance(value, list) else [value]
        return entries.list_of(partial(formulas.parse, path=(*entry.path, axis)), MAX_ROWS)(listed)

    xs: list[Expr] = entry.get("x", partial(coordinates, "x"), [])
    ys: list[Expr] = entry.get("y", partial(coordinates, "y"), [])
    if xs and ys and len(xs) != len(ys):
        entry.fault(_("There must be one y for each x."), "y")
    points = []
    for point in zip(xs, ys, strict=False):
        with entry.blaming("y"):
            for coordinate in point:
                formulas.check(coordinate, "number", formulas.task.rows_of(point))
            points.append(point)
    style = entry.get("style", entries.one_of(STYLES), STYLES[0])
    return Series(entry.get("label", label, title), tuple(points), style)
