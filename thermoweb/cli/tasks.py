"""Finds the task that a command's TASK argument names."""

from pathlib import Path
from typing import NamedTuple

from calc import catalog
from calc.errors import CalcError, InputError
from calc.task import Task
from calc.text import Text, phrase


class FoundTask(NamedTuple):
    """``task`` is fit for use only if there are no ``faults``."""

    task: Task
    faults: list[Text]
    warnings: list[Text]


def find_task(name: str, language: str | None) -> FoundTask:
    """A built-in task by its slug, or the task in a file whose author writes in ``language``.

    Raises ``InputError``, with a suggestion or the place at fault, if there is neither.
    """
    slug = name.strip()
    is_path = any(sign in name for sign in "./\\") or Path(name[:200]).is_file()
    if slug in catalog.slugs() or not is_path:
        return FoundTask(catalog.get(slug), [], [])
    return _read(name, language)


def in_file(path: str, why: Text) -> Text:
    return Text("{file}: {why}").format(file=path, why=why)


def _read(path: str, language: str | None) -> FoundTask:
    # Imported here, so that a built-in task doesn't wait for them.
    from calc.authoring import check_task
    from thermoweb.tabular.task_files import source_at

    try:
        task, faults, warnings = check_task(source_at(path), language)
    except CalcError as error:
        raise InputError(in_file(path, error.text)) from None
    return FoundTask(
        task,
        [in_file(path, fault.located) for fault in faults],
        [in_file(path, phrase("Warning: {why}").format(why=each.located)) for each in warnings],
    )
