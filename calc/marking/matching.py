"""Whether an answer follows from the values that a student may have used."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from calc.evaluate import UNKNOWN_KEY, Compiled, Values, attempt, compile_formula, prune
from calc.expr import Expr, Root, Value, keys_in, walk
from calc.layout import Cell
from calc.marking.possible_values import Combination, PossibleValue, PossibleValues, combinations
from calc.marking.skipped_steps import is_skipped
from calc.quantities import Kind
from calc.text import Text
from calc.tolerance import Tolerance, last_figure

_ONE_PERCENT = Tolerance(relative=0.01)


@dataclass(frozen=True)
class AcceptedFormula:
    """A cell's own formula, or one of its alternatives with the note that names it."""

    tree: Expr
    compute: Compiled
    operands: tuple[str, ...]
    by_trial: bool
    note: Text | None


@lru_cache(maxsize=8192)
def accepted_formulas(cell: Cell) -> tuple[AcceptedFormula, ...]:
    """The cell's own formula comes first."""
    trees = [(cell.formula, None), *((each.formula, each.note) for each in cell.alternatives)]
    return tuple(
        AcceptedFormula(tree, compile_formula(tree), keys_in(tree), _is_by_trial(tree), note)
        for tree, note in trees
        if tree is not None
    )


def _is_by_trial(formula: Expr) -> bool:
    return any(isinstance(node, Root) and node.within is not None for node in walk(formula))


@dataclass(slots=True)
class AnswerCheck:
    """Compares one cell's answer with what is expected of it."""

    cell: Cell
    answer: Value
    tolerance: Tolerance
    reference: Values

    def agrees(
        self, formula: AcceptedFormula, operands: Values, expected: Value, slack: float = 0.0
    ) -> bool:
        """Whether the answer will do for ``expected``, the formula's value from ``operands``."""
        answer = self.answer
        if not (isinstance(answer, float) and isinstance(expected, float)):
            return answer == expected
        if formula.by_trial and _meets_stopping_rule(formula.tree, operands, answer):
            return True
        return self.tolerance.accepts(answer, expected, slack) and not is_skipped(
            self.cell, answer, expected, slack, operands, self.reference, self.tolerance
        )

    def match_from(self, possible: PossibleValues) -> PossibleValue | None:
        """The result that the answer agrees with, preferring one that comes from no mistake."""
        carried = None
        for formula, operands, result in _possible_results(self.cell, possible):
            if self.agrees(formula, operands.values, result.value, self._slack_for(result)):
                if result.cause is None:
                    return result
                if carried is None and not self._takes_no_work(operands, result):
                    carried = result
        return carried

    def _slack_for(self, result: PossibleValue) -> float:
        """The result's slack, and the answer's own rounding where a slip has made it outgrow an
        absolute tolerance: three figures can't give 123 356 to within 0.5, so 123 000 will do."""
        if result.cause is None or not isinstance(self.answer, float):
            return result.slack
        beyond = last_figure(self.answer) - self.tolerance.around(self.answer)
        return result.slack + (max(beyond, 0.0) if self.tolerance.absolute else 0.0)

    def _takes_no_work(self, operands: Combination, result: PossibleValue) -> bool:
        """Whether a carried answer could be written without calculating.

        After a wrong 1, such an answer is 0 for ln 1, or 3750 for 1 · 3750. And where a slip makes
        the result 0.001 and the tolerance is 0.5, any small number would pass, so we ask for 1 %.
        """
        answer, value = self.answer, result.value
        if not (isinstance(answer, float) and isinstance(value, float)):
            return False
        has_wrong_one = any(op.cause and op.value in (1.0, -1.0) for op in operands.picked.values())
        if has_wrong_one and (value == 0 or answer in operands.values.values()):
            return True
        is_tiny = abs(value) < self.tolerance.absolute / 10
        return is_tiny and not _ONE_PERCENT.accepts(answer, value, result.slack)


def _possible_results(
    cell: Cell, possible: PossibleValues
) -> Iterator[tuple[AcceptedFormula, Combination, PossibleValue]]:
    """Every result that the cell can rightly have. The first follows the answers as typed."""
    can_jump = cell.quantity.kind is not Kind.NUMBER  # As a count or a yes/no finding does.
    for formula in accepted_formulas(cell):
        for picked in combinations(formula.operands, possible):
            for operands in (picked, *picked.moved_by_slack()) if can_jump else (picked,):
                if (result := operands.result(formula.compute, formula.note)) is not None:
                    yield formula, operands, result


def _meets_stopping_rule(formula: Expr, operands: Values, answer: float) -> bool:
    """Whether the answer, put into the equation, brings its sides as close as the method asks."""
    node = prune(formula, operands)
    if not isinstance(node, Root) or node.within is None:
        return False
    trial = {**operands, UNKNOWN_KEY: answer}
    left, right, low, high = (attempt(compile_formula(arg), trial) for arg in node.args)
    if not (isinstance(left, float) and isinstance(right, float)):
        return False
    inside = isinstance(low, float) and isinstance(high, float) and low <= answer <= high
    return inside and abs(left - right) <= node.within * max(abs(left), abs(right))
