from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.core.management import BaseCommand, CommandError

from thermoweb.ops.backup.tables import applied_migrations
from thermoweb.ops.backup.write import write_backup


class Command(BaseCommand):
    help = "Write the database and the stored files to one ZIP file. The site may be running."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: str, **options: Any) -> None:
        path = options["file"]
        if path.exists():
            raise CommandError(f"{path} exists already. Choose another name.")
        if not applied_migrations():
            raise CommandError("There is no site here. Check THERMOWEB_DATA and DATABASE_URL.")
        try:
            write_backup(path)
        except OSError as error:
            raise CommandError(f"Cannot write {path}: {error.strerror or error}") from error
        self.stdout.write(f"Wrote {path} ({path.stat().st_size / 2**20:.1f} MB).")
