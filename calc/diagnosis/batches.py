"""Slips made ready to try, within bounds on cost and on memory.

Cost is counted in the nodes of the formulas, not in time, so that a submission always gets the
same hints.
"""

from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from typing import NamedTuple

from calc.diagnosis.slips import Context, Slip
from calc.errors import DefinitionError
from calc.evaluate import Compiled, compile_formula
from calc.expr import Expr, Lookup, Root, walk

_MOST_IN_BATCH = 40_000
_MOST_CACHED = 200_000
_ROOT_COST, _LOOKUP_COST = 5, 3  # Computing these takes longer than making them ready.


class Batch(NamedTuple):
    slips: list[tuple[Slip, Compiled]]
    cost: int


_cache: dict[Hashable, Batch] = {}


def batch(key: Hashable, context: Context, slips: Callable[[], Iterable[Slip]]) -> Batch:
    """The slips laid out for the cell's row and compiled. They are made once for each ``key``."""
    found = _cache.get(key)
    if found is None:
        found = _prepared(slips(), context)
        if sum(each.cost for each in list(_cache.values())) > _MOST_CACHED:
            _cache.clear()
        _cache[key] = found
    return found


def _prepared(slips: Iterable[Slip], context: Context) -> Batch:
    ready, cost = [], 0
    for slip in slips:
        with suppress(DefinitionError):  # It took the rows out of a sum, or mixed two sets.
            formula = context.layout.expand(slip.formula, context.cell.row)
            ready.append((slip._replace(formula=formula), compile_formula(formula)))
            cost += _cost_of(formula)
        if cost > _MOST_IN_BATCH:
            break
    return Batch(ready, cost)


def _cost_of(formula: Expr) -> int:
    kinds = [type(node) for node in walk(formula)]
    size = len(kinds) + _LOOKUP_COST * kinds.count(Lookup)
    return size * _ROOT_COST if Root in kinds else size
