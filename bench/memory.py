"""The memory of a real sheet worker as it goes on working."""

import time
from collections.abc import Iterator

from django.core.management import call_command

from bench.measure import Row
from bench.sites import new_site
from tests.factories import make_item, make_student, submit_marked
from tests.support.process import Process, wait_until
from tests.support.site import THERMOWEB, Site
from thermoweb.courses.models import Sheet
from thermoweb.courses.rules.queueing import RENDER

FEW, MANY = 100, 2000


def rows() -> Iterator[Row]:
    with new_site("SQLite") as site:
        call_command("migrate", verbosity=0)
        item = make_item()
        for number in range(FEW):
            student = make_student(item.assignment.course, cipher=f"{number:02}")
            submit_marked(student, item, net_rate=4.0 + number / 100)
        worker = Process([*THERMOWEB, "worker", "sheets"], site.folder / "log", env=site.env)
        site.process, start = worker, time.monotonic()
        sizes = [_render_all(site, worker) for _ in range(MANY // FEW)]
    (first, early), (last, late) = sizes[0], sizes[-1]
    assert first == last, "The worker's process was replaced"
    each_ms = (time.monotonic() - start) / MANY * 1000
    note = f"one process made and stored a sheet in {each_ms:.0f} ms"
    yield Row(f"A sheet worker's memory after {MANY:,} sheets", late, early, "MB", 1.2, note=note)


def _render_all(site: Site, worker: Process) -> tuple[int, float]:
    """Have every sheet rendered again. Returns the rendering process's id and resident memory."""
    Sheet.objects.update(status=Sheet.Status.PENDING, started_at=None, tries=0)
    site.send(RENDER, list(Sheet.objects.values_list("pk", flat=True)))
    unfinished = Sheet.objects.exclude(status=Sheet.Status.READY)
    wait_until(lambda: not unfinished.exists(), "the sheets", seconds=600, pause=0.3)
    renderer = worker.family()[-1]
    return renderer.pid, renderer.memory_info().rss / 2**20
