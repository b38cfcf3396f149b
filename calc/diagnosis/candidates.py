"""Every single slip that a cell's formula allows."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, lru_cache
from itertools import chain, islice, takewhile

from calc.diagnosis import arithmetic, chains, conversions, everywhere, lookups, operands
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
    keys_in,
    map_children,
    walk,
)
from calc.layout import Cell, Layout
from calc.quantities import Quantity, Role

# Bounds the work on a very long formula: its size times the number of slips tried.
_MOST_NODES = 40_000
_DEEPEST = 3
# A slip inside a step that the student answered rightly needs them to have worked it out twice.
_WORKED_AGAIN = 0.12
_UNSEEN = 0.8


def candidates(layout: Layout, cell: Cell, blank: frozenset[str]) -> "Candidates":
    """``blank`` are the keys of the steps that were left unanswered."""
    hidden: set[str] = set()
    waiting = list(keys_in(cell.quantity.formula)) if blank else []
    while waiting:
        part = layout.quantities[waiting.pop()]
        if part.key not in hidden and (part.key in blank or part.role is Role.DEFINITION):
            hidden.add(part.key)
            waiting += keys_in(part.formula)
    return _kept(layout, cell, frozenset(hidden & blank))


class Candidates:
    """Slips with their formulas laid out for the cell's row, and compiled."""

    def __init__(self, layout: Layout, cell: Cell, blank: frozenset[str]) -> None:
        self.cell, self.blank, self.formula = cell, blank, cell.quantity.formula or Const(0.0)
        before = takewhile(lambda part: part is not cell.quantity, layout.quantities.values())
        self.setting = Setting(layout, cell, {part.key: part for part in before})

    @cached_property
    def likely(self) -> list[tuple[Slip, Compiled]]:
        """Slips in this step, or in an earlier one whose value the student didn't write down."""
        of_result = conversions.of_result(self.formula, self.cell.quantity)
        return self._ready(chain(of_result, self._slips(self.formula, 0)))

    @cached_property
    def unlikely(self) -> list[tuple[Slip, Compiled]]:
        """A quantity of another kind put in, or a slip in working an answered step out again."""

        def inside(node: Ref | Item) -> Iterator[Slip]:
            part = self.setting.earlier[node.key]
            return (
                iter(()) if self._is_unseen(part) else self._inside(node, _DEEPEST, _WORKED_AGAIN)
            )

        strangers = _for_operands(self.formula, lambda n: operands.of_strangers(n, self.setting))
        return self._ready(chain(strangers, _for_operands(self.formula, inside)))

    def _ready(self, slips: Iterable[Slip]) -> list[tuple[Slip, Compiled]]:
        ready = []
        for slip in islice(
            slips, 40 + _MOST_NODES // len(list(walk(self.cell.formula or self.formula)))
        ):
            with suppress(DefinitionError):  # It took the rows out of a sum, or mixed two sets.
                formula = self.setting.layout.expand(slip.formula, self.cell.row)
                ready.append((slip._replace(formula=formula), compile_formula(formula)))
        return ready

    def _slips(self, formula: Expr, depth: int) -> Iterator[Slip]:
        def unseen(node: Ref | Item) -> Iterator[Slip]:
            is_open = depth < _DEEPEST and self._is_unseen(self.setting.earlier[node.key])
            return self._inside(node, depth + 1, _UNSEEN) if is_open else iter(())

        yield from _anywhere(formula, self._of_node)
        yield from everywhere.of_formula(formula, self.setting)
        yield from _for_operands(formula, lambda node: operands.of_operand(node, self.setting))
        yield from _anywhere(formula, lambda node: self._of_repeated(node, formula))
        yield from _for_operands(formula, unseen)

    def _of_node(self, node: Expr) -> Iterator[Slip]:
        if isinstance(node, Call):
            of_call = chains.of_chain if chains.signs_of(node) else arithmetic.of_call
            return of_call(node, self.setting)
        if isinstance(node, Lookup):
            return lookups.of_lookup(node, self.setting.tables)
        if isinstance(node, Over):
            return arithmetic.of_rows(node, self.setting)
        return operands.of_condition(node) if isinstance(node, If) else iter(())

    def _of_repeated(self, node: Expr, formula: Expr) -> Iterator[Slip]:
        """A slip with an operand in only one of the places where it stands."""
        if isinstance(node, Ref | Item) and list(walk(formula)).count(node) > 1:
            for slip in operands.of_operand(node, self.setting):
                yield slip._replace(weight=slip.weight / 2)

    def _is_unseen(self, part: Quantity) -> bool:
        return part.role is Role.DEFINITION or part.key in self.blank

    def _inside(self, node: Ref | Item, depth: int, share: float) -> Iterator[Slip]:
        part = self.setting.earlier[node.key]
        if isinstance(node, Item) or part.formula is None or part.role is Role.CHOICE:
            return
        if part.is_number and not any(isinstance(each, Root) for each in walk(part.formula)):
            for slip in self._slips(part.formula, depth):
                yield slip._replace(weight=slip.weight * share)


_kept = lru_cache(maxsize=256)(Candidates)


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
