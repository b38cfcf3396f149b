"""Record a release: ``python -m tests.release.record COMMIT``. See docs/compatibility.md.

The commit is unpacked into a temporary folder, and its own code makes everything that is kept.
"""

import argparse
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from tests.release.files import RECORDED, write, write_text
from tests.support.servers import Postgres
from tools.system import postgres_folder

SECRET_KEY = "placeholder-key-of-a-recorded-site"


def write_surface(folder):
    """Runs in the release's code."""
    from tests.release import python_names, surface

    for name, part in {**surface.PARTS, "python": python_names.public_names}.items():
        write(Path(folder, "surface", f"{name}.json"), part())


def _git(*arguments):
    return subprocess.check_output(["git", *arguments], cwd=RECORDED.parents[2])


class Checkout:
    """A commit's code, with this package copied into it, and a data folder of its own."""

    def __init__(self, commit, folder):
        self.folder, self.data = folder, folder / ".data"
        subprocess.run(["tar", "-x", "-C", folder], input=_git("archive", commit), check=True)
        shutil.copytree(RECORDED.parent, folder / "tests" / "release", dirs_exist_ok=True)
        self.run("-m", "tools.translations", "compile")

    def run(self, *arguments, **settings):
        ours = ("THERMOWEB_", "DATABASE_URL", "REDIS_URL", "PYTHONPATH")
        kept = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
        settings |= {
            "DJANGO_SETTINGS_MODULE": "tests.support.served",
            "THERMOWEB_DATA": str(self.data),
            "THERMOWEB_SECRET_KEY": SECRET_KEY,
        }
        command = [sys.executable, *arguments]
        subprocess.run(command, cwd=self.folder, env=kept | settings, check=True)

    def call(self, module, function, output):
        imports = f"import django, sys; django.setup(); from tests.release import {module}"
        self.run("-c", f"{imports}; {module}.{function}(sys.argv[1])", output)

    def sqlite_dump(self):
        with closing(sqlite3.connect(self.data / "thermoweb.sqlite3")) as database:
            return "\n".join(database.iterdump())

    def postgresql_dump(self, backup):
        """The same site, moved there by the release. Plain SQL, which any version runs."""
        with closing(Postgres()) as server:
            url = server.new_database()
            self.run("-m", "thermoweb", "restore", backup, DATABASE_URL=url)
            command = [postgres_folder() / "pg_dump", "--inserts", "--no-owner", url]
            lines = subprocess.check_output(command).decode().split("\n")
        for_this_version = ("SET ", "-- Dumped", "\\restrict", "\\unrestrict")
        return "\n".join(line for line in lines if not line.startswith(for_this_version))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit")
    commit = _git("rev-parse", "--short=7", parser.parse_args().commit).decode().strip()
    with tempfile.TemporaryDirectory() as temporary:
        code, output = Checkout(commit, Path(temporary)), Path(temporary, ".record")
        code.call("record", "write_surface", output)
        code.call("sample_site", "write_tasks", output)
        code.call("sample_site", "write_site", output)
        write_text(output / "sqlite.sql.gz", code.sqlite_dump())
        write_text(output / "postgresql.sql.gz", code.postgresql_dump(output / "backup.zip"))
        shutil.rmtree(RECORDED / commit, ignore_errors=True)
        shutil.copytree(output, RECORDED / commit, copy_function=shutil.copyfile)
    print(f"Recorded tests/release/recorded/{commit}")


if __name__ == "__main__":
    main()
