"""Seeded trials: a simulated solution is marked, and the code given to it is noted."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cache
from random import Random

from calc import catalog
from calc.marking import Mark, Verdict, mark
from calc.problem import Problem
from calc.quantities import Role
from evaluation.mistakes import MistakeList
from evaluation.notation import times
from evaluation.student import Working, solution


class LeftOut(StrEnum):
    ACCEPTED = "within tolerance"
    IMPOSSIBLE = "can't be computed"


@dataclass(frozen=True)
class Trial:
    """``kind`` is the teacher's code, or a random number's distribution. ``found`` is the code that
    marking gave, if any."""

    kind: str
    task: str
    story: str
    variant: str
    cell: str = ""
    typed: str = ""
    found: str | None = None
    left_out: LeftOut | None = None


# What the right value is multiplied by.
DISTRIBUTIONS: Mapping[str, Callable[[Random], float]] = {
    "1/100 to 100 times": lambda random: 10 ** random.uniform(-2, 2),
    "within 50 %": lambda random: random.uniform(0.5, 1.5),
    "within 10 %": lambda random: random.uniform(0.9, 1.1),
}

# From a student's variant, the one that they worked.
MIX_UPS: Mapping[str, Callable[[str], str]] = {
    "digits swapped": lambda name: name.zfill(2)[::-1],
    "the next number": lambda name: f"{int(name) + 1:02}",
    "the number before": lambda name: f"{int(name) - 1:02}",
}


def mistake_trials(seed: int, repeats: int, listed: MistakeList) -> Iterator[Trial]:
    """Every listed mistake and every mix-up of variants, ``repeats`` times each."""
    for slug, mistakes in listed.items():
        for mistake in mistakes:
            story = f"{mistake.step}: {mistake.story}"
            random = Random(f"{seed} {slug} {story}")
            for _ in range(repeats):
                yield _slip(random, mistake.code, slug, story, mistake.step, mistake.working)
        for story in MIX_UPS:
            random = Random(f"{seed} {slug} {story}")
            for _ in range(repeats):
                yield _mix_up(random, slug, story)


def random_trials(seed: int, repeats: int, slugs: Iterable[str]) -> Iterator[Trial]:
    """A random number at a random step, ``repeats`` times for each task and distribution."""
    for task in map(catalog.get, slugs):
        numbers = (part for part in task.quantities if part.role is Role.STEP and part.is_number)
        steps = [key for key in dict.fromkeys(p.key for p in numbers) if _having(task.slug, key)]
        for name, draw in DISTRIBUTIONS.items():
            random = Random(f"{seed} {task.slug} {name}")
            for _ in range(repeats):
                step = random.choice(steps)
                yield _slip(random, name, task.slug, step, step, times(draw(random)))


@cache
def _problems(slug: str) -> dict[str, Problem]:
    """The variants that students are given, which leaves out a manual's worked example."""
    task = catalog.get(slug)
    return {name: Problem.of(task, name) for name in task.variants if name.isdigit()}


@cache
def _having(slug: str, step: str) -> list[str]:
    """The variants in which the step is asked for."""
    problems = _problems(slug).items()
    return [name for name, each in problems if step in {p.key for p in each.having(Role.STEP)}]


def _slip(random: Random, kind: str, slug: str, story: str, step: str, working: Working) -> Trial:
    variant = random.choice(_having(slug, step))
    problem = _problems(slug)[variant]
    cell = random.choice(problem.cells_of(step))
    answers = solution(problem, random.random() < 0.5, cell, working)
    if cell.key not in answers:
        return Trial(kind, slug, story, variant, left_out=LeftOut.IMPOSSIBLE)
    outcome = _outcome(mark(problem, answers, "uk").marks[cell.key])
    return Trial(kind, slug, story, variant, cell.key, answers[cell.key], *outcome)


def _mix_up(random: Random, slug: str, story: str) -> Trial:
    """Another variant is worked without a slip, and the first wrong step's code is what counts."""
    problems = _problems(slug)
    named = {name.zfill(2): name for name in problems}
    pairs = [(name, named.get(MIX_UPS[story](name))) for name in problems]
    own, worked = random.choice([(own, other) for own, other in pairs if other and other != own])
    answers = solution(problems[worked], random.random() < 0.5, None, None)
    for key, each in mark(problems[own], answers, "uk").marks.items():
        if each.verdict is Verdict.WRONG:
            return Trial("variant", slug, story, own, key, answers[key], *_outcome(each))
    return Trial("variant", slug, story, own, left_out=LeftOut.ACCEPTED)


def _outcome(given: Mark) -> tuple[str | None, LeftOut | None]:
    if given.verdict is Verdict.WRONG:
        return (given.diagnosis.code if given.diagnosis else None), None
    accepted = given.verdict in (Verdict.CORRECT, Verdict.CARRIED)
    return None, LeftOut.ACCEPTED if accepted else LeftOut.IMPOSSIBLE
