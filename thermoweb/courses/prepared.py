"""Queries that every submission makes, compiled once.

Building a query's SQL costs the ORM several times what running it costs the database, and
PostgreSQL takes longer to plan a join than to run it. On the path of a submission the two came to
most of the work, so those queries keep their SQL, and PostgreSQL keeps their plans.

Keeping the SQL reaches into Django's private parts, so it is done only under ``KNOWN_VERSIONS``.
Under any other, the ORM runs the same queries: more slowly, with the same results.
"""

from collections.abc import Callable, Collection, Sequence
from importlib import import_module
from typing import Any, Generic, ParamSpec, TypeVar

import django
from django.db import connection
from django.db.models import QuerySet
from django.db.models import query as orm

KNOWN_VERSIONS = ((5, 2),)  # Add one only once test_prepared.py passes under it.
P = ParamSpec("P")
R = TypeVar("R")
Ids = Collection[int]
_LARGEST_ID = 2**63 - 1
_PLACEHOLDER = 2**30  # Stands for the first id while compiling; the others follow it.


class Prepared(Generic[P, R]):
    """An ordinary ORM query by ids, whose SQL is built once and kept.

    Given ``scans = Prepared(lambda pk: Attachment.objects.filter(submission=pk))``, read
    ``scans(7)`` as ``list(Attachment.objects.filter(submission=7))``, and ``scans.first(7)`` as
    its first row or None. No rows are cached: every call asks the database.

    An argument is an id or a collection of ids, and is passed by position. The function must only
    filter by them, and must not read the clock: it is called once, with placeholders. It may
    select objects, with their relations and deferred columns, or a plain ``values_list``.
    """

    def __init__(self, build: Callable[P, QuerySet[Any, R]]) -> None:
        self._build: Callable[..., QuerySet[Any, R]] = build
        self._compiled: dict[str, _Compiled] = {}

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> list[R]:
        possible = [_possible(arg) for arg in args]
        ids = [_single_id(arg) for arg in possible]
        if kwargs or None in ids or django.VERSION[:2] not in KNOWN_VERSIONS:
            return list(self._build(*possible, **kwargs))
        if connection.vendor not in self._compiled:
            blanks = [
                number if isinstance(arg, int) else [number]
                for number, arg in enumerate(args, _PLACEHOLDER)
            ]
            self._compiled[connection.vendor] = _Compiled(self._build(*blanks))
        return self._compiled[connection.vendor].run(ids)

    def first(self, *args: P.args, **kwargs: P.kwargs) -> R | None:
        return next(iter(self(*args, **kwargs)), None)


def _single_id(arg: Any) -> int | None:
    """The one id in an argument. Anything else, such as a whole class, is left to the ORM."""
    if isinstance(arg, Collection) and len(arg) == 1:
        (arg,) = arg
    return arg if isinstance(arg, int) else None


def _possible(arg: Any) -> Any:
    """An id that is too large for the database becomes 0. No row has either."""
    if isinstance(arg, list | tuple | set):
        return [_possible(one) for one in arg]
    return 0 if isinstance(arg, int) and abs(arg) > _LARGEST_ID else arg


class _Compiled:
    def __init__(self, rows: QuerySet[Any, Any]) -> None:
        compiler = rows.query.get_compiler(connection=connection)
        self._sql, self._params = compiler.as_sql()
        self._converters = [
            (place, convert, column)
            for place, (column, _sql, _alias) in enumerate(compiler.select)
            for convert in (
                *connection.ops.get_db_converters(column),
                *column.get_db_converters(connection),
            )
        ]
        makers: dict[type, Callable[[Any], Callable[[list[Any]], Any]]] = {
            orm.ModelIterable: _object_maker,
            orm.ValuesListIterable: lambda _compiler: tuple,
        }
        self._make = makers[rows._iterable_class](compiler)

    def run(self, ids: Sequence[int | None]) -> list[Any]:
        actual = dict(enumerate(ids, _PLACEHOLDER))
        with connection.cursor() as cursor:
            # Django's own cursor prepares nothing, but only its queries can be logged.
            if connection.vendor == "postgresql" and not connection.queries_logged:
                cursor.cursor = import_module("psycopg").Cursor(connection.connection)
            cursor.execute(self._sql, [actual.get(param, param) for param in self._params])
            rows = [list(row) for row in cursor.fetchall()]
        for row in rows:
            for place, convert, column in self._converters:
                row[place] = convert(row[place], column, connection)
        return list(map(self._make, rows))


def _object_maker(compiler: Any) -> Callable[[list[Any]], Any]:
    """From a row to an object with its related objects."""
    model, places = compiler.klass_info["model"], compiler.klass_info["select_fields"]
    names = [compiler.select[place][0].target.attname for place in places]
    alias = connection.alias
    relations = orm.get_related_populators(  # type: ignore[attr-defined]
        compiler.klass_info, compiler.select, alias
    )

    def make(row: list[Any]) -> Any:
        made = model.from_db(alias, names, [row[place] for place in places])
        for relation in relations:
            relation.populate(row, made)
        return made

    return make
