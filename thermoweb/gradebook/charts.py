"""A task's charts. Each bar carries the query that lists the submissions behind it."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal
from itertools import accumulate
from typing import Any, NamedTuple

from django.db.models import Count, QuerySet
from django.utils.http import urlencode

from calc.quantities import Role
from thermoweb.courses.cohort import Cohort
from thermoweb.courses.models import AssignmentTask, Slip, Submission, TaskGrade
from thermoweb.courses.rules.tasks import calc_task, revision_of
from thermoweb.courses.scales import round_points
from thermoweb.gradebook.words import mistake_name, step_names

BANDS = 10
_MOST_COLUMNS = 14
_MOST_MISTAKES = 10


@dataclass(frozen=True)
class Bar:
    label: str
    value: int
    query: str
    length: int  # percent of the longest bar
    note: str = ""


class Summary(NamedTuple):
    graded: int
    mean: Decimal | None
    median: Decimal | None


class StepCounts(NamedTuple):
    name: str
    counts: list[Bar]  # one for each of `Slip.Verdict`


class TaskCharts:
    """Mistakes are counted in first attempts, so that every student counts once."""

    def __init__(self, cohort: Cohort, item: AssignmentTask) -> None:
        self.cohort, self.item, self.steps = cohort, item, step_names(item)
        self.points: dict[Decimal, int] = dict(
            _counts(cohort.limit(TaskGrade.objects.filter(item=item)), "points")
        )
        slips = cohort.limit(Slip.objects.filter(item=item, attempt=1))
        self.slips = _counts(slips, "step", "verdict", "earliest", "diagnosis")
        work = cohort.limit(Submission.objects.filter(item=item))
        self.days = dict(_counts(work, "day"))

    def summary(self) -> Summary:
        graded = sum(self.points.values())
        if not graded:
            return Summary(0, None, None)
        ranks = list(zip(self.points, accumulate(self.points.values()), strict=True))
        middle = [
            next(points for points, rank in ranks if rank > place)
            for place in ((graded - 1) // 2, graded // 2)
        ]
        total = sum(points * count for points, count in self.points.items())
        return Summary(graded, round_points(total / graded), round_points(sum(middle) / 2))

    def distribution(self) -> list[Bar]:
        counts: Counter[int] = Counter()
        for points, count in self.points.items():
            counts[min(int(points) // 10, BANDS - 1)] += count
        return self._bars(
            (f"{band * 10}+", counts[band], {"band": band}, "") for band in range(BANDS)
        )

    def first_slips(self) -> list[Bar]:
        counts: Counter[str] = Counter()
        for step, _verdict, earliest, _code, count in self.slips:
            counts[step] += count * earliest
        return self._bars(
            (self.steps.get(step, step), counts[step], {"step": step, "earliest": "on"}, "")
            for step in dict.fromkeys([*self.steps, *counts])
            if counts[step]
        )

    def every_step(self) -> list[StepCounts]:
        counts: Counter[tuple[str, str]] = Counter()
        for step, verdict, _earliest, _code, count in self.slips:
            counts[step, verdict] += count
        parts = calc_task(revision_of(self.item)).quantities
        asked = [one.key for one in parts if one.role is Role.STEP]
        scored = [step for step in asked if self.item.step_weights.get(step) != 0]
        return [
            StepCounts(
                self.steps.get(step, step),
                self._bars(
                    (str(label), counts[step, verdict], {"step": step, "verdict": verdict}, "")
                    for verdict, label in Slip.Verdict.choices
                ),
            )
            for step in dict.fromkeys([*scored, *(step for step, _verdict in counts)])
        ]

    def mistakes(self) -> list[Bar]:
        counts: Counter[tuple[str, str]] = Counter()
        for step, _verdict, _earliest, code, count in self.slips:
            if code:
                counts[step, code] += count
        return self._bars(
            (mistake_name(code), count, {"step": step, "mistake": code}, self.steps.get(step, step))
            for (step, code), count in counts.most_common(_MOST_MISTAKES)
        )

    def timeline(self) -> list[Bar]:
        """A column a day, or one for every few days when there are too many."""
        if not self.days:
            return []
        first, last = min(self.days), max(self.days)
        width = (last - first).days // _MOST_COLUMNS + 1
        counts: Counter[int] = Counter()
        for day, count in self.days.items():
            counts[(day - first).days // width] += count
        starts = [first + timedelta(column * width) for column in range(max(counts) + 1)]
        return self._bars(
            (
                f"{day:%d.%m}",
                counts[column],
                {"since": day, "until": day + timedelta(width - 1)},
                "",
            )
            for column, day in enumerate(starts)
        )

    def _bars(self, data: Iterable[tuple[str, int, dict[str, Any], str]]) -> list[Bar]:
        rows = list(data)
        longest = max((value for _label, value, _query, _note in rows), default=0) or 1
        group = {"group": self.cohort.group.pk} if self.cohort.group else {}
        return [
            Bar(label, value, urlencode({**query, **group}), -(-100 * value // longest), note)
            for label, value, query, note in rows
        ]


def _counts(rows: QuerySet[Any], *columns: str) -> list[Any]:
    return list(rows.values_list(*columns).annotate(count=Count("*")).order_by(*columns))
