"""Finds the task that a command's TASK argument names."""

from pathlib import Path

from calc import catalog
from calc.errors import CalcError, InputError
from calc.task import Task
from calc.text import Text


def resolve_task(name: str) -> Task:
    """A built-in task by its slug, or the task in a file.

    Raises ``InputError``, with a suggestion or the place at fault, if there is none.
    """
    slug = name.strip()
    is_path = any(sign in name for sign in "./\\") or Path(name[:200]).is_file()
    if slug in catalog.slugs() or not is_path:
        return catalog.get(slug)
    try:
        return _read(name)
    except CalcError as error:
        raise InputError(Text("{file}: {why}").format(file=name, why=error.text)) from None


def _read(path: str) -> Task:
    # Imported here, so that a built-in task doesn't wait for them.
    from calc.authoring import load_task
    from thermoweb.tabular.task_files import source_at

    return load_task(source_at(path))
