"""Tasks written in a line, for tests of one rule of marking each."""

from calc.marking import Policy
from calc.problem import Problem
from tests.calc.samples import LABEL, blank_task
from tests.calc.students import marked


def task_of(task=None, **steps):
    """Add steps in kW. Each is a number, a formula, or a formula and its options."""
    task = task or blank_task()
    for key, step in steps.items():
        formula, options = step if isinstance(step, tuple) else (step, {})
        formula = formula if callable(formula) else _constant(formula)
        task.step(key, **{"unit": "kW", "label": LABEL, "key": key, **options})(formula)
    return task


def problem_of(task=None, **steps):
    return Problem(task_of(task, **steps), {})


def last_verdict(problem, **typed):
    marking = marked(problem, typed, policy=Policy(diagnose=False))
    return marking.marks[list(typed)[-1]].verdict


def _constant(value):
    return lambda: value
