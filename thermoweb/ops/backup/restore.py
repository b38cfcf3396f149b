"""Reading a backup into an empty site."""

import json
import logging
import os
from pathlib import Path
from zipfile import ZipFile

from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor

from thermoweb.accounts.models import User
from thermoweb.courses.models import Sheet
from thermoweb.courses.rules import sheets
from thermoweb.ops.backup import tables
from thermoweb.ops.backup.write import FORMAT

logger = logging.getLogger(__name__)


def restore_backup(path: Path) -> None:
    with ZipFile(path) as archive:
        manifest = json.loads(archive.read("manifest.json"))
        migrations = [(app, name) for app, name in manifest["migrations"]]
        _check(manifest["format"], migrations)
        if damaged := archive.testzip():
            raise CommandError(f"{path} is damaged, at {damaged}")
        _migrate_to(migrations)
        # The tables come last and all at once, so a restore that fails can simply be run again.
        _restore_files(archive)
        _restore_tables(archive, migrations)
        _restore_key(manifest["secret_key"])
        call_command("migrate", interactive=False, verbosity=0)
        _render_missing_sheets(set(archive.namelist()))


def _check(format_: int, migrations: tables.Migrations) -> None:
    known = MigrationExecutor(connection).loader.graph.nodes
    if format_ != FORMAT or not set(migrations) <= set(known):
        raise CommandError("That backup was made by a newer thermoweb. Upgrade this one first.")
    if User._meta.db_table in connection.introspection.table_names() and User.objects.exists():
        raise CommandError(
            "This site already has accounts. Restore into an empty data folder or database."
        )


def _migrate_to(migrations: tables.Migrations) -> None:
    present = tables.applied_migrations()
    if not set(present) <= set(migrations):
        ours = [model._meta.db_table for model in tables.models_at(present).values()]
        with connection.schema_editor() as editor:
            for table in [*ours, "django_migrations"]:
                editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})
    executor = MigrationExecutor(connection)
    graph = executor.loader.graph
    latest = [
        k for k in migrations if not any(c.key in migrations for c in graph.node_map[k].children)
    ]
    executor.migrate([key for key in latest if key not in executor.loader.applied_migrations])


def _restore_files(archive: ZipFile) -> None:
    for member in archive.namelist():
        if member.startswith("files/") and not member.endswith("/"):
            name = member.removeprefix("files/")
            if not default_storage.exists(name) or (
                default_storage.size(name) != archive.getinfo(member).file_size
            ):
                default_storage.delete(name)
                with archive.open(member) as content:
                    default_storage.save(name, File(content))


def _restore_tables(archive: ZipFile, migrations: tables.Migrations) -> None:
    models = tables.models_at(migrations)
    names = [model._meta.db_table for model in models.values()]
    with transaction.atomic(), connection.cursor() as cursor:
        connection.ops.execute_sql_flush(connection.ops.sql_flush(no_style(), names))
        for label, model in models.items():
            with archive.open(f"tables/{label}.jsonl") as lines:
                tables.load(model, lines)
        for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
            cursor.execute(statement)


def _restore_key(key: str) -> None:
    if not os.environ.get("THERMOWEB_SECRET_KEY"):
        (settings.DATA_DIR / "secret-key").write_text(key)
    elif key != settings.SECRET_KEY:
        logger.warning(
            "THERMOWEB_SECRET_KEY is not the key in the backup's manifest.json, "
            "so everyone will have to log in again."
        )


def _render_missing_sheets(members: set[str]) -> None:
    ready = Sheet.objects.filter(status=Sheet.Status.READY).values_list("pk", "file")
    for pk in [pk for pk, name in ready.iterator() if f"files/{name}" not in members]:
        sheets.refresh([pk])
