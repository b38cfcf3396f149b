"""Slips in reading a table."""

from bisect import bisect_left
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from typing import Any

from calc.diagnosis import hints
from calc.diagnosis.codes import Code
from calc.diagnosis.slips import Slip, times
from calc.expr import Lookup
from calc.tables import Axis, Table


def of_lookup(node: Lookup, tables: Iterable[Table]) -> Iterator[Slip]:
    table = node.table
    if table.scale != 1:
        hint = hints.TABLE_SCALE.format(table=table.title)
        yield Slip(Code.SCALE, times(node, 1 / table.scale), hint, 1.1)
    stepped = hints.NOT_INTERPOLATED.format(table=table.title)
    yield Slip(Code.TABLE, replace(node, nearest=True), stepped, 1.0)
    for number, axis in enumerate(table.axes):
        hint = hints.NEIGHBOUR.format(table=table.title, axis=axis.label)
        for side in (-1, 1):
            for move, words in ((_end_of_interval, stepped), (_neighbour, hint)):
                shifted = _shifted(table, {number: side}, move)
                yield Slip(Code.TABLE, replace(node, table=shifted), words, 0.8)
    if len(table.axes) == 2:
        hint = hints.WITHOUT_PLACE[Code.TABLE]
        for sides in ((-1, -1), (-1, 1), (1, -1), (1, 1)):
            shifted = _shifted(table, dict(enumerate(sides)), _next)
            yield Slip(Code.TABLE, replace(node, table=shifted), hint, 0.15)
    for other in tables:
        if other is not table and _shape(other) == _shape(table):
            hint = hints.OTHER_TABLE.format(table=table.title, other=other.title)
            yield Slip(Code.TABLE, replace(node, table=other), hint, 0.3)


def _shape(table: Table) -> tuple[Any, ...]:
    return table.unit, [axis.label for axis in table.axes]


def _shifted(table: Table, sides: dict[int, int], move: Callable[[Axis, Any, int], Any]) -> Table:
    """The table as read at the next point to one side, along each axis in ``sides``."""

    def read(*at: Any) -> float:
        axes = enumerate(zip(table.axes, at, strict=True))
        return table.read([move(axis, x, sides[n]) if n in sides else x for n, (axis, x) in axes])

    return replace(table, function=read)


def _is_between(axis: Axis, at: Any) -> bool:
    return axis.between != "bands" and at not in axis.points


def _end_of_interval(axis: Axis, at: Any, side: int) -> Any:
    return _next(axis, at, side) if _is_between(axis, at) else at


def _neighbour(axis: Axis, at: Any, side: int) -> Any:
    return at if _is_between(axis, at) else _next(axis, at, side)


def _next(axis: Axis, at: Any, side: int) -> Any:
    points: list[Any] = list(axis.points)
    if at in points:
        position = points.index(at) + side
    elif axis.between == "bands":
        position = bisect_left(points, at) - 1 + side
    else:
        position = bisect_left(points, at) - (side < 0)
    return points[position] if 0 <= position < len(points) else at
