"""Givens that differ a little from a variant's, by seed, so that old answers don't pass."""

import random
from decimal import Decimal

from calc.errors import CalcError, DomainError
from calc.expr import Value
from calc.problem import Problem
from calc.quantities import Datum, Givens, Kind, Quantity, Role
from calc.task import Task
from calc.text import _

_TRIES = 60
_MOVE_BY_SHARE = (0.03, 0.08)
_MOVE_BY_KELVINS = (1.0, 2.0)


def vary(task: Task, givens: Givens, seed: str | int) -> dict[str, Datum]:
    """The givens, with the variant's own numbers moved by 3–8 %, and temperatures by 1–2 K.

    Constants of the method, counts, options and givens marked ``vary=False`` stay. The result is
    solvable and is none of the task's variants. The same seed always gives the same result.
    """
    movable = movable_givens(Problem(task, givens))
    chance = random.Random(f"{task.slug}/{seed}")
    for attempt in range(_TRIES):
        # Where moving everything keeps leaving a table, move fewer and fewer of the givens.
        moving = [part for part in movable if chance.random() >= attempt / _TRIES]
        varied = {**givens, **{p.key: _moved(givens[p.key], p.unit, chance) for p in moving}}
        if varied != givens and varied not in task.variants.values() and _solves(task, varied):
            return varied
    raise DomainError(_("The givens of this task can't be varied."))


def movable_givens(problem: Problem) -> list[Quantity]:
    """The givens that ``vary`` may move, in the order in which it moves them."""
    numbers = (part for part in problem.having(Role.GIVEN) if part.kind is Kind.NUMBER)
    return [part for part in numbers if part.vary and part.key in problem.givens]


def _moved(datum: Datum, unit: str, chance: random.Random) -> Datum:
    """Rows move together, so that their order and their proportions stay."""
    sign, spread = chance.choice((-1, 1)), chance.random()

    def between(least: float, most: float) -> float:
        return least + spread * (most - least)

    def move(value: Value) -> float:
        number = float(value)
        if unit == "°C":
            return round(number + sign * round(between(*_MOVE_BY_KELVINS)), 6)
        share = between(*_MOVE_BY_SHARE)
        digits = len(Decimal(repr(number)).normalize().as_tuple().digits)
        return float(f"{number * (1 + sign * share):.{min(max(digits, 3), 5)}g}")

    return move(datum) if isinstance(datum, str | int | float) else [move(each) for each in datum]


def _solves(task: Task, givens: Givens) -> bool:
    try:
        Problem(task, givens).solve()
    except CalcError:
        return False
    return True
