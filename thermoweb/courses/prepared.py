"""Queries that every submission makes, compiled once.

Building a query's SQL costs the ORM several times what running it costs the database. On the
path of a submission that was a third of the request, so those few queries keep their SQL.
"""

from collections.abc import Callable, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

from django.db import connection
from django.db.models import Model, QuerySet

M = TypeVar("M", bound=Model)
_LARGEST_ID = 2**63 - 1
_PLACEHOLDER = 2**30  # Stands for the first id while compiling; the others follow it.


class _Compiled(NamedTuple):
    sql: str
    params: Sequence[Any]
    converters: list[tuple[int, Callable[..., Any], Any]]


class PreparedRows:
    """A ``values_list`` query, to be filtered by the ids named in ``keys``."""

    def __init__(self, rows: QuerySet[Any, Any], *keys: str) -> None:
        self._rows = rows.filter(**{key: _PLACEHOLDER + n for n, key in enumerate(keys)})
        self._by_vendor: dict[str, _Compiled] = {}

    def __call__(self, *ids: int) -> list[Any]:
        if max(ids) > _LARGEST_ID:
            return []
        sql, params, converters = self._by_vendor.get(connection.vendor) or self._compile()
        actual = dict(enumerate(ids, _PLACEHOLDER))
        with connection.cursor() as cursor:
            cursor.execute(sql, [actual.get(param, param) for param in params])
            rows = [list(row) for row in cursor.fetchall()]
        for row in rows:
            for place, convert, column in converters:
                row[place] = convert(row[place], column, connection)
        return rows

    def _compile(self) -> _Compiled:
        compiler = self._rows.all().query.get_compiler(connection=connection)
        sql, params = compiler.as_sql()
        converters = [
            (place, convert, column)
            for place, (column, _sql, _alias) in enumerate(compiler.select)
            for convert in (
                *connection.ops.get_db_converters(column),
                *column.get_db_converters(connection),
            )
        ]
        compiled = self._by_vendor[connection.vendor] = _Compiled(sql, params, converters)
        return compiled


class PreparedGet(Generic[M]):
    """``model.objects.select_related(*related).get(…)``, over relations that are never null.

    A relation's parent comes before it in ``related``.
    """

    def __init__(self, model: type[M], keys: Sequence[str], related: Sequence[str] = ()) -> None:
        self._parts: dict[str, tuple[Any, list[str]]] = {}
        columns = []
        for path in ("", *related):
            parent, _join, name = path.rpartition("__")
            owner = self._parts[parent][0]._meta.get_field(name).related_model if path else model
            names = [field.attname for field in owner._meta.concrete_fields]
            self._parts[path] = owner, names
            columns += [f"{path}__{name}" if path else name for name in names]
        self._rows = PreparedRows(model._base_manager.order_by().values_list(*columns), *keys)

    def __call__(self, *ids: int) -> M | None:
        for row in self._rows(*ids):
            built: dict[str, Any] = {}
            for path, (model, names) in self._parts.items():
                built[path] = model.from_db(connection.alias, names, row[: len(names)])
                del row[: len(names)]
                if path:
                    parent, _join, name = path.rpartition("__")
                    setattr(built[parent], name, built[path])
            found: M = built[""]
            return found
        return None
