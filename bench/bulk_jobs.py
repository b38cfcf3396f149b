"""Does one piece of a teacher's work, and prints its time and the process's peak memory."""

import json
import resource
import sys
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

from django.test import Client
from django.urls import reverse

from tests.factories import finish, teacher_of
from thermoweb.courses.models import AssignmentTask, Regrade
from thermoweb.courses.rules.regrading import start_regrade

Work = Callable[[Client, AssignmentTask], None]


def _get(client: Client, path: str) -> None:
    response: Any = client.get(path, SERVER_NAME="localhost")
    assert response.status_code == 200, path
    for _chunk in response:
        pass


def _gradebook(client: Client, item: AssignmentTask) -> None:
    _get(client, reverse("gradebook:gradebook", args=[item.assignment.course_id]))


def _dashboard(client: Client, item: AssignmentTask) -> None:
    _get(client, reverse("gradebook:task", args=[item.pk]))


def _export(kind: str, client: Client, item: AssignmentTask) -> None:
    path = reverse("gradebook:export_grades", args=[item.assignment.course_id])
    _get(client, f"{path}?format={kind}")


def _regrade(client: Client, item: AssignmentTask) -> None:
    """A key changes: carried steps earn something else, so results and grades really move."""
    item.assignment.carried_credit = 75 if item.assignment.carried_credit == 100 else 100
    item.assignment.save()
    job = finish(start_regrade(item.assignment, None, item, preview=False))
    assert job.status == Regrade.Status.DONE and job.rows.exists()


def _effects(client: Client, item: AssignmentTask) -> None:
    """The widest question: all of the course is read twice, and everyone's givens would change."""
    path = reverse("teaching:variant_rule", args=[item.assignment.course_id])
    fields = {"variant_rule": "auto", "vary_givens": "on"}
    assert b'name="confirmed"' in client.post(path, fields, SERVER_NAME="localhost").content


PAGES: dict[str, Work] = {"Gradebook": _gradebook, "Task dashboard": _dashboard}
JOBS: dict[str, Work] = {
    "Export to CSV": partial(_export, "csv"),
    "Export to XLSX": partial(_export, "xlsx"),
    "Regrade of a task": _regrade,
    "Listing the effects of new givens for everyone": _effects,
}


def main() -> None:
    name, item = sys.argv[1], AssignmentTask.objects.earliest("pk")
    work, client = (PAGES | JOBS)[name], Client()
    client.force_login(teacher_of(item.assignment.course))
    _dashboard(client, item)  # Imports and templates are not what we are timing.
    if work is not _regrade:
        work(client, item)
    # Both sizes get a mean over the same few seconds: the best of short runs would be luckier.
    start, runs = time.perf_counter(), 0
    while (seconds := time.perf_counter() - start) < (1 if name in PAGES else 4):
        work(client, item)
        runs += 1
    print(json.dumps([seconds / runs * 1000, _peak_megabytes()]))


def _peak_megabytes() -> float:
    if (
        sys.platform == "linux"
    ):  # There `getrusage` also counts the parent that we were forked from.
        status = Path("/proc/self/status").read_text()
        return int(status.partition("VmHWM:")[2].split()[0]) / 2**10
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20
