"""What a release stored opens whole, after an upgrade in place or from a backup."""

import hashlib
import html
import json
import re
import shutil
import sqlite3
from contextlib import closing
from unittest import mock
from zipfile import ZipFile

import psycopg
import pytest
from django.contrib.auth import get_user
from django.test import Client, override_settings

from calc.authoring import load_task
from calc.problem import Problem
from tests.release.files import RECORDED, read, read_text, releases
from tests.support.forms import words
from tests.support.process import Process, wait_until
from tests.support.site import THERMOWEB, Site
from tests.thermoweb.lti.connecting import details, install, tool_key
from tests.thermoweb.lti.lms import Lms
from tests.thermoweb.lti.visitor import Visitor
from thermoweb.celery import app
from thermoweb.lti.models import Platform

# Our own wording may improve, and a sheet may wait to be rendered again.
MAY_CHANGE = {"label", "note", "hint", "apparent", "sheet_status"}


class OldSite:
    """A recorded site, brought to today's code by the ``command``."""

    def __init__(self, site, release, command):
        self.site, self.command, self.record = site, command, RECORDED / release
        self.expected = read(release, "site.json")
        if command == "migrate":
            self._lay_out()
        done = site.run(command, *([self.record / "backup.zip"] if command == "restore" else []))
        assert done.returncode == 0, done.stderr

    def _lay_out(self):
        """The database and the data folder as the release left them."""
        data = self.site.data
        if self.site.postgres:
            with psycopg.connect(self.site.env["DATABASE_URL"]) as database:
                database.execute(read_text(self.record / "postgresql.sql.gz"))
        else:
            with closing(sqlite3.connect(data / "thermoweb.sqlite3")) as database:
                database.executescript(read_text(self.record / "sqlite.sql.gz"))
        with ZipFile(self.record / "backup.zip") as backup:
            backup.extractall(data, [name for name in backup.namelist() if name[:6] == "files/"])
            (data / "secret-key").write_text(json.loads(backup.read("manifest.json"))["secret_key"])
        shutil.copytree(self.record / "broker", data / "broker")

    def get(self, login, address):
        """As someone who logged in before the upgrade."""
        client = Client()
        client.cookies.load(self.expected["sessions"][login])
        response = client.get(address)
        assert response.status_code == 200, f"{address}, as {login}"
        return response

    def api(self, address):
        headers = {"authorization": f"Bearer {self.expected['token']}", "host": "localhost"}
        response = Client().get(address, headers=headers)
        assert response.status_code == 200, address
        return response.json()


@pytest.fixture(
    scope="module",
    params=[
        (release, command, database)
        for release in releases()
        for command in ("migrate", "restore")
        for database in ("sqlite", "postgresql")
    ],
    ids="-".join,
)
def old(request, tmp_path_factory, django_db_blocker):
    release, command, database = request.param
    server = request.getfixturevalue("postgres") if database == "postgresql" else None
    app.loader.import_default_modules()
    with Site(
        tmp_path_factory.mktemp("old"), server, REDIS_URL="", THERMOWEB_SECRET_KEY=""
    ) as site:
        upgraded = OldSite(site, release, command)
        with (
            django_db_blocker.unblock(),
            site.attached(),
            override_settings(SECRET_KEY=(site.data / "secret-key").read_text()),
            mock.patch.object(app.tasks["thermoweb.sheets.tasks.render_sheet"], "run"),  # Slow.
        ):
            yield upgraded


def differences(before, now, place):
    """Where a reply has lost or changed something. It may gain fields."""
    if isinstance(before, dict) and isinstance(now, dict):
        for key in before.keys() - MAY_CHANGE:
            yield from differences(before[key], now.get(key, "missing"), f"{place} {key}")
    elif isinstance(before, list) and isinstance(now, list) and len(before) == len(now):
        for number, pair in enumerate(zip(*map(_by_key, (before, now)), strict=True)):
            yield from differences(*pair, f"{place} {number}")
    elif now != (pytest.approx(before) if isinstance(before, float) else before):
        yield f"{place}: {before!r} has become {now!r}"


def _by_key(rows):
    """A task's stored copy lists its choices before its steps."""
    return sorted(rows, key=lambda row: str(row.get("key")) if isinstance(row, dict) else "")


def test_the_token_gets_the_same_grades_and_then_queued_work_is_marked(old):
    """An upgrade finds the message in the broker. A backup has none, so the sweep sends it."""
    for address, before in old.expected["replies"].items():
        assert not list(differences(before, old.api(address), address))

    def is_done():
        return old.api(old.expected["queued"])["status"] != "pending"

    assert not is_done()
    if old.command == "migrate":
        site = old.site
        worker = Process([*THERMOWEB, "worker", "marking"], site.folder / "log", env=site.env)
        try:
            wait_until(is_done, "the queued message to be taken", pause=0.3)
        finally:
            worker.stop()
    else:
        app.tasks["thermoweb.courses.tasks.sweep"]()
    assert old.api(old.expected["queued"])["points"] == 100


def test_pages_show_the_same_work_in_the_same_sessions(old):
    for login, address, wanted in old.expected["pages"]:
        response = old.get(login, address)
        typed = html.unescape(" ".join(re.findall(r'<input[^>]* value="([^"]*)', response.text)))
        shown = f"{words(response)} {typed}"
        assert not [word for word in wanted if not re.search(rf"(?<!\d){word}(?!\d)", shown)], (
            address
        )


def test_the_scan_the_sheet_and_the_task_file_are_the_same_bytes(old):
    for login, address, digest in old.expected["files"]:
        assert hashlib.sha256(old.get(login, address).getvalue()).hexdigest() == digest, address


def test_passwords_still_log_in(old):
    for login in old.expected["sessions"]:
        client = Client()
        client.post("/accounts/login/", {"username": login, "password": old.expected["password"]})
        assert get_user(client).username == login


def test_the_lms_link_leads_the_same_student_to_the_same_assignment(old):
    link = old.expected["link"]
    tool_key()
    with Lms("moodle") as lms:
        lms.issuer, lms.client_id, lms.context = link["issuer"], link["client_id"], link["context"]
        Platform.objects.update(**details(lms))  # The recorded addresses lead nowhere.
        install(lms)
        assert lms.add_activity() == link["activity"]
        visitor = Visitor(lms).open(lms.add_user(link["sub"], "Інше", "Ім’я"), link["activity"])
    assert visitor.user.username == link["login"]
    assert link["shows"] in visitor.text


@pytest.mark.parametrize("release", releases())
def test_stored_copies_of_built_in_tasks_give_the_same_solutions(release):
    copies = read(release, "built-in-tasks.json.gz")
    assert copies
    for slug, copy in copies.items():
        solution = Problem.of(load_task(copy["source"]), copy["variant"]).solve()
        assert solution == pytest.approx(copy["solution"]), slug
