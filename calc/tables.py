"""Handbook tables in one or two dimensions."""

from bisect import bisect_right
from collections.abc import Callable, Mapping, Sequence
from contextvars import ContextVar
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise, product
from typing import Any, Literal, TypeAlias, cast

import numpy as np

from calc.errors import DefinitionError, DomainError
from calc.symbols import symbol_text
from calc.text import Text, _

AxisPoint: TypeAlias = float | str | bool  # A number, an option's name, or yes or no.
Between: TypeAlias = Literal["interpolate", "extrapolate", "exact", "bands"]
Grid: TypeAlias = tuple[tuple[float | None, ...], ...]
_EDGE = 1e-9  # Binary noise must not put a value at an axis's end outside the table.

# While ``calc.tracing`` turns a function into a formula, a table that is called hands the call to
# this recorder, as (table, arguments, nearest), and computes nothing.
lookup_recorder: ContextVar[Callable[["Table", Sequence[Any], bool], Any] | None] = ContextVar(
    "lookup_recorder", default=None
)


@dataclass(frozen=True, eq=False)
class Axis:
    """A table's rows or columns.

    ``between`` says what a number off the points means. ``extrapolate`` also continues the last
    two points at either end; with ``bands`` each point starts a range that lasts until the next.
    """

    label: Text
    points: Sequence[AxisPoint]
    notation: str = ""
    unit: str = "1"
    between: Between = "interpolate"
    names: Mapping[Any, Text] = field(default_factory=dict)

    @classmethod
    def of(cls, label: Text, options: Mapping[Any, Text]) -> "Axis":
        """An axis of named options."""
        return cls(label, tuple(options), between="exact", names=options)

    @property
    def symbol(self) -> Text:
        return symbol_text(self.notation)

    def __post_init__(self) -> None:
        if self.between == "exact":
            return
        points = cast(Sequence[float], self.points)
        if len(points) < 2 or any(a >= b for a, b in pairwise(points)):
            message = _("“{axis}” needs two or more values, in rising order.")
            raise DefinitionError(message.format(axis=self.label))

    def weights(self, at: Any, *, nearest: bool = False) -> list[tuple[int, float]] | None:
        """The positions that make up the value ``at``, with their shares; None if it's outside."""
        if at in self.points:
            return [(self.points.index(at), 1.0)]
        if self.between == "exact":
            return None
        points = cast(Sequence[float], self.points)
        after = bisect_right(points, at)
        if self.between == "bands":
            return [(after - 1, 1.0)] if after else None
        first = min(max(after - 1, 0), len(points) - 2)
        share = (at - points[first]) / (points[first + 1] - points[first])
        if self.between == "interpolate" and not -_EDGE <= share <= 1 + _EDGE:
            return None
        if nearest:
            return [(first + (share > 0.5), 1.0)]
        return [(first, 1 - share), (first + 1, share)]


@dataclass(frozen=True, eq=False)
class Table:
    """Call it with one value per axis. It is shown to every student whose formulas use it.

    ``values`` has an entry per point of the first axis: a number, or with two axes a row of
    numbers, None where the table has a gap. They are printed as given and read times ``scale``.
    In place of ``values``, a ``function`` (a property library's) gives exact values between the
    axes' ends, and the table shows it at their points.
    """

    key: str
    title: Text
    notation: str
    unit: str
    axes: Sequence[Axis]
    values: Sequence[Any] = ()
    scale: float = 1.0
    function: Callable[..., float] | None = None
    note: Text | None = None

    def __post_init__(self) -> None:
        width = len(self.axes[1].points) if len(self.axes) == 2 else 1
        shape = [width] * len(self.axes[0].points)
        if self.function is None and [len(row) for row in self.grid] != shape:
            message = _("The table “{table}” doesn't have one value for each row and column.")
            raise DefinitionError(message.format(table=self.title), self.key)

    @property
    def symbol(self) -> Text:
        return symbol_text(self.notation)

    @cached_property
    def grid(self) -> Grid:
        """The values as printed, by row and column. A one-dimensional table has one column."""
        if self.function is None:
            return tuple(tuple(row) if len(self.axes) == 2 else (row,) for row in self.values)
        columns = list(product(*(axis.points for axis in self.axes[1:])))
        return tuple(
            tuple(self.function(row, *column) / self.scale for column in columns)
            for row in self.axes[0].points
        )

    def __call__(self, *at: Any) -> float:
        return self._apply(at, nearest=False)

    def nearest(self, *at: Any) -> float:
        """The value in the nearest row and column."""
        return self._apply(at, nearest=True)

    def _apply(self, at: tuple[Any, ...], *, nearest: bool) -> float:
        if record := lookup_recorder.get():
            return cast(float, record(self, at, nearest))
        if any(isinstance(value, np.ndarray) for value in at):
            return cast(float, np.vectorize(lambda *row: self.read(row, nearest=nearest))(*at))
        return self.read(at, nearest=nearest)

    def read(self, at: Sequence[AxisPoint], *, nearest: bool = False) -> float:
        shares = []
        for axis, value in zip(self.axes, at, strict=True):
            weights = axis.weights(value, nearest=nearest)
            if weights is None:
                message = _("{axis}: {value} is outside the table “{table}”.")
                raise DomainError(message.format(axis=axis.label, value=value, table=self.title))
            shares.append(weights)
        if self.function is not None and not nearest:
            return float(self.function(*at))
        columns = shares[1] if len(shares) == 2 else [(0, 1.0)]
        cells = product(shares[0], columns)
        return self.scale * sum(a * b * self._cell(row, column) for (row, a), (column, b) in cells)

    def _cell(self, row: int, column: int) -> float:
        value = self.grid[row][column]
        if value is None:
            message = _("The table “{table}” has no value for this case.")
            raise DomainError(message.format(table=self.title))
        return value
