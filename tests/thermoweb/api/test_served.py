"""The API on a really served site: the manual's walk-through, races, and generated requests."""

import os
import re
import shutil
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
import tomli_w
from django.db import connection, transaction
from pypdf import PdfReader

from tests import factories as make
from tests.support import site as sites
from tests.support.process import wait_until
from tests.thermoweb.api.calls import ROOT
from thermoweb.api import tokens
from thermoweb.celery import Job
from thermoweb.courses.models import GradeChange, Ledger, Submission
from thermoweb.courses.rules import extensions, regrading, review

BOTH = pytest.mark.parametrize("site", ["embedded", "postgres"], indirect=True)
POSTGRES = pytest.mark.parametrize("site", ["postgres"], indirect=True)
DIRECT = {"NO_PROXY": "*", "no_proxy": "*"}


@pytest.fixture(autouse=True)
def _work_is_left_to_the_site(monkeypatch):
    monkeypatch.setattr(Job, "send", lambda job, pk: None)


def caller(site, secret):
    def send(method, path, **options):
        with site.http() as session:
            session.headers["Authorization"] = f"Bearer {secret}"
            return session.request(method, site.url + ROOT + path, timeout=60, **options)

    return send


def caller_of(site, course):
    return caller(site, tokens.issue(make.teacher_of(course), course, "LMS")[1])


def at_once(count, function):
    start = threading.Barrier(count)
    with ThreadPoolExecutor(count) as pool:
        return list(pool.map(lambda number: (start.wait(), function(number))[1], range(count)))


