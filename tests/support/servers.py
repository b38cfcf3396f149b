"""PostgreSQL and Redis servers of our own, so that a test may break them."""

import os
import pwd
import shutil
import signal
import subprocess
import tempfile
import uuid
from pathlib import Path

import psycopg

from tests.support.process import Process, free_port
from tools.system import postgres_folder


def missing_servers():
    found = {"PostgreSQL": postgres_folder(), "Redis": shutil.which("redis-server")}
    return [name for name, path in found.items() if not path]


class Postgres:
    def __init__(self, durable=False):
        self.folder = Path(tempfile.mkdtemp(prefix="thermoweb-postgres-"))
        self.port = free_port()
        self._durable = durable
        self._options = {"cwd": self.folder}
        if os.geteuid() == 0:  # PostgreSQL will not run as root.
            nobody = pwd.getpwnam("nobody")
            os.chown(self.folder, nobody.pw_uid, nobody.pw_gid)
            self._options |= {"user": nobody.pw_uid, "group": nobody.pw_gid}
        arguments = "-D data -U thermoweb --auth=trust --encoding=UTF8 --no-locale --no-sync"
        initdb = [postgres_folder() / "initdb", *arguments.split()]
        subprocess.run(initdb, check=True, capture_output=True, **self._options)
        self.start()

    def start(self):
        command = [postgres_folder() / "postgres", "-D", "data", "-h", "127.0.0.1", "-k", ""]
        command += ["-p", self.port, *([] if self._durable else ["-F"])]
        self.process = Process(command, self.folder / "log", **self._options)
        self.process.wait_for("ready to accept connections")

    def stop(self):
        self.process.stop(signal.SIGINT)

    def close(self):
        self.stop()
        shutil.rmtree(self.folder)

    def url(self, database="postgres"):
        return f"postgresql://thermoweb@127.0.0.1:{self.port}/{database}"

    def new_database(self):
        name = f"site_{uuid.uuid4().hex}"
        with psycopg.connect(self.url(), autocommit=True) as connection:
            connection.execute(f"CREATE DATABASE {name}")
        return self.url(name)


class Redis:
    """It keeps nothing on disk, so it always starts empty."""

    def __init__(self, folder):
        self.folder, self.port = folder, free_port()
        self.url = f"redis://127.0.0.1:{self.port}/0"
        self.start()

    def start(self):
        command = ["redis-server", "--bind", "127.0.0.1", "--port", self.port, "--save", ""]
        self.process = Process(command, self.folder / "redis.log", cwd=self.folder)
        self.process.wait_for("Ready to accept connections")

    def stop(self):
        self.process.stop(signal.SIGKILL)
