from typing import Any

from django.core.management import BaseCommand

from thermoweb.ops import processes


class Command(BaseCommand):
    help = "Run the scheduler alone. It queues the periodic tasks; a site needs one."

    def handle(self, *args: str, **options: Any) -> None:
        processes.run_scheduler()
