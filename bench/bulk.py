"""The teacher's pages and bulk jobs in a large course, beside the same at a tenth of the size."""

import json
import subprocess
import sys
from collections.abc import Iterator

from django.core.management import call_command

from bench.bulk_jobs import JOBS, PAGES
from bench.measure import Row
from bench.population import GROUP_SIZE, GROUP_SUBMISSIONS, Population
from bench.sites import new_site, setups
from tests.support.site import Site

GROUPS = 100


def rows() -> Iterator[Row]:
    size = f"{GROUPS * GROUP_SIZE:,} students and {GROUPS * GROUP_SUBMISSIONS:,} submissions"
    for setup in setups():
        with new_site(setup) as site:
            call_command("migrate", verbosity=0)
            population, found = Population(), []
            for groups in (GROUPS // 10, GROUPS):
                population.grow_to(groups)
                found.append({name: _measure(site, name) for name in [*PAGES, *JOBS]})
        small, large = found
        for name in [*PAGES, *JOBS]:
            target = 3 if name in PAGES else 11
            yield Row(f"{name}, {setup}", large[name][0], small[name][0], "ms", target)
        worst = max(large, key=lambda name: large[name][1] / small[name][1])
        note = f"the work that grew most, which was: {worst}; at {size}"
        yield Row(f"Peak memory, {setup}", large[worst][1], small[worst][1], "MB", 2, note=note)


def _measure(site: Site, name: str) -> list[float]:
    """Time and peak memory, in a process that does nothing else."""
    command = [sys.executable, "-c", "import django; django.setup(); " + _RUN, name]
    figures: list[float] = json.loads(subprocess.check_output(command, env=site.env))
    return figures


_RUN = "from bench import bulk_jobs; bulk_jobs.main()"
