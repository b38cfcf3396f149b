"""Mistakes written without sight of the diagnoser or of the tuning list.

Their figures stay honest only while no change to the diagnoser is prompted by a miss here, and no
mistake is changed or dropped because of the code that it gets.
"""

from evaluation.mistakes.held_out import (
    barn,
    buildings,
    labs,
    networks,
    rail,
    saving,
    schedules,
    soil,
)

_PARTS = (rail, saving, soil, labs, buildings, schedules, barn, networks)
MISTAKES = {slug: mistakes for part in _PARTS for slug, mistakes in part.MISTAKES.items()}
