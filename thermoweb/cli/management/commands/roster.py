"""Shows how a group list would be read."""

import json
from typing import Any

from django.core.management.base import BaseCommand, CommandError, CommandParser

from thermoweb.rosters import Person, read_roster
from thermoweb.rosters.reading import find_repeats
from thermoweb.tabular import read_sheets
from thermoweb.tabular.reader import file_bytes

_FAULTS_SHOWN = 10


class Command(BaseCommand):
    help = "Print the students in a group list, as an import would read them. Needs no database."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("file", help="XLSX, XLS, ODS or CSV")
        parser.add_argument("--json", action="store_true", help="one JSON object per student")
        parser.add_argument("--group", default="", help="for students whose row names no group")
        parser.add_argument(
            "--given-name-first",
            action="store_true",
            help="a single column of names has the given name before the surname",
        )

    def handle(self, *args: Any, **options: Any) -> None:
        sheets = read_sheets(file_bytes(options["file"]))
        roster = read_roster(
            sheets, group=options["group"], given_first=options["given_name_first"]
        )
        _refuse_faults(roster.people)
        summaries = [person.summary() for person in roster.people]
        if options["json"]:
            lines = [json.dumps(summary, ensure_ascii=False) for summary in summaries]
        else:
            lines = _aligned([list(summaries[0]), *(list(one.values()) for one in summaries)])
            lines += [f"Row {place} names no student: {text}" for place, text in roster.skipped]
        self.stdout.write("\n".join(lines))


def _refuse_faults(people: list[Person]) -> None:
    repeats = find_repeats(people)
    faults = [
        f"Row {person.place}: {fault}"
        for person in people
        for fault in filter(None, [*person.faults, repeats.get(person.place)])
    ]
    if more := faults[_FAULTS_SHOWN:]:
        faults[_FAULTS_SHOWN:] = [f"And {len(more)} more."]
    if faults:
        raise CommandError(" ".join(faults))


def _aligned(rows: list[list[str | None]]) -> list[str]:
    cells = [[cell or "-" for cell in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]
