"""Effects that need no question, for ``confirmed(expected=...)``."""

from collections.abc import Callable, Collection
from functools import cache

from thermoweb.courses.effects.comparing import Effect
from thermoweb.courses.effects.snapshot import Kind
from thermoweb.courses.rules.stored_variants import who_has_seen


def of_kinds(kinds: Collection[Kind]) -> Callable[[Effect], bool]:
    """For a form that spells out every effect of these kinds."""
    return lambda effect: effect.kind in kinds


def unseen_givens() -> Callable[[Effect], bool]:
    """For a form that sets what decides a variant: it moves givens that the student never saw."""
    seen = cache(who_has_seen)
    return lambda effect: effect.kind is Kind.GIVENS and effect.person not in seen(effect.item)
