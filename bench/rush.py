"""A thousand students submit within a minute, on a whole site."""

import random
import re
import statistics
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from http.client import HTTPException

import psutil

from bench.measure import Row, cpu_seconds
from bench.sites import new_site, setups
from bench.visitors import Unexpected, Visitor, connect, visitors
from tests.factories import make_item
from tests.support.process import wait_until
from tests.support.site import Site
from thermoweb.courses.models import Result, Sheet

STUDENTS, SECONDS, ALONE = 1000, 60, 24
_WARM_UP = 6


def rows() -> Iterator[Row]:
    for setup in setups():
        with new_site(setup) as site:
            students = visitors(site.start(), make_item(), STUDENTS + ALONE)
            idle = statistics.median([_alone(site, one) for one in students[:ALONE]][_WARM_UP:])
            before = _cpu_seconds(site)
            waits = _rush(site, students[ALONE:])
            spent = _cpu_seconds(site) - before
            rendered = Sheet.objects.filter(status="ready").count() - ALONE
            with suppress(TimeoutError):  # Work that is only late is not lost.
                wait_until(lambda: Result.objects.count() >= STUDENTS + ALONE, "the marking")
            sheets = Sheet.objects.exclude(status="failed").count()
            lost = len(students) - min(Result.objects.count(), sheets)
        errors = STUDENTS - len(waits)
        yield Row(
            f"{STUDENTS:,} students in {SECONDS} s: wait for verdicts, 95th percentile, {setup}",
            statistics.quantiles(waits, n=20)[-1],
            idle,
            "ms",
            10,
            note=(
                f"{errors} errors, {lost} submissions lost. The median wait was "
                f"{statistics.median(waits):.0f} ms, and the longest {max(waits):.0f} ms. "
                f"{rendered} sheets were made during the rush. "
                f"CPU time for each student, in ms: {_each(spent)}"
            ),
            fault=f"({errors} errors, {lost} lost)" if errors or lost else "",
        )


def _cpu_seconds(site: Site) -> Counter[str]:
    parts = {name: psutil.Process(site.pid(name)) for name in ("web", "marking", "sheets")}
    if site.postgres:
        parts["PostgreSQL"] = psutil.Process(site.postgres.process.popen.pid)
        parts["Redis"] = psutil.Process(site.redis.process.popen.pid)
    used = {name: cpu_seconds(process) for name, process in parts.items()}
    return Counter({**used, "the simulated browsers": time.process_time()})


def _each(seconds: Counter[str]) -> str:
    return ", ".join(f"{name} {used / STUDENTS * 1000:.0f}" for name, used in seconds.items())


def _wait_ms(site: Site, student: Visitor, since: float) -> float:
    with closing(connect(site.url)) as connection:
        student.submit_and_wait(connection)
    return (time.monotonic() - since) * 1000


def _alone(site: Site, student: Visitor) -> float:
    waited = _wait_ms(site, student, time.monotonic())
    wait_until(lambda: not Sheet.objects.filter(status="pending").exists(), "the site to be idle")
    return waited


def _rush(site: Site, students: list[Visitor]) -> list[float]:
    """Each comes at a random moment, and their wait counts from then, however late we send."""
    chance, start, visits, waits = random.Random(8), time.monotonic(), [], []
    errors: Counter[str] = Counter()
    moments = sorted(start + chance.uniform(0, SECONDS) for _ in students)
    with ThreadPoolExecutor(len(students)) as pool:
        for student, moment in zip(students, moments, strict=True):
            time.sleep(max(0, moment - time.monotonic()))
            visits.append(pool.submit(_wait_ms, site, student, moment))
    for visit in visits:
        try:
            waits.append(visit.result())
        except (HTTPException, OSError, Unexpected) as error:
            errors[re.sub(r"/\d+/", "/…/", repr(error))] += 1
    for text, count in errors.items():
        print(f"  {count} students met {text}")
    return waits
