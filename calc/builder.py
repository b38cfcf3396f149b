"""Writing a task in Python, in the order of a handbook page: givens, then steps."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import wraps
from typing import Any, Literal, Protocol, TypeAlias, TypedDict, TypeVar, Unpack, cast

from calc.expr import Const, Expr, If, Ref
from calc.operations import guarded
from calc.quantities import (
    Alternative,
    Datum,
    Kind,
    Plot,
    Quantity,
    Requirement,
    Role,
    Rows,
    Scale,
    Series,
)
from calc.symbols import symbol_text
from calc.task import Task
from calc.text import Text
from calc.tolerance import EXACT, Tolerance, usual_tolerance
from calc.tracing import node_of, trace

Function = TypeVar("Function", bound=Callable[..., Any])
Formula: TypeAlias = float | str | Callable[..., Any]


class Decorator(Protocol):
    def __call__(self, function: Function, /) -> Function: ...


class Common(TypedDict, total=False):
    """What any quantity may have. ``when`` is a function of givens that are options."""

    rows: Rows | None
    when: Callable[..., bool] | None
    note: Text | None
    assumed: bool
    yearly: bool


class Computed(Common, total=False):
    """``key`` and ``uses`` (parameter to key) let one function serve several steps."""

    key: str
    uses: Mapping[str, str]
    tolerance: Tolerance
    weight: float


def _formula(source: Formula | None) -> Expr | None:
    if source is None:
        return None
    return trace(source) if callable(source) else node_of(source)


def series(
    label: Text,
    *points: tuple[Formula, Formula],
    style: Literal["line", "points", "bars", "steps"] = "line",
) -> Series:
    """Points for a plot. A coordinate is a number, a key, or a function of keys."""

    def coordinate(source: Formula) -> Expr:
        return Ref(source) if isinstance(source, str) else cast(Expr, _formula(source))

    return Series(label, tuple((coordinate(x), coordinate(y)) for x, y in points), style)


class TaskBuilder(Task):
    """A task with a method for each kind of quantity. For a ``symbol``, see ``symbol_text``."""

    def _declare(self, key: str, role: Role, symbol: str, label: Text, **fields: Any) -> None:
        for name in ("when", "low", "high"):
            fields[name] = _formula(fields.get(name))
        self.add(Quantity(key=key, role=role, symbol=symbol_text(symbol), label=label, **fields))

    def given(
        self,
        key: str,
        symbol: str,
        unit: str,
        label: Text,
        value: Datum | None = None,
        *,
        low: Formula | None = None,
        high: Formula | None = None,
        whole: bool = False,
        vary: bool = True,
        **common: Unpack[Common],
    ) -> None:
        """A number from the variant, else ``value``. Unless ``low`` says otherwise, it can't be
        negative, or below absolute zero. ``vary=False`` keeps it out of seeded variation."""
        low = (-273.15 if unit == "°C" else 0) if low is None else low
        kind = Kind.WHOLE if whole else Kind.NUMBER
        fields = {"unit": unit, "value": value, "low": low, "high": high, "kind": kind}
        self._declare(key, Role.GIVEN, symbol, label, vary=vary, **fields, **common)

    def option(
        self,
        key: str,
        label: Text,
        options: Mapping[str, Text],
        value: Datum | None = None,
        **common: Unpack[Common],
    ) -> None:
        """A given that is one of several words."""
        fields = {"kind": Kind.OPTION, "options": options, "value": value}
        self._declare(key, Role.GIVEN, "", label, **fields, **common)

    def flag(
        self, key: str, label: Text, value: Datum | None = None, **common: Unpack[Common]
    ) -> None:
        """A given that is yes or no."""
        self._declare(key, Role.GIVEN, "", label, kind=Kind.YES_NO, value=value, **common)

    def measured(
        self,
        key: str,
        symbol: str,
        unit: str,
        label: Text,
        *,
        low: Formula,
        high: Formula,
        **common: Unpack[Common],
    ) -> None:
        """A measurement from the lab journal, with its plausible range."""
        self._declare(key, Role.MEASURED, symbol, label, unit=unit, low=low, high=high, **common)

    def choice(
        self,
        key: str,
        symbol: str,
        unit: str,
        label: Text,
        *,
        default: Formula,
        low: Formula | None = None,
        high: Formula | None = None,
        among: Iterable[float] | Mapping[Any, Text] = (),
        whole: bool = False,
        **common: Unpack[Common],
    ) -> None:
        """A value that the student picks: within a range, from a catalogue, or both."""
        if not isinstance(among, Mapping):
            among = {float(size): Text("{size}").format(size=float(size)) for size in among}
        kind = Kind.WHOLE if whole else Kind.NUMBER
        kind = Kind.OPTION if any(isinstance(option, str) for option in among) else kind
        fields = {"unit": unit, "kind": kind, "low": low, "high": high, "options": among}
        self._declare(
            key, Role.CHOICE, symbol, label, formula=_formula(default), **fields, **common
        )

    def _computed(self, role: Role, symbol: str, label: Text, **fields: Any) -> Decorator:
        def register(function: Function) -> Function:
            rest = dict(fields)
            key = rest.pop("key", function.__name__)
            formula = trace(function, rest.pop("uses", None))
            self._declare(key, role, symbol, label, formula=formula, **rest)
            return cast(Function, wraps(function)(lambda *a, **k: guarded(function, *a, **k)))

        return register

    def step(
        self, symbol: str, unit: str, label: Text, *, whole: bool = False, **more: Unpack[Computed]
    ) -> Decorator:
        """A step named after its function, whose parameters name what it needs."""
        more.setdefault("tolerance", EXACT if whole else usual_tolerance(unit))
        kind = Kind.WHOLE if whole else Kind.NUMBER
        return self._computed(Role.STEP, symbol, label, unit=unit, kind=kind, **more)

    def yes_no(self, label: Text, **more: Unpack[Computed]) -> Decorator:
        """A step whose function returns true or false. It counts as half a step, since half of all
        guesses are right."""
        more.setdefault("weight", 0.5)
        return self._computed(Role.STEP, "", label, kind=Kind.YES_NO, **more)

    def pick(self, label: Text, options: Mapping[str, Text], **more: Unpack[Computed]) -> Decorator:
        """A step whose function returns one of the options."""
        return self._computed(Role.STEP, "", label, kind=Kind.OPTION, options=options, **more)

    def definition(
        self, symbol: str, unit: str, label: Text, **more: Unpack[Computed]
    ) -> Decorator:
        """A named formula that later steps use, and that nobody is asked to answer."""
        return self._computed(Role.DEFINITION, symbol, label, unit=unit, **more)

    def also_accept(
        self,
        note: Text,
        *,
        when: Callable[..., bool] | None = None,
        uses: Mapping[str, str] | None = None,
    ) -> Decorator:
        """An alternative formula for the last step, which gets full credit and this note."""

        def register(function: Function) -> Function:
            step = self.quantities.pop()
            formula = trace(function, uses)
            if when is not None and step.formula is not None:
                formula = If((trace(when), formula, step.formula))
            alternatives = (*step.alternatives, Alternative(formula, note))
            self.add(replace(step, alternatives=alternatives))
            return function

        return register

    def require(
        self,
        key: str,
        test: Callable[..., bool],
        message: Text,
        *,
        uses: Mapping[str, str] | None = None,
    ) -> None:
        """Refuse givens or measurements that fail ``test``, with ``message`` beside ``key``."""
        formula = trace(test, uses)
        self.check_formula(formula, self.quantity(key).rows, key)
        self.requirements.append(Requirement(key, formula, message))

    def plot(self, key: str, title: Text, x: Scale, y: Scale, *lines: Series) -> None:
        for point in (point for line in lines for point in line.points):
            for coordinate in point:
                if not isinstance(coordinate, Const):
                    self.check_formula(coordinate, self.rows_of(point, key), key)
        self.plots.append(Plot(key, title, x, y, lines))
