from collections.abc import Mapping
from typing import Any

from calc import catalog
from calc.text import phrase
from thermoweb.cli.command import CalculatingCommand


class Command(CalculatingCommand):
    help = "List the built-in tasks."

    def run(self, options: Mapping[str, Any]) -> None:
        tasks = [(task.slug, self.say(task.title), len(task.variants)) for task in catalog.tasks()]
        if options["json"]:
            for slug, title, count in tasks:
                self.write_json({"task": slug, "title": title, "variants": count})
        else:
            rows = [(slug, str(count), title) for slug, title, count in tasks]
            self.write_table((phrase("Task"), phrase("Variants"), phrase("Title")), rows, numeric=1)
