"""Tables as lines of JSON. Django's own dumps drop microseconds, and load a row at a time."""

import json
from base64 import b64encode
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.db.models import Field, Model

Migrations = list[tuple[str, str]]
_BATCH = 500


def applied_migrations() -> Migrations:
    loader = MigrationLoader(connection)
    return sorted(key for key in loader.applied_migrations if key in loader.graph.nodes)


def models_at(migrations: Migrations) -> dict[str, type[Model]]:
    """The models as they were after these migrations, so that old backups stay readable."""
    loader: Any = MigrationLoader(connection)
    models = loader.project_state(migrations).apps.get_models(include_auto_created=True)
    return {m._meta.label_lower: m for m in models if m._meta.managed and not m._meta.proxy}


def _fields(model: type[Model]) -> list["Field[Any, Any]"]:
    return [field for field in model._meta.local_concrete_fields if not field.generated]


def _as_json_text(value: object) -> str:
    return b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def dump(model: type[Model]) -> Iterator[bytes]:
    """A line of column names, then a line for each row."""
    names = [field.attname for field in _fields(model)]
    yield json.dumps(names).encode() + b"\n"
    for row in model._base_manager.order_by("pk").values_list(*names).iterator(_BATCH):
        yield json.dumps(row, default=_as_json_text).encode() + b"\n"


def load(model: type[Model], lines: Iterable[bytes]) -> None:
    """Insert rows exactly as they were: no signal is sent and no timestamp is renewed."""
    rows = map(json.loads, lines)
    by_name = {field.attname: field for field in _fields(model)}
    fields = [by_name[name] for name in next(rows)]
    quote = connection.ops.quote_name
    columns = ", ".join(quote(str(field.column)) for field in fields)
    marks = ", ".join(["%s"] * len(fields))
    insert = f"INSERT INTO {quote(model._meta.db_table)} ({columns}) VALUES ({marks})"
    with connection.cursor() as cursor:
        while batch := list(islice(rows, _BATCH)):
            cursor.executemany(insert, [_database_values(fields, row) for row in batch])


def _database_values(fields: list["Field[Any, Any]"], row: list[Any]) -> list[Any]:
    return [
        field.get_db_prep_save(field.to_python(value), connection)
        for field, value in zip(fields, row, strict=True)
    ]
