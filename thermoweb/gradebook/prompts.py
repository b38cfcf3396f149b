"""Things worth a teacher's look. None of them touches a grade."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from django.db.models import Count, F, Q, QuerySet
from django.db.models.functions import Coalesce
from django.utils.http import urlencode

from calc.numbers import format_number
from thermoweb.courses.cohort import Cohort
from thermoweb.courses.models import AssignmentTask, Enrolment, Result, Slip, Submission, TaskGrade
from thermoweb.courses.rules.givens import variant_for
from thermoweb.courses.rules.stored_variants import preload
from thermoweb.gradebook.words import step_names
from thermoweb.language import page_language

Items = Mapping[int, AssignmentTask]
_FEWEST = 3  # students, for a shared mistake to mean anything
_SAME_RATIO = 0.02  # what rounding and a spread of variants leave of one ratio
_MOST_CLASSMATES = 1000
_MOST_JOURNALS = 50


class SharedMistake(NamedTuple):
    item: AssignmentTask
    step: str
    ratio: str
    students: int
    of: int
    query: str


class Misfit(NamedTuple):
    submission: Submission
    item: AssignmentTask
    variant: str
    classmates: list[Enrolment]


class SameJournal(NamedTuple):
    item: AssignmentTask
    teams: int
    query: str


def shared_mistakes(cohort: Cohort, items: Items) -> list[SharedMistake]:
    """Steps that over half of those who submitted first got wrong by one and the same factor."""
    grades = cohort.limit(TaskGrade.objects.filter(item__in=items, attempts__gt=0))
    submitted = dict(grades.values_list("item").annotate(count=Count("*")))
    needed = {item: max(_FEWEST, submitted.get(item, 0) // 2 + 1) for item in items}
    found = []
    for (item, step), counts in _ratios(cohort, needed).items():
        cluster = _largest_cluster(counts)
        if (students := sum(cluster.values())) >= needed[item]:
            typical = format_number(
                float(max(cluster, key=cluster.__getitem__)), page_language(), 3
            )
            name = step_names(items[item]).get(step, step)
            query = _query(cohort, step=step, ratios=" ".join(cluster))
            found.append(
                SharedMistake(items[item], name, typical, students, submitted[item], query)
            )
    return found


def _ratios(cohort: Cohort, needed: Mapping[int, int]) -> dict[tuple[int, str], dict[str, int]]:
    """How often each ratio occurs, in the steps that at least the ``needed`` number got wrong."""
    slips = cohort.limit(
        Slip.objects.filter(item__in=needed, attempt=1, verdict=Slip.Verdict.WRONG)
    )
    failed = Q(pk__in=[])
    for item, step, count in slips.values_list("item", "step").annotate(count=Count("*")):
        if count >= needed[item]:
            failed |= Q(item=item, step=step)
    counted = slips.filter(failed).exclude(ratio="").values_list("item", "step", "ratio")
    ratios: dict[tuple[int, str], dict[str, int]] = defaultdict(dict)
    for item, step, ratio, count in counted.annotate(count=Count("*")).order_by("item", "step"):
        ratios[item, step][ratio] = count
    return ratios


def _largest_cluster(counts: Mapping[str, int]) -> dict[str, int]:
    centres = map(float, sorted(counts, key=counts.__getitem__)[-10:])
    clusters = (
        {ratio: n for ratio, n in counts.items() if abs(float(ratio) / centre - 1) <= _SAME_RATIO}
        for centre in centres
    )
    return max(clusters, key=lambda cluster: sum(cluster.values()))


def misfit_results(cohort: Cohort, items: Items) -> QuerySet[Result]:
    """Work that is explained by the givens of another variant, the latest first."""
    results = Result.objects.filter(item__in=items, fits_variant__gt="")
    return (
        cohort.limit(results, "submission__enrolment")
        .select_related("submission__enrolment__group")
        .defer("marking")
        .order_by("-pk")
    )


def with_classmates(cohort: Cohort, items: Items, results: Iterable[Result]) -> list[Misfit]:
    """Each result with those in its author's group whose variant it fits."""
    results = list(results)
    groups = {result.submission.enrolment.group_id for result in results}
    nearby = Q(group__in=groups - {None}) | (Q(group=None) if None in groups else Q())
    by_group: dict[int | None, list[Enrolment]] = defaultdict(list)
    for student in cohort.students().filter(nearby).select_related("team")[:_MOST_CLASSMATES]:
        by_group[student.group_id].append(student)
    classmates = [one for group in by_group.values() for one in group]
    preload({items[result.item_id] for result in results}, classmates)
    found = []
    for result in results:
        author, item, variant = (
            result.submission.enrolment,
            items[result.item_id],
            result.fits_variant,
        )
        owners = [one for one in by_group[author.group_id] if variant_for(one, item) == variant]
        found.append(
            Misfit(result.submission, item, variant, [one for one in owners if one != author])
        )
    return found


def same_journals(cohort: Cohort, items: Items) -> list[SameJournal]:
    """One set of readings sent by several teams. A student with no team is a team of one."""
    results = Result.objects.filter(item__in=items, journal_digest__gt="")
    team = Coalesce("submission__enrolment__team", -F("submission__enrolment"))
    shared = (
        cohort.limit(results, "submission__enrolment")
        .values_list("item", "journal_digest")
        .annotate(teams=Count(team, distinct=True))
        .filter(teams__gt=1)
        .order_by("-teams", "item")
    )
    return [
        SameJournal(items[item], teams, _query(cohort, journal=digest))
        for item, digest, teams in shared[:_MOST_JOURNALS]
    ]


def _query(cohort: Cohort, **chosen: str) -> str:
    return urlencode({**chosen, **({"group": str(cohort.group.pk)} if cohort.group else {})})
