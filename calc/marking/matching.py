"""Whether an answer follows from the values that a student may have used."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from calc.evaluate import UNKNOWN_KEY, Compiled, Values, attempt, compile_formula, prune
from calc.expr import Expr, Root, Value, keys_in, walk
from calc.layout import Cell
from calc.marking.copying import is_copied
from calc.marking.strands import Mix, Strand, mixes
from calc.quantities import Kind
from calc.text import Text
from calc.tolerance import Tolerance, last_figure

_CLOSE = Tolerance(relative=0.01)


@dataclass(frozen=True)
class Way:
    """A cell's formula, or one of its accepted readings with the note that names it."""

    formula: Expr
    compute: Compiled
    operands: tuple[str, ...]
    by_trial: bool
    note: Text | None


@lru_cache(maxsize=8192)
def ways(cell: Cell) -> tuple[Way, ...]:
    formulas = [(cell.formula, None), *((a.formula, a.note) for a in cell.alternatives)]
    return tuple(
        Way(formula, compile_formula(formula), keys_in(formula), _has_trial(formula), note)
        for formula, note in formulas
        if formula is not None
    )


def _has_trial(formula: Expr) -> bool:
    return any(isinstance(node, Root) and node.within is not None for node in walk(formula))


def outcomes(
    cell: Cell, strands: Mapping[str, Sequence[Strand]]
) -> Iterator[tuple[Way, Mix, Strand]]:
    """Every result that the cell can rightly have. The first follows the answers as typed."""
    is_smooth = cell.quantity.kind is Kind.NUMBER
    for way in ways(cell):
        for picked in mixes(way.operands, strands):
            for mix in (picked,) if is_smooth else (picked, *picked.nudged()):
                if (result := mix.result(way.compute, way.note)) is not None:
                    yield way, mix, result


@dataclass(slots=True)
class Judge:
    """Compares one cell's answer with what is expected of it."""

    cell: Cell
    answer: Value
    tolerance: Tolerance
    reference: Values

    def fits(self, way: Way, operands: Values, expected: Value, slack: float = 0.0) -> bool:
        answer = self.answer
        if not (isinstance(answer, float) and isinstance(expected, float)):
            return answer == expected
        if way.by_trial and _meets_stopping_rule(way.formula, operands, answer):
            return True
        return self.tolerance.accepts(answer, expected, slack) and not is_copied(
            self.cell, answer, expected, slack, operands, self.reference, self.tolerance
        )

    def follows(self, strands: Mapping[str, Sequence[Strand]]) -> Strand | None:
        """The result that the answer matches, preferring one that comes from no mistake."""
        carried = None
        for way, mix, result in outcomes(self.cell, strands):
            if self.fits(way, mix.values, result.value, self._slack(result)):
                if result.cause is None:
                    return result
                if carried is None and not self._is_trivial(mix, result):
                    carried = result
        return carried

    def _slack(self, result: Strand) -> float:
        """A slip can blow a value up until the figures asked for can't meet an absolute tolerance,
        so a carried answer may be off by its own rounding."""
        if result.cause is None or not isinstance(self.answer, float):
            return result.slack
        beyond = last_figure(self.answer) - self.tolerance.around(self.answer)
        return result.slack + (max(beyond, 0.0) if self.tolerance.absolute else 0.0)

    def _is_trivial(self, mix: Mix, result: Strand) -> bool:
        """A wrong value that leaves nothing to compute: a one that makes the result zero, or just
        another operand."""
        if not isinstance(self.answer, float):
            return False
        has_unity = any(s.cause and s.value in (1.0, -1.0) for s in mix.strands.values())
        is_bare = result.value == 0 or self.answer in mix.values.values()
        return (has_unity and is_bare) or self._is_lost_in_tolerance(result)

    def _is_lost_in_tolerance(self, result: Strand) -> bool:
        """So small that an absolute tolerance would pass any small number, and not this one."""
        answer, value = self.answer, result.value
        if not (isinstance(answer, float) and isinstance(value, float)):
            return False
        is_tiny = abs(value) < self.tolerance.absolute / 10
        return is_tiny and not _CLOSE.accepts(answer, value, result.slack)


def _meets_stopping_rule(formula: Expr, operands: Values, answer: float) -> bool:
    node = prune(formula, operands)
    if not isinstance(node, Root) or node.within is None:
        return False
    trial = {**operands, UNKNOWN_KEY: answer}
    left, right, low, high = (attempt(compile_formula(arg), trial) for arg in node.args)
    if not (isinstance(left, float) and isinstance(right, float)):
        return False
    inside = isinstance(low, float) and isinstance(high, float) and low <= answer <= high
    return inside and abs(left - right) <= node.within * max(abs(left), abs(right))
