"""The built-in tasks: one file each, in a folder for each source."""

import importlib
import pkgutil
from dataclasses import dataclass
from functools import cache

from calc.errors import InputError
from calc.task import Task, unknown_name
from calc.text import Text, _


@dataclass(frozen=True)
class Template:
    """A ready-made course: the tasks of one source. ``one_assignment`` sets them all together."""

    slug: str
    title: Text
    one_assignment: bool = False

    @property
    def task_slugs(self) -> list[str]:
        """The folder's tasks: first those that its ``ORDER`` names, then any others."""
        package = importlib.import_module(f"{__name__}.{self.slug}")
        found = [module.name for module in pkgutil.iter_modules(package.__path__)]
        names = dict.fromkeys([name for name in (*package.ORDER, *found) if name in found])
        return [f"{self.slug}-{name.replace('_', '-')}" for name in names if name[0] != "_"]

    @property
    def tasks(self) -> list[Task]:
        return [get(slug) for slug in self.task_slugs]


TEMPLATES = (
    Template("rail", _("Fuel and energy norms on the railway"), one_assignment=True),
    Template("saving", _("Energy-saving calculations")),
    Template("supply", _("Heat supply in agriculture")),
    Template("soil", _("Buried pipes and soil moisture")),
)


def slugs() -> list[str]:
    return [slug for template in TEMPLATES for slug in template.task_slugs]


def tasks() -> list[Task]:
    return [get(slug) for slug in slugs()]


@cache
def get(slug: str) -> Task:
    """The task in ``rail/boiler_fuel.py`` has the slug ``rail-boiler-fuel``."""
    if slug not in slugs():
        raise InputError(unknown_name(slug, slugs()))
    group, _dash, name = slug.partition("-")
    task: Task = importlib.import_module(f"{__name__}.{group}.{name.replace('-', '_')}").task
    return task
