"""The parts that a task is made of."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, Literal, TypeAlias

from calc.expr import Expr, Value
from calc.text import Text
from calc.tolerance import EXACT, Tolerance

Datum: TypeAlias = Value | Sequence[Value]
Givens: TypeAlias = Mapping[str, Datum]
MAX_ROWS = 50


def values_in(datum: Datum | None) -> Sequence[Value]:
    """One value, or one for each row. A datum that is missing has none."""
    if datum is None:
        return []
    return [datum] if isinstance(datum, str | int | float) else datum


class Role(StrEnum):
    GIVEN = "given"  # set by the variant
    MEASURED = "measured"  # from the student's journal, or the variant's simulated one
    CHOICE = "choice"  # declared by the student
    STEP = "step"  # computed and answered by the student, for points
    DEFINITION = "definition"  # a named formula that is shown but not asked for


class Kind(StrEnum):
    NUMBER = "number"
    WHOLE = "whole"
    YES_NO = "yes_no"
    OPTION = "option"


@dataclass(frozen=True, eq=False)
class Rows:
    """What a table of values runs over. Without ``labels``, the data decides how many there are."""

    key: str
    label: Text
    labels: Sequence[Text] = ()
    least: int = 1
    most: int = MAX_ROWS

    def name(self, row: int) -> Text:
        """The heading of a row, counted from 0."""
        return self.labels[row] if self.labels else Text.literal(str(row + 1))


@dataclass(frozen=True)
class Alternative:
    """Another accepted formula for a step. ``note`` tells the student that it was recognised."""

    formula: Expr
    note: Text


@dataclass(frozen=True, eq=False, kw_only=True)
class Quantity:
    """A given, measurement, choice, step or definition.

    ``formula`` is a step's formula or a choice's default. ``value`` is a given's value where the
    variant has none. ``options`` are the words of an option, or the catalogue that a number is
    picked from. ``when`` limits the quantity to the variants whose options satisfy it.
    A ``yearly`` total may also be given in its unit per year.
    """

    key: str
    role: Role
    label: Text
    symbol: Text
    unit: str = "1"
    kind: Kind = Kind.NUMBER
    rows: Rows | None = None
    when: Expr | None = None
    value: Datum | None = None
    formula: Expr | None = None
    alternatives: tuple[Alternative, ...] = ()
    low: Expr | None = None
    high: Expr | None = None
    options: Mapping[Any, Text] = field(default_factory=dict)
    tolerance: Tolerance = EXACT
    weight: float = 1.0
    note: Text | None = None
    assumed: bool = False
    vary: bool = True
    yearly: bool = False

    @property
    def is_number(self) -> bool:
        return self.kind in (Kind.NUMBER, Kind.WHOLE)

    @property
    def is_switch(self) -> bool:
        """A given that decides which steps and branches a variant has."""
        return self.role is Role.GIVEN and not self.is_number and self.rows is None

    @property
    def formulas(self) -> tuple[Expr, ...]:
        alternatives = (alternative.formula for alternative in self.alternatives)
        parts = (self.formula, self.low, self.high, *alternatives)
        return tuple(part for part in parts if part is not None)


@dataclass(frozen=True)
class Requirement:
    """A test that possible data passes. Where it fails, ``message`` is said of ``key``."""

    key: str
    test: Expr
    message: Text


@dataclass(frozen=True)
class Series:
    """Points on a plot. A pair of formulas that runs over rows gives a point per row."""

    label: Text
    points: tuple[tuple[Expr, Expr], ...]
    style: Literal["line", "points", "bars", "steps"] = "line"


@dataclass(frozen=True)
class Scale:
    """An axis of a plot."""

    label: Text
    unit: str = "1"
    log: bool = False


@dataclass(frozen=True)
class Plot:
    key: str
    title: Text
    x: Scale
    y: Scale
    series: Sequence[Series]
