"""Naming what a student works from, so that nobody is marked on numbers that they never saw."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _

from thermoweb.courses.errors import Refused
from thermoweb.courses.models import AssignmentTask, Enrolment, TaskRevision
from thermoweb.courses.rules.drafts import journal_of
from thermoweb.courses.rules.givens import givens_for
from thermoweb.courses.rules.tasks import revision_of
from thermoweb.courses.stamps import stamp_of

TASK_CHANGED = "task_changed"


def task_stamp(enrolment: Enrolment, item: AssignmentTask) -> str:
    """Changes with the task's version, the student's givens and their team's journal.

    Give it to ``submit`` with the answers that were worked out from them.
    """
    return with_journal(*_problem_and_readings(enrolment, item))


def require_stamp(enrolment: Enrolment, item: AssignmentTask, seen: str) -> None:
    require_same_task(seen, *_problem_and_readings(enrolment, item))


def _problem_and_readings(enrolment: Enrolment, item: AssignmentTask) -> tuple[str, dict[str, str]]:
    problem = problem_stamp(revision_of(item), givens_for(enrolment, item).values)
    journal = journal_of(enrolment, item)
    return problem, journal.readings if journal else {}


def problem_stamp(revision: TaskRevision, givens: Mapping[str, Any]) -> str:
    """The part of a task's stamp that only the staff can change."""
    return stamp_of([revision.pk, dict(givens)])


def with_journal(problem: str, team_readings: Mapping[str, str]) -> str:
    return f"{problem}-{stamp_of(dict(team_readings))}" if team_readings else problem


def require_same_task(seen: str, problem: str, team_readings: Mapping[str, str]) -> None:
    if seen.partition("-")[0] != problem:
        message = _("The task or your givens have changed. No attempt was used.")
        raise Refused(TASK_CHANGED, message)
    if seen != with_journal(problem, team_readings):
        message = _("A teammate has changed the journal. No attempt was used.")
        raise Refused(TASK_CHANGED, message)
