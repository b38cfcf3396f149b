from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from calc.errors import CalcError
from calc.expr import Const, Expr, Value
from calc.layout import Cell
from calc.marking import figures_needed
from calc.problem import Problem
from calc.quantities import Quantity, Role
from calc.tables import Axis, Table
from calc.text import Text
from calc.typeset import Formula, Typesetter, value_text
from thermoweb.api.access import Call
from thermoweb.api.routing import operation
from thermoweb.api.shapes import statements as shapes
from thermoweb.api.shapes.base import ViewQuery
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import AssignmentTask, Enrolment
from thermoweb.courses.rules.drafts import journal_of
from thermoweb.courses.rules.givens import givens_for, problem_for, store_variants
from thermoweb.courses.rules.marking import policy_for
from thermoweb.courses.rules.task_stamps import task_stamp
from thermoweb.courses.rules.terms import standing
from thermoweb.language import page_language
from thermoweb.sheets.presenting import present_task
from thermoweb.sheets.presenting.words import said, symbol_of, unit_of

Json = dict[str, Any]


@operation(shapes.Statement, query=ViewQuery, students=True, has_etag=True)
def get_statement(call: Call) -> Json:
    """Read a task as it is set to one student.

    It has their givens, the steps to answer, the handbook tables and their own deadline. Before
    the assignment opens it gets 409, except in the teacher's view. Its `ETag` names the
    givens, the task's version and the team's journal: send it in `If-Match` with the answers.
    """
    student, item, teacher = call.scope.enrolment, call.scope.item, call.teachers_view()
    now = standing(student, item)
    if now.refusal and now.refusal.code in ("inactive", "not_open") and not teacher:
        raise now.refusal
    problem = problem_set(student, item)
    call.etag = task_stamp(student, item)
    if not teacher:
        store_variants(item, [student])
    task, grade = present_task(problem), student.task_grades.filter(item=item).first()
    solution = problem.compute().values if teacher or now.revealed else {}
    steps = _Steps(problem, figures_needed(problem, policy_for(item), {}), solution)
    return {
        "student_id": student.pk,
        "item_id": item.pk,
        "task": item.task.slug,
        "title": task.title,
        "paragraphs": task.paragraphs,
        "variant": givens_for(student, item).variant,
        "givens": [_given(cell, problem) for cell in problem.layout.by_role[Role.GIVEN]],
        "steps": steps.all(),
        "tables": [_table(table) for table in problem.tables],
        "questions": [{"key": key, "text": text} for key, text in task.questions],
        "journal": _journal(problem, student, item),
        "standing": now,
        "points": grade.points if grade else None,
        "submit_url": call.url("api:submit", student.pk, item.pk),
    }


def problem_set(student: Enrolment, item: AssignmentTask) -> Problem:
    try:
        return problem_for(student, item)
    except CalcError as error:  # The course's own table of variants no longer fits the task.
        raise Refused("bad_variant", said(error.text)) from error


def _measure(label: Text, part: Quantity | Axis | Table) -> Json:
    return {
        "label": said(label),
        "symbol": symbol_of(part.symbol).text,
        "unit": part.unit,
        "unit_label": unit_of(part.unit),
    }


def _cell(cell: Cell) -> Json:
    return _measure(cell.label, cell.quantity) | {"key": cell.key, "note": said(cell.quantity.note)}


def _given(cell: Cell, problem: Problem) -> Json:
    value = problem.data[cell.key]
    return _cell(cell) | {"value": value, "text": value_text(cell.quantity, value, page_language())}


@dataclass
class _Steps:
    """Formulas and bounds stay in symbols: only ``solution`` holds anything computed."""

    problem: Problem
    figures: Mapping[str, int]
    solution: Mapping[str, Value]

    @cached_property
    def setter(self) -> Typesetter:
        return Typesetter(self.problem.quantities, page_language())

    def all(self) -> list[Json]:
        cells = self.problem.cells.values()
        return [self._step(cell) for cell in cells if cell.quantity.role is not Role.GIVEN]

    def _step(self, cell: Cell) -> Json:
        part, formulas = cell.quantity, self._formulas(cell)
        notes = (note.text for one in formulas.values() if one for note in one.notes)
        return _cell(cell) | {
            **{name: one.text if one else None for name, one in formulas.items()},
            "formula_notes": list(dict.fromkeys(notes)),
            "role": part.role.value,
            "kind": part.kind.value,
            "options": [{"value": key, "label": said(text)} for key, text in part.options.items()],
            "figures": self.figures.get(part.key),
            "simulated": self.problem.data.get(cell.key),
            "reference": self.solution.get(cell.key),
        }

    def _formulas(self, cell: Cell) -> dict[str, Formula | None]:
        part, preset = cell.quantity, self.problem.presets.get(cell.key)
        found = dict.fromkeys(("formula", "minimum", "maximum", "default"))
        if part.role in (Role.STEP, Role.DEFINITION):
            return found | {"formula": self.setter.equation(part.key)}
        default = part.formula if preset is None else Const(preset)
        nodes: dict[str, Expr | None] = {"minimum": part.low, "maximum": part.high}
        given = (nodes | {"default": default}).items()
        return found | {name: self.setter.formula(x, part) for name, x in given if x is not None}


def _table(table: Table) -> Json:
    axes = [
        _measure(axis.label, axis)
        | {
            "points": axis.points,
            "names": [said(axis.names.get(point)) or None for point in axis.points],
            "between": axis.between,
        }
        for axis in table.axes
    ]
    grid = {"scale": table.scale, "axes": axes, "values": table.grid}
    return _measure(table.title, table) | {"note": said(table.note), **grid}


def _journal(problem: Problem, student: Enrolment, item: AssignmentTask) -> Json | None:
    if not problem.having(Role.MEASURED):
        return None
    rows, shared = problem.journal, journal_of(student, item)
    least, most = (len(rows.labels) or n for n in (rows.least, rows.most)) if rows else (1, 1)
    return {"min_runs": least, "max_runs": most, "team_readings": shared.readings if shared else {}}
