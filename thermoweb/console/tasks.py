"""Finds the task that a command's TASK argument names."""

from calc import catalog
from calc.task import Task


def resolve_task(name: str) -> Task:
    """Raises ``InputError``, with a suggestion, if there is none."""
    return catalog.get(name.strip())
