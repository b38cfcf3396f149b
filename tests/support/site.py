"""A real site: ``thermoweb serve`` with its web server, workers and scheduler."""

import os
import re
import subprocess
import sys
import uuid
from contextlib import contextmanager
from pathlib import Path
from unittest import mock

import requests
from django.conf import settings
from django.contrib.contenttypes.models import ContentType
from django.db import connections
from django.test import Client, override_settings
from kombu import Connection

from tests.support.process import Process
from tests.support.servers import Redis
from thermoweb.celery import app
from thermoweb.ops.broker import Transport
from thermoweb.settings import environment

ROOT = Path(__file__).resolve().parents[2]
THERMOWEB = [sys.executable, "-m", "thermoweb"]


def clean_environment(**extra):
    """This process's environment, less whatever would point at another site or checkout."""
    ours = ("THERMOWEB_", "DATABASE_URL", "REDIS_URL", "DJANGO_", "CELERY_", "PYTHONPATH")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    return kept | {name: str(value) for name, value in extra.items()}


class Site:
    """On SQLite and the filesystem broker; given a PostgreSQL server, on that and its own Redis."""

    def __init__(self, folder, postgres=None, **env):
        self.folder, self.data, self.postgres = folder, folder / "data", postgres
        self.data.mkdir(parents=True)
        self.process = self.url = None
        self.redis = Redis(folder) if postgres else None
        defaults = {
            "PYTHONPATH": ROOT,
            "DJANGO_SETTINGS_MODULE": "tests.support.served",
            "THERMOWEB_DATA": self.data,
            "THERMOWEB_SECRET_KEY": settings.SECRET_KEY,
            "THERMOWEB_LOG_ACTIVITY": 1,
        }
        if postgres:
            defaults |= {"DATABASE_URL": postgres.new_database(), "REDIS_URL": self.redis.url}
        self.env = clean_environment(**defaults | env)

    def start(self, *arguments):
        command = [*THERMOWEB, *(arguments or ["serve"]), "--port", 0]
        self.process = Process(command, self.folder / "site.log", env=self.env, cwd=self.folder)
        self.process.wait_for("Ctrl-C")
        self.url = re.search(r"is at (http://[^/]+)/", self.log())[1]
        return self

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for running in filter(None, [self.process, self.redis]):
            running.stop()

    def log(self):
        return self.process.output()

    def pid(self, name):
        """The process that now runs ``web``, ``scheduler`` or a queue."""
        return int(re.findall(rf"Started {name} as process (\d+)", self.log())[-1])

    def run(self, *arguments):
        """Run a ``thermoweb`` command on this site's data."""
        command = [*THERMOWEB, *map(str, arguments)]
        return subprocess.run(
            command, env=self.env, cwd=self.folder, capture_output=True, text=True
        )

    def send(self, job, ids):
        """Put a message for each id straight into the site's broker."""
        options = {"folder": str(self.data / "broker")}
        embedded = Connection(transport=Transport, transport_options=options)
        with Connection(self.redis.url) if self.redis else embedded as broker:
            for pk in ids:
                message = app.amqp.create_task_message(str(uuid.uuid4()), job.name, (pk,), {})
                app.amqp.send_task_message(broker.Producer(), job.name, message, queue=job.queue)

    @contextmanager
    def attached(self):
        """Point this process's models, cache and file storage at the site's."""
        with mock.patch.dict(os.environ, self.env, clear=True):
            database, files = environment.database(self.data), environment.file_storage(self.data)
        before = connections["default"], connections.settings["default"]
        connections.settings["default"] = connections.configure_settings({"default": database})[
            "default"
        ]
        connections["default"] = connections.create_connection("default")
        ContentType.objects.clear_cache()
        try:
            with override_settings(STORAGES=settings.STORAGES | {"default": files}):
                yield self
        finally:
            connections["default"].close()
            connections["default"], connections.settings["default"] = before
            ContentType.objects.clear_cache()

    def cookies(self, user):
        client = Client()
        client.force_login(user)
        name = settings.SESSION_COOKIE_NAME
        return {name: client.cookies[name].value, settings.CSRF_COOKIE_NAME: "t" * 32}

    def log_in(self, page, user):
        """Log a browser page in, without the form."""
        cookies = self.cookies(user).items()
        page.context.add_cookies([{"name": n, "value": v, "url": self.url} for n, v in cookies])

    def http(self, user=None):
        """A ``requests`` session, logged in and able to post if a user is given."""
        session = requests.Session()
        session.trust_env = False
        if user:
            session.cookies.update(self.cookies(user))
            session.headers["X-CSRFToken"] = session.cookies[settings.CSRF_COOKIE_NAME]
        return session
