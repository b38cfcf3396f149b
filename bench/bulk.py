"""The teacher's pages and bulk jobs in a large course, beside the same at a tenth of the size."""

import json
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from django.core.management import call_command

from bench import population
from bench.bulk_jobs import JOBS, PAGES
from bench.measure import Row
from bench.sites import new_site, setups
from tests.support.site import Site
from thermoweb.courses.models import Submission

_RUN = "import django; django.setup(); from bench import bulk_jobs; bulk_jobs.main()"


class _Cost(NamedTuple):
    ms: float
    peak: float


def rows() -> Iterator[Row]:
    for setup in setups():
        with _course(setup, 10) as tenth, _course(setup, 100) as whole:
            found = {name: _compare(whole, tenth, name) for name in [*PAGES, *JOBS]}
        for name, (large, small) in found.items():
            yield Row(f"{name}, {setup}", large.ms, small.ms, "ms", 3 if name in PAGES else 11)
        name = max(found, key=lambda name: found[name][0].peak / found[name][1].peak)
        (large, small), note = found[name], f"the row is for “{name}”, whose memory grew most"
        work = f"Peak memory of a teacher's page or job, {setup}"
        yield Row(work, large.peak, small.peak, "MB", 2, note=note)


@contextmanager
def _course(setup: str, groups: int) -> Iterator[Site]:
    with new_site(setup) as site:
        call_command("migrate", verbosity=0)
        population.add_first_group()
        while Submission.objects.count() < groups * population.GROUP_SUBMISSIONS:
            population.grow_tenfold()
        yield site


def _compare(whole: Site, tenth: Site, name: str) -> tuple[_Cost, _Cost]:
    """The baseline is taken just before and just after, since a shared machine's speed drifts."""
    before, large, after = (_measure(site, name) for site in (tenth, whole, tenth))
    return large, _Cost((before.ms + after.ms) / 2, min(before.peak, after.peak))


def _measure(site: Site, name: str) -> _Cost:
    """Time and peak memory, in a process that does nothing else."""
    env = site.env | {"THERMOWEB_LOG_ACTIVITY": "0"}
    output = subprocess.check_output([sys.executable, "-c", _RUN, name], env=env)
    return _Cost(*json.loads(output))
