"""Every single slip that a cell's formula allows."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, reduce
from itertools import islice, takewhile

from calc.diagnosis import arithmetic, conversions, hints, lookups
from calc.diagnosis.codes import Code
from calc.diagnosis.slips import Setting, Slip
from calc.errors import DefinitionError
from calc.evaluate import Compiled, compile_formula
from calc.expr import (
    Call,
    Const,
    Expr,
    If,
    Item,
    Lookup,
    Over,
    Ref,
    Root,
    Unknown,
    children,
    map_children,
    tables_in,
    walk,
)
from calc.layout import Cell, Layout
from calc.quantities import Quantity, Role

# Bounds the work on a very long formula: its size times the number of slips tried.
_MOST_NODES = 60_000
# A slip inside a step that the student answered rightly needs them to have worked it out twice.
_WORKED_AGAIN = 0.12


@lru_cache(maxsize=256)
def candidates(
    layout: Layout, cell: Cell, unanswered: frozenset[str]
) -> list[tuple[Slip, Compiled]]:
    """The slips, likeliest first, each with its formula laid out for this cell's row.

    A slip may also lie in the earlier steps whose keys are in ``unanswered``.
    """
    step, formula = cell.quantity, cell.quantity.formula
    if formula is None or cell.formula is None:
        return []
    before = takewhile(lambda part: part is not step, layout.quantities.values())
    finder = _Finder(layout, Setting(step, {part.key: part for part in before}), cell, unanswered)
    most = _MOST_NODES // len(list(walk(cell.formula)))
    slips = [*conversions.of_result(formula, step), *islice(finder.slips(formula, 0), most)]
    slips.sort(key=lambda slip: -slip.weight)
    found = []
    for slip in slips:
        with suppress(DefinitionError):  # The slip took the rows out of a sum, or mixed two sets.
            laid_out = layout.expand(slip.formula, cell.row)
            found.append((slip._replace(formula=laid_out), compile_formula(laid_out)))
    return found


def _substituted(node: Expr, old: Expr, new: Expr) -> Expr:
    return new if node == old else map_children(node, lambda child: _substituted(child, old, new))


class _Finder:
    def __init__(
        self, layout: Layout, setting: Setting, cell: Cell, unanswered: frozenset[str]
    ) -> None:
        self.layout, self.setting, self.cell, self.unanswered = layout, setting, cell, unanswered
        self.tables = tables_in(*(part.formula for part in layout.quantities.values()))

    def slips(self, formula: Expr, depth: int) -> Iterator[Slip]:
        yield from self._in_place(formula)
        operands = [node for node in walk(formula) if isinstance(node, Ref | Item)]
        for source in (self._of_operand, self._within_operand):
            for node in dict.fromkeys(operands):
                for slip in source(node, depth):
                    yield slip._replace(formula=_substituted(formula, node, slip.formula))
                    if operands.count(node) > 1 and source == self._of_operand:
                        yield from self._at_one_place(formula, node, slip)

    def _at_one_place(self, formula: Expr, node: Expr, slip: Slip) -> Iterator[Slip]:
        once = slip._replace(weight=slip.weight / 2)
        return _anywhere(formula, lambda part: iter([once] if part == node else []))

    def _in_place(self, formula: Expr) -> Iterator[Slip]:
        return _anywhere(formula, self._of_node)

    def _of_node(self, node: Expr) -> Iterator[Slip]:
        if isinstance(node, Call):
            yield from arithmetic.of_call(node, self.setting)
        elif isinstance(node, Lookup):
            yield from lookups.of_lookup(node, self.tables)
        elif isinstance(node, If):
            for branch in node.args[1:]:
                yield Slip(Code.OPERAND, branch, hints.OTHER_CASE, 0.35)
        elif isinstance(node, Over) and node.name in ("sum", "mean") and node.span == "all":
            yield from self._of_sum(node)

    def _of_sum(self, node: Over) -> Iterator[Slip]:
        rows = self.layout.task.rows_of(node.args)
        count = 0 if rows is None else self.layout.counts[rows]
        if rows is None or count < 2:
            return
        terms = [self._in_row(node.args[0], row) for row in range(count)]
        for row in range(count):
            rest = reduce(lambda a, b: Call("+", (a, b)), terms[:row] + terms[row + 1 :])
            if node.name == "mean":
                rest = Call("/", (rest, Const(float(count))))
            yield Slip(Code.OMITTED, rest, hints.OMITTED_ROW.format(row=rows.name(row)), 0.4)
        if node.name == "mean":
            hint = hints.OMITTED.format(part=self.setting.describe(Const(float(count))))
            yield Slip(Code.OMITTED, replace(node, name="sum"), hint, 0.5)

    def _in_row(self, node: Expr, row: int) -> Expr:
        def by_number(part: Expr) -> Expr:
            if not isinstance(part, Ref):
                return map_children(part, by_number)
            key, _dot, number = part.key.partition(".")
            return Item(key, int(number) - 1) if number else part

        return by_number(self.layout.expand(node, row))

    def _of_operand(self, node: Ref | Item, depth: int) -> Iterator[Slip]:
        part = self.setting.earlier[node.key]
        if not part.is_number:
            return
        hint = hints.MINUS_DROPPED.format(name=part.label)
        yield Slip(Code.SIGN, Call("abs", (node,)), hint, 1.1)
        yield from conversions.of_operand(node, part)
        others = [other for other in self.setting.earlier.values() if self._could_be(other, part)]
        for other in others:
            hint = hints.OPERAND.format(name=part.label, other=other.label)
            swapped = replace(node, key=other.key) if other.rows else Ref(other.key)
            yield Slip(Code.OPERAND, swapped, hint, 0.9 / (1 + len(others)) ** 0.5)
        yield from self._of_other_rows(node, part)

    def _could_be(self, other: Quantity, part: Quantity) -> bool:
        """Whether a student could take one for the other."""
        has_row = other.rows in (None, part.rows or self.setting.step.rows)
        return other is not part and (other.kind, other.unit) == (part.kind, part.unit) and has_row

    def _of_other_rows(self, node: Ref | Item, part: Quantity) -> Iterator[Slip]:
        row = self.cell.row if isinstance(node, Ref) else node.index
        if part.rows is None or not isinstance(row, int):
            return
        if isinstance(node, Ref) and part.rows is not self.setting.step.rows:
            return
        count = self.layout.counts[part.rows]
        for other in (row % count - 1, row % count + 1):
            if 0 <= other < count:
                hint = hints.OTHER_ROW.format(name=part.label)
                yield Slip(Code.OPERAND, Item(part.key, other), hint, 0.25)

    def _within_operand(self, node: Ref | Item, depth: int) -> Iterator[Slip]:
        """A slip in an earlier step's formula that shows only here."""
        part = self.setting.earlier[node.key]
        is_seen = part.role is Role.STEP and part.key not in self.unanswered
        if isinstance(node, Item) or part.formula is None or part.role is Role.CHOICE:
            return
        if depth > 2 or (is_seen and depth > 0) or not part.is_number:
            return
        for slip in self.slips(part.formula, 3 if is_seen else depth + 1):
            yield slip._replace(weight=slip.weight * (_WORKED_AGAIN if is_seen else 0.8))


def _anywhere(node: Expr, changes: Callable[[Expr], Iterator[Slip]]) -> Iterator[Slip]:
    """The whole formula with one of its nodes changed. Conditions and equations are left alone."""
    yield from changes(node)
    if isinstance(node, Const | Ref | Unknown | Item | Root):
        return
    args = children(node)
    for position in range(isinstance(node, If), len(args)):
        for slip in _anywhere(args[position], changes):
            changed = (*args[:position], slip.formula, *args[position + 1 :])
            yield slip._replace(formula=replace(node, args=changed))
