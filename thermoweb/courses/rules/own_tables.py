"""A course's own variant table, read for a version of the task that has other units.

The table serves every assignment with the task, and those may be on different versions. So it is
stored in the units of the version that it was typed for, and converted as it is read.
"""

from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from django.utils.translation import gettext as _

from calc.quantities import Givens, Quantity
from calc.units import convert, dimension
from calc.units.labels import unit_text
from thermoweb.courses.models import TaskRevision, VariantTable
from thermoweb.courses.rules.tasks import calc_task
from thermoweb.language import page_language


def rows_for(table: VariantTable, revision: TaskRevision) -> Mapping[str, Givens]:
    """The table in this version's units. A number whose unit can't be converted stays as it is."""
    if revision.pk not in table.converted:
        changed = _changed_units(table, revision)
        units = {old.key: (old.unit, new.unit) for old, new in changed if _convertible(old, new)}
        rows = table.rows.items()
        converted = {name: _converted(row, units) for name, row in rows} if units else table.rows
        table.converted[revision.pk] = converted
    return table.converted[revision.pk]


def unit_warnings(table: VariantTable | None, revision: TaskRevision) -> list[str]:
    """A sentence for each of the table's columns that this version has in another unit."""
    converted = _(
        "The course's own table gives “{given}” in {old}, and this version in {new}. Its numbers "
        "will be converted. If you only corrected the unit's name, correct the table afterwards."
    )
    unconverted = _(
        "The course's own table gives “{given}” in {old}, and this version in {new}. Its numbers "
        "can't be converted, and will stay as they are."
    )
    return [
        (converted if _convertible(old, new) else unconverted).format(
            given=new.label.render(page_language()), old=_unit(old), new=_unit(new)
        )
        for old, new in (_changed_units(table, revision) if table else [])
    ]


def in_unit(datum: Any, old: str, new: str) -> Any:
    """A given, which may be a list, a switch or a choice, in another unit."""
    if isinstance(datum, list | tuple):
        return [in_unit(value, old, new) for value in datum]
    if isinstance(datum, bool | str):
        return datum
    return float(f"{convert(datum, old, new):.12g}")


def _converted(row: Givens, units: Mapping[str, tuple[str, str]]) -> Givens:
    return {key: in_unit(row[key], *units[key]) if key in units else row[key] for key in row}


def _changed_units(table: VariantTable, revision: TaskRevision) -> list[tuple[Quantity, Quantity]]:
    """The givens in the table whose unit differs, each as it was typed for and as it is here."""
    if table.revision_id is None or table.revision_id == revision.pk:
        return []
    typed_for = _quantities(table.revision_id, table.updated_at)
    return [
        (old, new)
        for new in calc_task(revision).quantities
        if (old := typed_for.get(new.key))
        and old.unit != new.unit
        and any(new.key in row for row in table.rows.values())
    ]


@lru_cache(maxsize=128)
def _quantities(revision_id: int, _saved_at: object) -> dict[str, Quantity]:
    """The table's time is part of the cache's key, since an id can come back after a restore."""
    revision = TaskRevision.objects.select_related("task").defer("source").get(pk=revision_id)
    return {part.key: part for part in calc_task(revision).quantities}


def _convertible(old: Quantity, new: Quantity) -> bool:
    return dimension(old.unit) == dimension(new.unit)


def _unit(part: Quantity) -> str:
    return unit_text(part.unit).render(page_language())
