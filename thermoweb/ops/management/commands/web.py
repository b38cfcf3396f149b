from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from thermoweb.ops import processes
from thermoweb.ops.management.options import add_web_options


class Command(BaseCommand):
    help = "Run the web server alone."

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_web_options(parser)

    def handle(self, *args: str, **options: Any) -> None:
        listener = processes.listen(options["host"], options["port"])
        processes.preload()
        print(f"The web server is at {processes.address(listener)}. Ctrl-C stops it.", flush=True)
        processes.run_web(listener, options["processes"])