def test_the_walk_through_prints_what_the_manual_says(site, tmp_path):
    if not (shutil.which("curl") and shutil.which("jq")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("curl and jq are not installed")
    manual = (sites.ROOT / "docs/api.md").read_text()
    script = "".join(re.findall(r"```sh\n(.*?)```", manual, re.S))
    secret = tokens.issue(make.make_user(may_teach=True), None, "LMS")[1]
    done = subprocess.run(
        ["bash", "-euo", "pipefail", "-c", script],
        env=os.environ | DIRECT | {"SITE": site.url, "TOKEN": secret},
        cwd=tmp_path,
        capture_output=True,
        text=True,
        timeout=180,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    assert done.stdout.splitlines() == re.findall(r"^# (.*)", script, re.M)
    assert "Student One" in PdfReader(tmp_path / "sheet.pdf").pages[0].extract_text()


def test_a_body_that_is_chunked_or_too_large_gets_its_error_over_a_real_connection(site):
    course = make.make_course()
    send, path = caller_of(site, course), f"courses/{course.pk}/"
    for body, code in (iter([b'{"title": "A"}']), "length_required"), (b" " * 2**21, "too_large"):
        reply = send("PATCH", path, data=body, headers={"Content-Type": "application/json"})
        assert reply.json()["errors"][0]["code"] == code


@BOTH
def test_requests_sent_at_once_make_one_of_each(site):
    send = caller(site, tokens.issue(make.make_user(may_teach=True), None, "LMS")[1])

    def race(path, body, **options):
        replies = at_once(6, lambda _number: send("POST", path, json=body, **options))
        return sorted(replies, key=lambda reply: reply.status_code)

    def one_wins(path, body):
        replies = race(path, {"title": "A", "external_id": "x", **body})
        assert [reply.status_code for reply in replies] == [201] + [409] * 5
        return replies[0].json()

    course = one_wins("courses/", {})["id"]
    [item] = one_wins(f"courses/{course}/assignments/", {"items": [{"task": make.BOILER}]})["items"]
    roster = {"students": [{"external_id": "u", "name": "Тест", "cipher": "37"}]}
    enrolled = [reply.json() for reply in race(f"courses/{course}/students/", roster)]
    assert sum(one["created"] for one in enrolled) == 1
    address = f"assignments/{item['assignment_id']}/"
    seen = {"If-Match": send("GET", address).headers["ETag"]}  # Weak, since it came compressed.
    patched = at_once(6, lambda n: send("PATCH", address, json={"attempts": 10 + n}, headers=seen))
    assert sorted(reply.status_code for reply in patched) == [200] + [412] * 5
    path = f"students/{enrolled[0]['students'][0]['id']}/items/{item['id']}/submissions/"
    replies = race(path, {"answers": {"net_rate": "4"}}, headers={"Idempotency-Key": "k"})
    stored = Submission.objects.get()
    assert {(reply.status_code, reply.json()["id"]) for reply in replies} == {(202, stored.pk)}
    assert [reply.headers["Idempotent-Replayed"] for reply in replies].count("false") == 1


@POSTGRES
@pytest.mark.parametrize("ledger", [True, False], ids=["ledger", "control"])
def test_the_feed_skips_nothing_when_a_later_change_is_ready_first(site, ledger):
    """A slow transaction holds the first change, and a reader polls before and after it commits.

    The control numbers changes as a database sequence would, with no lock. Its second change
    commits first, and the same reader then misses the other.
    """
    item = make.make_item()
    course, seen, cursor = item.assignment.course, [], "0"
    slow, quick = (make.make_student(course, external_id=name) for name in ("slow", "quick"))
    send = caller_of(site, course)
    review.override_total(slow, item, 1, None, "On paper")

    def change(student, number):
        if ledger:
            review.override_total(student, item, 50, None, "On paper")
        else:
            where = {"course": course, "assignment": item.assignment, "enrolment": student}
            GradeChange.objects.create(sequence=number, cause="override", **where)

    def rival():
        change(quick, 3)
        connection.close()

    def poll():
        nonlocal cursor
        reply = send("GET", f"courses/{course.pk}/grade-changes/?cursor={cursor}").json()
        seen.extend(one["student_external_id"] for one in reply["results"])
        cursor = reply["cursor"]

    def blocked():
        with connection.cursor() as sql:
            sql.execute("SELECT count(*) FROM pg_locks WHERE NOT granted")
            return sql.fetchone()[0]

    if not ledger:
        Ledger.objects.update(sequence=3)
    poll()
    with ThreadPoolExecutor(1) as pool:
        with transaction.atomic():
            change(slow, 2)
            second = pool.submit(rival)
            wait_until(lambda: second.done() or blocked(), "the rival to commit or to wait")
            poll()
        second.result()
    poll()
    assert seen[1:] == (["slow", "quick"] if ledger else ["quick"])


@POSTGRES
def test_a_reader_among_many_writers_sees_every_change_once(site):
    """Transactions begin in one order and, held up for different times, commit in another."""
    item = make.make_item()
    course, began, committed, seen = item.assignment.course, [], [], []
    students, send = [make.make_student(course) for _ in range(6)], caller_of(site, course)

    def write(number):
        for points in range(1, 4):
            with transaction.atomic():
                connection.cursor().execute("SELECT txid_current()")
                began.append((students[number].pk, points))
                if number == 0:
                    wait_until(lambda: len(committed) >= 5, "later transactions to commit")
                review.override_total(students[number], item, points, None, "On paper")
                committed.append((students[number].pk, points))
                time.sleep(0.01 * number)
        connection.close()

    with ThreadPoolExecutor(1) as pool:
        writers, cursor = pool.submit(at_once, len(students), write), "0"
        while True:
            finished = writers.done()
            page = send("GET", f"courses/{course.pk}/grade-changes/?limit=4&cursor={cursor}").json()
            seen += [(one["student_id"], one["item_points"]) for one in page["results"]]
            cursor = page["cursor"]
            if finished and not page["next"]:
                break
        writers.result()
    assert seen == committed != began
    assert len(seen) == 18


@POSTGRES
def test_generated_requests_find_no_server_error_or_schema_mismatch(site, tmp_path):
    """API_EXAMPLES and API_SEED make a longer or another run."""
    token, secret = tokens.issue(make.make_user(may_teach=True), None, "LMS")
    item = make.make_item(make.make_course(token.owner), attempts=None)
    assignment, student = item.assignment, make.make_student(item.assignment.course, group="TE-21")
    token.courses.add(assignment.course)
    ids = {
        "course_id": assignment.course_id,
        "assignment_id": assignment.pk,
        "item_id": item.pk,
        "student_id": student.pk,
        "submission_id": make.submit_marked(student, item, net_rate=4.393).pk,
        "extension_id": extensions.extend(assignment, None, enrolment=student, extra_attempts=1).pk,
        "regrade_id": make.finish(regrading.start_regrade(assignment, None)).pk,
    }
    # Changes go to spare rows, or the student would soon be withdrawn and the assignment shut.
    spare = {
        "student_id": make.make_student(assignment.course).pk,
        "assignment_id": make.make_item(assignment.course).assignment_id,
        "course_id": make.make_course(token.owner).pk,
    }
    token.courses.add(spare["course_id"])
    config = {
        "parameters": {f"path.{name}": pk for name, pk in ids.items()},
        "operations": [
            {
                "include-operation-id": f"update_{name.removesuffix('_id')}",
                "parameters": {f"path.{name}": pk},
            }
            for name, pk in spare.items()
        ],
    }
    (tmp_path / "schemathesis.toml").write_text(tomli_w.dumps(config))
    examples = os.environ.get("API_EXAMPLES")
    done = subprocess.run(
        [
            *(sys.executable, "-m", "schemathesis.cli", "run", f"{site.url}{ROOT}schema/"),
            *("--header", f"Authorization: Bearer {secret}", "--no-color"),
            *("--header", "If-Match: *"),  # A made-up tag would stop a write before it was tried.
            *("--seed", os.environ.get("API_SEED", "1"), "--max-examples", examples or "3"),
            *("--phases", "examples,coverage,fuzzing" if examples else "examples,fuzzing"),
            # A body that fits the schema may still be refused, as one naming an unknown task is.
            *("--checks", "all", "--exclude-checks", "positive_data_acceptance"),
            *("--generation-database", "none", "--suppress-health-check", "all"),
        ],
        env=os.environ | DIRECT,
        cwd=tmp_path,
        capture_output=True,
        text=True,
    )
    print(done.stdout, done.stderr)
    assert done.returncode == 0
    assert "ERROR" not in site.log().partition("api:schema")[2]
    assert student.submissions.count() > 1  # The requests got past the token and the ids.
