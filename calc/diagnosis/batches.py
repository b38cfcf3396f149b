"""Slips made ready to try, within bounds on work and on memory.

Work is counted in the nodes of the formulas, not in time, so that a submission always gets the
same hints.
"""

from collections.abc import Callable, Hashable, Iterable
from contextlib import suppress
from typing import NamedTuple

from calc.diagnosis.slips import Setting, Slip
from calc.errors import DefinitionError
from calc.evaluate import Compiled, compile_formula
from calc.expr import Expr, Lookup, Root, walk

_MOST_IN_BATCH = 40_000
_MOST_KEPT = 200_000
_ROOT_COST, _LOOKUP_COST = 5, 3  # Computing these takes longer than making them ready.


class Batch(NamedTuple):
    slips: list[tuple[Slip, Compiled]]
    work: int


_kept: dict[Hashable, Batch] = {}


def batch(key: Hashable, setting: Setting, slips: Callable[[], Iterable[Slip]]) -> Batch:
    """The slips laid out for the cell's row and compiled. They are made once for each ``key``."""
    found = _kept.get(key)
    if found is None:
        found = _prepared(slips(), setting)
        if sum(each.work for each in list(_kept.values())) > _MOST_KEPT:
            _kept.clear()
        _kept[key] = found
    return found


def _prepared(slips: Iterable[Slip], setting: Setting) -> Batch:
    ready, work = [], 0
    for slip in slips:
        with suppress(DefinitionError):  # It took the rows out of a sum, or mixed two sets.
            formula = setting.layout.expand(slip.formula, setting.cell.row)
            ready.append((slip._replace(formula=formula), compile_formula(formula)))
            work += _cost(formula)
        if work > _MOST_IN_BATCH:
            break
    return Batch(ready, work)


def _cost(formula: Expr) -> int:
    kinds = [type(node) for node in walk(formula)]
    size = len(kinds) + _LOOKUP_COST * kinds.count(Lookup)
    return size * _ROOT_COST if Root in kinds else size
