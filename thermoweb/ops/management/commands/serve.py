from argparse import ArgumentParser
from functools import partial
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, call_command

from thermoweb.celery import JOBS, MARKING, SHEETS
from thermoweb.ops import processes
from thermoweb.ops.management.options import add_web_options
from thermoweb.ops.supervisor import supervise

_WEB_NICENESS = 4


class Command(BaseCommand):
    help = "Migrate, then run the web server, the workers and the scheduler until Ctrl-C."
    requires_system_checks = []

    def add_arguments(self, parser: ArgumentParser) -> None:
        add_web_options(parser)

    def handle(self, *args: str, **options: Any) -> None:
        listener = processes.listen(options["host"], options["port"])
        processes.preload()
        call_command("migrate", interactive=False, verbosity=0)
        address = f"thermoweb is at {processes.address(listener)}"
        greeting = [address, *self.prepare(), "Ctrl-C stops it."]
        web = options["processes"]
        half = max(1, web // 2)
        # Marking comes first, or pages asking for verdicts would slow down what they wait for.
        web_niceness = min(_WEB_NICENESS, settings.BACKGROUND_NICENESS)
        jobs = {
            "web": partial(processes.run_web, listener, web, web_niceness),
            MARKING: partial(processes.run_worker, [MARKING], half),
            SHEETS: partial(processes.run_background_worker, SHEETS, half, web),
            JOBS: partial(processes.run_background_worker, JOBS, 2, web),
            "scheduler": partial(processes.run_scheduler),
        }
        supervise(jobs, started=lambda: print("\n".join(greeting), flush=True))

    def prepare(self) -> list[str]:
        """Runs once the database is ready. Returns lines to print under the address."""
        return []
