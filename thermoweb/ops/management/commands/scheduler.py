from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from thermoweb.ops import processes
from thermoweb.ops.management.options import add_life_option


class Command(BaseCommand):
    help = "Run the scheduler alone. It queues the periodic tasks; a site needs one."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_life_option(parser)

    def handle(self, *args: str, **options: Any) -> None:
        if options["alive_file"]:
            processes.report_life(options["alive_file"])
        processes.run_scheduler()
