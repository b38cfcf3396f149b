from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from thermoweb.celery import QUEUES
from thermoweb.ops import processes
from thermoweb.ops.management.options import add_life_option, count


class Command(BaseCommand):
    help = "Run a Celery worker alone, on the named queues."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("queues", nargs="+", choices=QUEUES)
        parser.add_argument("--processes", type=count, default=1, help="tasks run at once")
        add_life_option(parser)

    def handle(self, *args: str, **options: Any) -> None:
        processes.preload()
        if options["alive_file"]:
            processes.report_life(options["alive_file"])
        processes.run_worker(options["queues"], options["processes"])
