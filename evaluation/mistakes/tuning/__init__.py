"""By task, the mistakes that a teacher would expect, each with the code that they would give it."""

from evaluation.mistakes import barn, buildings, labs, networks, rail, saving, schedules, soil

_GROUPS = (rail, saving, labs, buildings, schedules, barn, networks, soil)
MISTAKES = {slug: mistakes for group in _GROUPS for slug, mistakes in group.MISTAKES.items()}
