"""Finds the field that a cell of a student's table names, or was meant to."""

from collections.abc import Iterator
from difflib import get_close_matches
from functools import cached_property

from calc.problem import Problem
from calc.quantities import Quantity
from thermoweb.tabular.quantity_names import QuantityNames, loosely

_MOST_SUGGESTIONS = 40


class Names(QuantityNames):
    """The names of a task's quantities, givens too, and of this problem's rows."""

    def __init__(self, problem: Problem, language: str) -> None:
        self.problem = problem
        self._suggested: dict[str, list[str]] = {}
        active = problem.quantities
        absent = (part for part in problem.task.quantities if part.key not in active)
        super().__init__((*active.values(), *absent), language)

    def suggestions(self, text: str) -> list[str]:
        """The name that was likely meant, if any. It is slow, so a file gets only so many."""
        if text not in self._suggested and len(self._suggested) < _MOST_SUGGESTIONS:
            close = get_close_matches(text[:100].lower(), self._spellings, n=1, cutoff=0.75)
            self._suggested[text] = [self._spellings[name] for name in close]
        return self._suggested.get(text, [])

    @cached_property
    def _spellings(self) -> dict[str, str]:
        """The keys and labels of the fields, with and without their rows, by their lower case."""
        parts = [part for cell in self.problem.fields.values() for part in (cell, cell.quantity)]
        names = (name for part in parts for name in (part.key, part.label.render(self.language)))
        return {name.lower(): name for name in names}

    def _row_endings(
        self, part: Quantity, language: str, *, keyed: bool
    ) -> Iterator[tuple[str, int]]:
        """Where the rows are layers 2 to 5, λ₂ is the first of them. A key still counts from 1."""
        if (rows := part.rows) is None:
            return
        numbered = any(loosely(label.render(language)).isdigit() for label in rows.labels)
        for row in range(self.problem.layout.counts.get(rows, len(rows.labels))):
            heading = rows.name(row).render(language)
            yield f" {heading}", row
            yield f" {rows.label.render(language)} {heading}", row
            if keyed or not numbered:
                yield f".{row + 1}", row
