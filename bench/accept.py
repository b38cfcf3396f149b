"""Submissions accepted per second, beside a bare view on the same server and database."""

import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import partial

import psutil
from django.core.management import call_command
from django.db import connection

from bench.bare import Note
from bench.measure import Row, cpu_seconds
from bench.sites import new_site, setups
from bench.visitors import Visitor, connect, visitors
from tests.factories import make_item

CLIENTS, STUDENTS, ROUNDS = 8, 400, 4


def rows() -> Iterator[Row]:
    for setup in setups():
        with new_site(setup) as site:
            call_command("migrate", verbosity=0)
            with connection.schema_editor() as editor:
                editor.create_model(Note)
            item = make_item(attempts=None)
            students = visitors(site, item, STUDENTS)
            # The web server alone: the baseline has no marking to compete with either.
            site.start("web")
            row = _compare(setup, psutil.Process(site.process.popen.pid), site.url, students)
            assert item.submissions.count() == STUDENTS * (ROUNDS + 1)
        yield row


def _compare(setup: str, server: psutil.Process, url: str, students: list[Visitor]) -> Row:
    paths = [students[0].path, "/bare/"]
    seconds, cpu = dict.fromkeys(paths, 0.0), dict.fromkeys(paths, 0.0)
    for warm in [False, *[True] * ROUNDS]:
        for path in paths:
            start, used = time.perf_counter(), cpu_seconds(server)
            with ThreadPoolExecutor(CLIENTS) as pool:
                shares = [students[n::CLIENTS] for n in range(CLIENTS)]
                list(pool.map(partial(_post_all, url, path), shares))
            seconds[path] += warm * (time.perf_counter() - start)
            cpu[path] += warm * (cpu_seconds(server) - used)
    count = STUDENTS * ROUNDS
    ours, bare = (count / seconds[path] for path in paths)
    ours_ms, bare_ms = (cpu[path] / count * 1000 for path in paths)
    note = f"a request took {ours_ms:.1f} ms of CPU time, and the baseline's {bare_ms:.1f} ms"
    return Row(f"Submissions accepted, {setup}", ours, bare, "/s", 0.5, at_least=True, note=note)


def _post_all(url: str, path: str, students: list[Visitor]) -> None:
    with closing(connect(url)) as open_connection:
        for student in students:
            student.post(open_connection, path)
