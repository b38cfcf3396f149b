"""The trials' figures, as Markdown tables."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from evaluation.notation import CODES
from evaluation.trials import DISTRIBUTIONS, LeftOut, Trial


def counted(trials: Sequence[Trial]) -> list[Trial]:
    return [trial for trial in trials if trial.left_out is None]


def mistake_table(trials: Sequence[Trial]) -> Iterator[str]:
    yield from _head("Code", "Mistakes", "Cases", "Right", "Silent", "Other code", "Left out")
    for name, group in _groups(trials, CODES):
        cases = counted(group)
        right = sum(case.found == case.kind for case in cases)
        silent = sum(case.found is None for case in cases)
        shares = (_share(n, len(cases)) for n in (right, silent, len(cases) - right - silent))
        mistakes = len({(case.task, case.story) for case in cases})
        yield _row(name, mistakes, len(cases), *shares, len(group) - len(cases))
    yield from _left_out(trials)


def random_table(trials: Sequence[Trial]) -> Iterator[str]:
    yield from _head("Random numbers", "Cases", "Explained", "Left out")
    for name, group in _groups(trials, tuple(DISTRIBUTIONS)):
        cases = counted(group)
        explained = sum(case.found is not None for case in cases)
        yield _row(name, len(cases), _share(explained, len(cases)), len(group) - len(cases))
    yield from _left_out(trials)


def misses(mistakes: Sequence[Trial], randoms: Sequence[Trial]) -> Iterator[str]:
    """A line for each mistake that was ever missed, then the codes that random numbers got."""
    groups: dict[tuple[str, str, str], list[Trial]] = defaultdict(list)
    for case in counted(mistakes):
        groups[case.kind, case.task, case.story].append(case)
    for (code, task, story), cases in sorted(groups.items()):
        if missed := [case for case in cases if case.found != code]:
            first = missed[0]
            example = f"variant {first.variant}, {first.cell} = {first.typed}"
            yield f"{code} | {task} {story} | of {len(cases)}: {_tally(missed)} | {example}"
    for name in DISTRIBUTIONS:
        if explained := [case for case in randoms if case.kind == name and case.found]:
            yield f"random, {name} | {_tally(explained)}"


def _groups(trials: Sequence[Trial], kinds: Sequence[str]) -> Iterator[tuple[str, list[Trial]]]:
    for kind in kinds:
        yield kind, [trial for trial in trials if trial.kind == kind]
    yield "all", list(trials)


def _left_out(trials: Sequence[Trial]) -> Iterator[str]:
    reasons = Counter(trial.left_out for trial in trials)
    yield "\nLeft out: " + ", ".join(f"{reasons[reason]} {reason}" for reason in LeftOut) + ".\n"


def _tally(cases: Sequence[Trial]) -> str:
    found = Counter(case.found or "silent" for case in cases)
    return ", ".join(f"{count} {code}" for code, count in found.most_common())


def _share(count: int, cases: int) -> str:
    return f"{count} ({100 * count / cases:.1f} %)" if cases else "0"


def _head(*titles: str) -> Iterator[str]:
    yield _row(*titles)
    yield _row("---", *["---:"] * (len(titles) - 1))


def _row(*cells: object) -> str:
    return "| " + " | ".join(map(str, cells)) + " |"
