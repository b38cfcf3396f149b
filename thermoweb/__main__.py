"""The ``thermoweb`` command: Django's management commands, ours among them."""

import io
import os
import sys
from difflib import get_close_matches
from importlib import import_module, metadata
from typing import NoReturn

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import (
    BaseCommand,
    CommandError,
    execute_from_command_line,
    get_commands,
)
from django.db import DatabaseError

from calc.errors import CalcError
from thermoweb.paths import PACKAGE

# These run without a site: no app is loaded, no database opened and no data folder made.
_STANDALONE = {"mark", "roster", "solve", "tasks"}


def main() -> None:
    _write_utf8()
    name = sys.argv[1] if len(sys.argv) > 1 else "help"
    settings = "standalone" if name in _STANDALONE else "site"
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", f"thermoweb.settings.{settings}")
    try:
        _run(name, sys.argv[2:])
        sys.stdout.flush()
    except BrokenPipeError:  # Whoever read our output, such as `head`, has had enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    except KeyboardInterrupt:
        sys.exit(130)
    except (CalcError, CommandError, DatabaseError, ImproperlyConfigured) as error:
        if "--traceback" in sys.argv:
            raise
        _refuse(error)


def _run(name: str, arguments: list[str]) -> None:
    if name == "--version":
        print(_version())
        return
    django.setup()  # Here, because Django's own entry point would bury an error in the settings.
    command = _our_command(name)
    if command is not None:
        # Django would print the whole usage for a bad option; this way it raises CommandError.
        options = vars(command.create_parser("thermoweb", name).parse_args(arguments))
        command.execute(*options.pop("args", ()), **options)
    elif name in {*get_commands(), "help", "--help", "-h", "version"}:
        execute_from_command_line(["thermoweb", *sys.argv[1:]])
    else:
        near = "".join(f" Did you mean {n}?" for n in get_close_matches(name, get_commands(), 1))
        raise CommandError(f"There is no command {name!r}.{near} `thermoweb help` lists them.")


def _version() -> str:
    try:
        return metadata.version("thermoweb")
    except metadata.PackageNotFoundError:
        return "not installed: running from a checkout"


def _our_command(name: str) -> BaseCommand | None:
    for path in PACKAGE.glob("*/management/commands/*.py"):
        if path.stem == name and not name.startswith("_"):
            module = import_module(f"thermoweb.{path.parents[2].name}.management.commands.{name}")
            command: BaseCommand = module.Command()
            if name in _STANDALONE:
                command.requires_system_checks = []
            return command
    return None


def _write_utf8() -> None:
    """Titles and units are not ASCII, whatever the locale of a pipe may say."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")


def _refuse(error: Exception) -> NoReturn:
    message = " ".join(str(error).removeprefix("Error: ").splitlines())
    print(f"thermoweb: {message}", file=sys.stderr)
    sys.exit(getattr(error, "returncode", 1))


if __name__ == "__main__":
    main()
