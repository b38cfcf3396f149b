import zlib
from argparse import ArgumentParser
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

from django.core.exceptions import SuspiciousFileOperation
from django.core.management import BaseCommand, CommandError

from thermoweb.ops.backup.restore import restore_backup


class Command(BaseCommand):
    help = "Read a backup into an empty site, on SQLite or PostgreSQL."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("file", type=Path)

    def handle(self, *args: str, **options: Any) -> None:
        path = options["file"]
        try:
            restore_backup(path)
        except OSError as error:
            raise CommandError(f"Cannot restore {path}: {error.strerror or error}") from error
        except (BadZipFile, KeyError, SuspiciousFileOperation, ValueError, zlib.error) as error:
            raise CommandError(f"{path} is not a whole thermoweb backup: {error}") from error
        self.stdout.write(f"Restored {path}.")
