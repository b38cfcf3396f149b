"""The mistakes that the diagnoser is tuned on, so their figures flatter it."""

from evaluation.mistakes.tuning import (
    barn,
    buildings,
    labs,
    networks,
    rail,
    saving,
    schedules,
    soil,
)

_GROUPS = (rail, saving, labs, buildings, schedules, barn, networks, soil)
MISTAKES = {slug: mistakes for group in _GROUPS for slug, mistakes in group.MISTAKES.items()}
