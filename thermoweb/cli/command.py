"""A command that calculates: in a chosen language, and as JSON or as a table."""

import json
from collections.abc import Mapping, Sequence
from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils import translation

from calc.errors import CalcError
from calc.task import Task
from calc.text import LANGUAGES, Text
from thermoweb.cli.tasks import find_task


class CalculatingCommand(BaseCommand):
    """Without ``--lang`` it speaks English, but reads every comma as a decimal mark."""

    requires_system_checks: Any = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--json", action="store_true", help="print one JSON object per line")
        parser.add_argument(
            "--lang",
            choices=LANGUAGES,
            help="language of the input and the output "
            "(default: English output, and a comma is always a decimal mark)",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        self.language, self.typed_in = options["lang"] or "en", options["lang"] or "uk"
        try:
            with translation.override(self.language):
                self.run(options)
        except CalcError as error:
            raise CommandError(self.say(error.text)) from error

    def run(self, options: Mapping[str, Any]) -> None:
        raise NotImplementedError

    def say(self, text: Text) -> str:
        return text.render(self.language)

    def task_named(self, options: Mapping[str, Any]) -> Task:
        """Prints all the warnings about a task's file, and stops with all its faults."""
        task, faults, warnings = find_task(options["task"], options["lang"])
        self.warn(warnings)
        self.stop_on(faults)
        return task

    def warn(self, texts: Sequence[Text]) -> None:
        for text in texts:
            self.stderr.write(f"thermoweb: {self._one_line(text)}")

    def stop_on(self, faults: Sequence[Text]) -> None:
        """Each gets a line on standard error. The last is printed by whoever catches it."""
        if faults:
            self.warn(faults[:-1])
            raise CommandError(self._one_line(faults[-1]))

    def _one_line(self, text: Text) -> str:
        return " ".join(self.say(text).splitlines())

    def write_json(self, line: Mapping[str, object]) -> None:
        self.stdout.write(json.dumps(line, ensure_ascii=False, allow_nan=False))

    def write_table(
        self, header: Sequence[Text], rows: Sequence[Sequence[str]], numeric: int
    ) -> None:
        """Aligned columns, of which the ``numeric`` one is set to the right."""
        lines = [[self.say(heading) for heading in header], *rows]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        for line in lines:
            cells = (
                cell.rjust(width) if index == numeric else cell.ljust(width)
                for index, (cell, width) in enumerate(zip(line, widths, strict=True))
            )
            self.stdout.write("  ".join(cells).rstrip())
