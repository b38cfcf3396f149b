"""Moving a submission to another version of its task, on the numbers that the student saw.

Formulas, tolerances and weights are the new version's. Givens, constants, handbook tables and the
units of the fields stay the student's. What can't stay is noted, for the preview to say.
"""

import math
from collections.abc import Collection, Iterator
from enum import StrEnum
from functools import lru_cache
from itertools import combinations
from typing import Any

from calc.errors import CalcError, InputError
from calc.fingerprint import fingerprint
from calc.givens import datum_of, switches_of
from calc.layout import active_quantities
from calc.problem import Problem
from calc.quantities import Givens, Role
from calc.tables import Table
from calc.task import Task
from calc.text import Text
from calc.units import dimension
from thermoweb.courses.models import Submission, TaskRevision
from thermoweb.courses.rules.as_seen import with_tables
from thermoweb.courses.rules.givens import problem_of
from thermoweb.courses.rules.own_tables import in_unit
from thermoweb.courses.rules.tasks import calc_task

_DATA = (Role.GIVEN, Role.MEASURED)
_FIELDS = (Role.MEASURED, Role.CHOICE, Role.STEP)
_MOST_MIXED = 4  # changed units, of which any mixture may be corrected labels
_SAME = 1e-3  # A formula may convert a unit by a rounded factor.
_fingerprint = lru_cache(maxsize=256)(fingerprint)


class Note(StrEnum):
    """How a new version differs from what the student saw. The values are stored."""

    KEPT = "kept"  # a constant or a table changed, and the old one is used
    CONVERTED = "converted"  # a unit changed, and numbers are read in the old one
    RELABELLED = "relabelled"  # a unit changed, and the numbers stay as they are
    TABLE = "table"  # the old table doesn't fit the new formulas
    FORMULA = "formula"  # it gives another answer
    NEW_GIVEN = "new_given"
    NEW_STEP = "new_step"


Notes = list[tuple[Note, Text]]


def move_work(
    submission: Submission, revision: TaskRevision, row: Givens, new_givens: Givens | None
) -> Notes:
    """Set the submission's ``revision``, ``givens`` and ``as_seen``. Nothing is saved.

    ``row`` is its variant in the new version, for any given that is new. With ``new_givens`` it is
    marked on those and on the new tables, and only its answers' units are kept.
    """
    notes: Notes = []
    givens, as_seen = dict(submission.givens), dict(submission.as_seen)
    if revision.pk != submission.revision_id:
        givens = {**row, **givens}
        if change := _compared(submission, revision, givens, new_givens):
            givens, as_seen, notes = change.givens, change.as_seen, change.notes
    if new_givens is not None:
        givens = dict(new_givens)
        as_seen.pop("tables", None)
        notes = [one for one in notes if one[0] not in (Note.KEPT, Note.TABLE, Note.NEW_GIVEN)]
    submission.revision, submission.givens, submission.as_seen = revision, givens, as_seen
    return notes


def _compared(
    submission: Submission, revision: TaskRevision, givens: Givens, new_givens: Givens | None
) -> "_Change | None":
    """None if the old version can't be read. Raises if what must be kept doesn't fit the new."""
    try:
        old = problem_of(submission)
    except CalcError:
        return None
    seen = {
        key: datum_of(part, submission.givens)
        for key, part in old.quantities.items()
        if part.role in _DATA or (part.role is Role.CHOICE and key in submission.givens)
    }
    try:
        return _Change(submission, old, calc_task(revision), givens, seen)
    except InputError:
        if new_givens is None:
            raise
        return _Change(submission, old, calc_task(revision), new_givens, {})


