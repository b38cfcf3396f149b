"""Work that a regrade moved to another version, read with the tables and units that it was done in.

``new_version`` decides what is kept, and stores it in ``Submission.as_seen``.
"""

import math
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache

from calc.errors import InputError
from calc.expr import Expr, Lookup, map_children, tables_in
from calc.marking import read_value
from calc.numbers import format_number
from calc.problem import Problem
from calc.quantities import Kind, Quantity
from calc.tables import Table
from calc.task import Task
from calc.units import convert, unit_label
from thermoweb.courses.models import Submission, TaskRevision
from thermoweb.courses.rules.tasks import calc_task


def task_of(submission: Submission) -> Task:
    """Its revision's task, with the handbook tables that the student read."""
    task, tables = calc_task(submission.revision), submission.as_seen.get("tables")
    return with_tables(task, tuple(sorted(tables.items()))) if tables else task


def answers_of(submission: Submission) -> Mapping[str, str]:
    """As typed, but a bare number gets the unit that its field had, if that has changed."""
    answers: dict[str, str] = dict(submission.answers)
    if units := submission.as_seen.get("units"):
        parts = Problem(task_of(submission), submission.givens).quantities
        for cell, text in answers.items():
            if (key := cell.partition(".")[0]) in units and key in parts:
                with suppress(InputError):  # What could not be read stays so.
                    answers[cell] = _in_unit(text, units[key], parts[key], submission.language)
    return answers


def _in_unit(text: str, unit: str, part: Quantity, language: str) -> str:
    plain = replace(part, kind=Kind.NUMBER, options={})
    meant = convert(float(read_value(replace(plain, unit=unit), text, language)), unit, part.unit)
    for written in (text, f"{text.strip()} {unit_label(unit, language)}"):
        with suppress(InputError):
            if math.isclose(float(read_value(plain, written, language)), meant):
                return written
    return format_number(meant, language, 12)


@lru_cache(maxsize=64)
def with_tables(task: Task, origins: tuple[tuple[str, int], ...]) -> Task:
    """``origins`` pair a table's key with the id of the revision to take it from."""
    revisions = TaskRevision.objects.select_related("task").defer("source")
    tables = {key: _tables_of(calc_task(revisions.get(pk=pk)))[key] for key, pk in origins}

    def swapped(node: Expr) -> Expr:
        if isinstance(node, Lookup):
            node = replace(node, table=tables.get(node.table.key, node.table))
        return map_children(node, swapped)

    copy = replace(task, extra_tables=[tables.get(one.key, one) for one in task.extra_tables])
    copy.quantities = [
        replace(
            part,
            formula=part.formula and swapped(part.formula),
            low=part.low and swapped(part.low),
            high=part.high and swapped(part.high),
            alternatives=tuple(replace(a, formula=swapped(a.formula)) for a in part.alternatives),
        )
        for part in task.quantities
    ]
    copy.requirements = [replace(rule, test=swapped(rule.test)) for rule in task.requirements]
    copy.plots = task.plots
    return copy


def _tables_of(task: Task) -> dict[str, Table]:
    used = tables_in(*(formula for part in task.quantities for formula in part.formulas))
    return {table.key: table for table in (*used, *task.extra_tables)}
