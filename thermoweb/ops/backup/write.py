"""Making a backup, while the site goes on working."""

import json
import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from django.conf import settings
from django.core.files.storage import default_storage
from django.db import connection
from django.utils import timezone

from thermoweb.ops.backup import tables

FORMAT = 1


def write_backup(path: Path) -> None:
    """The file appears whole or not at all, and only its owner may read it."""
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".thermoweb-") as folder:
        draft = Path(folder, path.name)
        draft.touch(mode=0o600)
        with draft.open("wb") as file:
            with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=3) as archive:
                _write_tables(archive)
                for name in stored_files():
                    _write_file(archive, name)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)


@contextmanager
def _snapshot() -> Iterator[None]:
    """One moment's view of all tables. On SQLite, ``atomic`` would keep every writer waiting."""
    strict = " ISOLATION LEVEL REPEATABLE READ" if connection.vendor == "postgresql" else ""
    with connection.cursor() as cursor:
        cursor.execute("BEGIN" + strict)
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _write_tables(archive: ZipFile) -> None:
    with _snapshot():
        migrations = tables.applied_migrations()
        for label, model in tables.models_at(migrations).items():
            with archive.open(f"tables/{label}.jsonl", "w", force_zip64=True) as member:
                member.writelines(tables.dump(model))
    manifest = {
        "format": FORMAT,
        "made_at": timezone.now().isoformat(),
        "migrations": migrations,
        "secret_key": settings.SECRET_KEY,
    }
    archive.writestr("manifest.json", json.dumps(manifest))


def stored_files(folder: str = "") -> Iterator[str]:
    try:
        folders, files = default_storage.listdir(folder)
    except FileNotFoundError:
        return
    yield from (folder + name for name in files)
    for name in folders:
        yield from stored_files(f"{folder}{name}/")


def _write_file(archive: ZipFile, name: str) -> None:
    with (
        suppress(FileNotFoundError),  # A sheet replaced just now. Restoring renders it again.
        default_storage.open(name) as source,
        archive.open(f"files/{name}", "w", force_zip64=True) as member,
    ):
        shutil.copyfileobj(source, member)
