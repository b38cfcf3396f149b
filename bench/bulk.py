"""The teacher's pages and bulk jobs in a large course, beside the same at a tenth of the size."""

import json
import subprocess
import sys
from collections.abc import Iterator

from django.core.management import call_command

from bench import population
from bench.bulk_jobs import JOBS, PAGES
from bench.measure import Row
from bench.sites import new_site, setups
from tests.support.site import Site
from thermoweb.courses.models import Submission

_RUN = "import django; django.setup(); from bench import bulk_jobs; bulk_jobs.main()"


def rows() -> Iterator[Row]:
    for setup in setups():
        with new_site(setup) as site:
            call_command("migrate", verbosity=0)
            population.add_first_group()
            small, large = _grow_and_measure(site), _grow_and_measure(site)
            assert Submission.objects.count() == 100 * population.GROUP_SUBMISSIONS
        for name in large:
            target = 3 if name in PAGES else 11
            yield Row(f"{name}, {setup}", large[name][0], small[name][0], "ms", target)
        name, (_, peak) = max(large.items(), key=lambda pair: pair[1][1] / small[pair[0]][1])
        note = f"the work whose memory grew most was “{name}”"
        yield Row(f"Peak memory of these, {setup}", peak, small[name][1], "MB", 2, note=note)


def _grow_and_measure(site: Site) -> dict[str, list[float]]:
    population.grow_tenfold()
    return {name: _measure(site, name) for name in [*PAGES, *JOBS]}


def _measure(site: Site, name: str) -> list[float]:
    """Time and peak memory, in a process that does nothing else."""
    env = site.env | {"THERMOWEB_LOG_ACTIVITY": "0"}
    output = subprocess.check_output([sys.executable, "-c", _RUN, name], env=env)
    figures: list[float] = json.loads(output)
    return figures