class _Change:
    """One submission's task before and after. ``seen`` takes the place of what is ``offered``."""

    def __init__(
        self, submission: Submission, old: Problem, task: Task, offered: Givens, seen: Givens
    ) -> None:
        self.submission, self.old, self.task = submission, old, task
        self.offered, self.seen, self.solution = offered, seen, old.compute().values
        self.notes: Notes = []
        self.parts = active_quantities(self.task, switches_of(task, {**offered, **seen}))
        self.changed_units = [
            key
            for key, part in self.parts.items()
            if key in self.old.quantities and part.unit != self.old.quantities[key].unit
        ]
        tables = self._keep_tables()
        converted = self._really_converted()
        self.givens = self._givens(converted)
        kept = {"units": self._field_units(converted), "tables": tables}
        self.as_seen = {name: found for name, found in kept.items() if found}
        self.notes += self._differences(converted)

    def _keep_tables(self) -> dict[str, int]:
        """Put the tables that the student read into ``task``, where its formulas can use them."""
        seen = {table.key: table for table in self.old.tables}
        origins: dict[str, int] = {}
        earlier = self.submission.as_seen.get("tables", {})
        for table in self._tables():
            old = seen.get(table.key)
            if old is None or _fingerprint(old) == _fingerprint(table):
                continue
            origin = earlier.get(table.key, self.submission.revision_id)
            fits = _units_of(old) == _units_of(table) and self._reaches(table.key, origin)
            origins |= {table.key: origin} if fits else {}
            self.notes.append((Note.KEPT if fits else Note.TABLE, table.title))
        if origins:
            self.task = with_tables(self.task, tuple(sorted(origins.items())))
        return origins

    def _tables(self) -> tuple[Table, ...]:
        return Problem(self.task, self._givens(self._convertible())).tables

    def _reaches(self, table: str, origin: int) -> bool:
        """Whether the old table has every row that the new formulas ask for."""
        givens, swapped = (
            self._givens(self._convertible()),
            with_tables(self.task, ((table, origin),)),
        )
        with_old, with_new = (Problem(one, givens).compute().values for one in (swapped, self.task))
        return with_old.keys() >= with_new.keys()

    def _convertible(self) -> list[str]:
        return [
            key
            for key in self.changed_units
            if dimension(self.old.quantities[key].unit) == dimension(self.parts[key].unit)
        ]

    def _really_converted(self) -> Collection[str]:
        """Of the changed units, those that are not merely a corrected label.

        Where kW became W and the formula stayed, the student's 5 is still the right number. So we
        take the mixture under which most of the new solution is the old one, and in doubt convert.
        """
        keys = self._convertible()
        sizes = range(len(keys), -1, -1) if len(keys) <= _MOST_MIXED else (len(keys), 0)
        mixtures = [mixture for size in sizes for mixture in combinations(keys, size)]
        return min(mixtures, key=lambda one: len(self._other_answers(one))) if keys else ()

    def _other_answers(self, converted: Collection[str]) -> set[str]:
        """The keys of the quantities that the new version works out otherwise."""
        try:
            values = Problem(self.task, self._givens(converted)).compute().values
        except InputError:
            return set(self.parts)
        return {
            key
            for cell, value in self.solution.items()
            if (key := cell.partition(".")[0]) in self.parts
            and not _same(self._restated(key, value, converted), values.get(cell))
        }

    def _givens(self, converted: Collection[str]) -> dict[str, Any]:
        """A constant is stored only where the new version has another."""
        givens = dict(self.offered)
        for key in self.seen.keys() & self.parts.keys():
            datum = self._restated(key, self.seen[key], converted)
            if not _same(datum, givens.get(key, self.parts[key].value), 1e-12):
                givens[key] = datum
        return givens

    def _restated(self, key: str, datum: Any, converted: Collection[str]) -> Any:
        if key not in converted:
            return datum
        return in_unit(datum, self.old.quantities[key].unit, self.parts[key].unit)

    def _field_units(self, converted: Collection[str]) -> dict[str, str]:
        earlier, units = self.submission.as_seen.get("units", {}), {}
        for key, old in self.old.quantities.items():
            relabelled = key in self.changed_units and key not in converted
            if old.role in _FIELDS and key in self.parts and not relabelled:
                units[key] = earlier.get(key, old.unit)
        return {key: unit for key, unit in units.items() if unit != self.parts[key].unit}

    def _differences(self, converted: Collection[str]) -> Iterator[tuple[Note, Text]]:
        other_answers = self._other_answers(converted)
        for key, part in self.parts.items():
            old = self.old.quantities.get(key)
            if key in self.changed_units:
                yield Note.CONVERTED if key in converted else Note.RELABELLED, part.label
            if part.role is Role.STEP and (old is None or old.role not in _FIELDS):
                yield Note.NEW_STEP, part.label
            elif old is None:
                if part.role in _DATA:
                    yield Note.NEW_GIVEN, part.label
            elif key in self.givens and key not in self.submission.givens:
                if not _same(self.givens[key], self.offered.get(key, part.value), 1e-12):
                    yield Note.KEPT, part.label
            elif key in other_answers and fingerprint(old.formula) != fingerprint(part.formula):
                yield Note.FORMULA, part.label


def _units_of(table: Table) -> list[str]:
    return [table.unit, *(axis.unit for axis in table.axes)]


def _same(one: Any, other: Any, within: float = _SAME) -> bool:
    if isinstance(one, list | tuple) and isinstance(other, list | tuple):
        return len(one) == len(other) and all(map(_same, one, other, [within] * len(one)))
    if isinstance(one, int | float) and isinstance(other, int | float):
        return math.isclose(one, other, rel_tol=within)
    return bool(one == other)
