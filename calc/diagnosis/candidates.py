"""Every single slip that a cell's formula allows."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import takewhile

from calc.diagnosis import arithmetic, chains, conversions, everywhere, lookups, operands
from calc.diagnosis.batches import Batch, batch
from calc.diagnosis.slips import Context, Slip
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
    keys_in,
    map_children,
    walk,
)
from calc.layout import Cell, Layout
from calc.quantities import Quantity, Role

_MOST_STEPS_BACK = 3
# How much less likely a slip is in an earlier step than in this one. If the student answered that
# step rightly, they would have had to work it out a second time.
_IN_ANSWERED_STEP = 0.12
_IN_UNWRITTEN_STEP = 0.8


class Candidates:
    """The slips for one cell. ``blank`` are the keys of the steps that were left unanswered."""

    def __init__(self, layout: Layout, cell: Cell, blank: frozenset[str]) -> None:
        self.formula = cell.quantity.formula or Const(0.0)
        before = takewhile(lambda part: part is not cell.quantity, layout.quantities.values())
        self.context = Context(layout, cell, {part.key: part for part in before})
        self.blank = blank and self._blanks_behind(blank)

    def likely(self) -> Batch:
        """Slips in this step, or in an earlier one whose value the student didn't write down."""

        def slips() -> Iterator[Slip]:
            yield from conversions.of_result(self.formula, self.context.cell.quantity)
            yield from self._slips(self.formula, 0)

        return batch((self.context.cell, self.blank, "likely"), self.context, slips)

    def unlikely(self) -> Batch:
        """A quantity of another kind put in, or a slip in working an answered step out again."""

        def inside(node: Ref | Item) -> Iterator[Slip]:
            if not self._is_unwritten(self.context.earlier[node.key]):
                yield from self._inside(node, _MOST_STEPS_BACK, _IN_ANSWERED_STEP)

        def slips() -> Iterator[Slip]:
            yield from _for_operands(
                self.formula, partial(operands.of_unlike_quantities, context=self.context)
            )
            yield from _for_operands(self.formula, inside)

        return batch((self.context.cell, self.blank, "unlikely"), self.context, slips)

    def _blanks_behind(self, blank: frozenset[str]) -> frozenset[str]:
        """The blank steps that this one depends on with no answer in between."""
        hidden: set[str] = set()
        waiting = list(keys_in(self.formula))
        while waiting:
            part = self.context.earlier[waiting.pop()]
            if part.key not in hidden and (part.key in blank or part.role is Role.DEFINITION):
                hidden.add(part.key)
                waiting += keys_in(part.formula)
        return blank & hidden

    def _slips(self, formula: Expr, depth: int) -> Iterator[Slip]:
        def inside_unwritten(node: Ref | Item) -> Iterator[Slip]:
            may_look_inside = depth < _MOST_STEPS_BACK and self._is_unwritten(
                self.context.earlier[node.key]
            )
            return (
                self._inside(node, depth + 1, _IN_UNWRITTEN_STEP) if may_look_inside else iter(())
            )

        yield from _anywhere(formula, self._of_node)
        yield from everywhere.of_formula(formula, self.context)
        yield from _for_operands(formula, lambda node: operands.of_operand(node, self.context))
        yield from _anywhere(formula, lambda node: self._of_repeated(node, formula))
        yield from _for_operands(formula, inside_unwritten)

    def _of_node(self, node: Expr) -> Iterator[Slip]:
        if isinstance(node, Call):
            of_call = chains.of_chain if chains.signs_of(node) else arithmetic.of_call
            return of_call(node, self.context)
        if isinstance(node, Lookup):
            return lookups.of_lookup(node, self.context.tables)
        if isinstance(node, Over):
            return arithmetic.of_rows(node, self.context)
        return operands.of_condition(node) if isinstance(node, If) else iter(())

    def _of_repeated(self, node: Expr, formula: Expr) -> Iterator[Slip]:
        """A slip with an operand in only one of the places where it stands."""
        if isinstance(node, Ref | Item) and list(walk(formula)).count(node) > 1:
            for slip in operands.of_operand(node, self.context):
                yield slip._replace(likelihood=slip.likelihood / 2)

    def _is_unwritten(self, part: Quantity) -> bool:
        return part.role is Role.DEFINITION or part.key in self.blank

    def _inside(self, node: Ref | Item, depth: int, share: float) -> Iterator[Slip]:
        part = self.context.earlier[node.key]
        if isinstance(node, Item) or part.formula is None or part.role is Role.CHOICE:
            return
        if part.is_number and not any(isinstance(each, Root) for each in walk(part.formula)):
            for slip in self._slips(part.formula, depth):
                yield slip._replace(likelihood=slip.likelihood * share)


def _for_operands(formula: Expr, changes: Callable[[Ref | Item], Iterator[Slip]]) -> Iterator[Slip]:
    """The whole formula with one operand changed, wherever it stands."""
    for node in dict.fromkeys(each for each in walk(formula) if isinstance(each, Ref | Item)):
        for slip in changes(node):
            yield slip._replace(formula=_substituted(formula, node, slip.formula))


def _substituted(node: Expr, old: Expr, new: Expr) -> Expr:
    return new if node == old else map_children(node, lambda child: _substituted(child, old, new))


def _anywhere(
    node: Expr, changes: Callable[[Expr], Iterator[Slip]], parent: Expr | None = None
) -> Iterator[Slip]:
    """The whole formula with one of its nodes changed. Conditions and equations are left alone."""
    signs = chains.signs_of(node)
    if signs is None or parent is None or signs != chains.signs_of(parent):
        yield from changes(node)
    if isinstance(node, Const | Ref | Unknown | Item | Root):
        return
    args = node.args
    for position in range(isinstance(node, If), len(args)):
        for slip in _anywhere(args[position], changes, node):
            changed = (*args[:position], slip.formula, *args[position + 1 :])
            yield slip._replace(formula=replace(node, args=changed))
