"""The simulated students on whom the naming of mistakes is measured."""

import pytest

from calc import catalog
from calc.marking import Policy, Verdict, mark
from calc.problem import Problem
from calc.quantities import Role
from evaluation.mistakes import LISTS
from evaluation.student import solution

NO_HINTS = Policy(diagnose=False)


@pytest.mark.parametrize(("name", "least"), [("tuning", 10), ("held-out", 8)])
@pytest.mark.parametrize("task", catalog.tasks(), ids=lambda task: task.slug)
def test_every_task_has_enough_mistakes_at_its_own_steps(task, name, least):
    steps = {part.key for part in task.quantities if part.role is Role.STEP}
    assert len(LISTS[name][task.slug]) >= least
    assert {mistake.step for mistake in LISTS[name][task.slug]} <= steps


@pytest.mark.parametrize("rounds_as_they_go", [False, True])
def test_a_student_without_a_mistake_gets_full_marks(rounds_as_they_go):
    for task in catalog.tasks():
        problem = Problem.of(task, "12")
        answers = solution(problem, rounds_as_they_go, None, None)
        assert mark(problem, answers, "uk", NO_HINTS).score == 1, task.slug


def test_a_mistake_is_carried_to_the_end():
    problem = Problem.of(catalog.get("rail-boiler-fuel"), "37")
    answers = solution(problem, True, problem.cells["net_rate"], lambda v: v.right / 10)
    marks = mark(problem, answers, "uk", NO_HINTS).marks
    faults = {key: each.verdict for key, each in marks.items() if each.verdict != Verdict.CORRECT}
    assert answers["net_rate"] == "4,39"
    assert faults == {"net_rate": Verdict.WRONG, "annual_fuel": Verdict.CARRIED}
