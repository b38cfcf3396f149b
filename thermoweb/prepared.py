"""Queries that are compiled once, for the few on the path of every submission.

Django takes several times longer to build a small query's SQL than the database takes to run it.
"""

from collections.abc import Callable
from typing import Any, TypeVar

from django.db import connections
from django.db.models import QuerySet

_Row = TypeVar("_Row")
_LARGEST = 2**63 - 1
_STAND_IN = 2**31 - 100  # Plus the argument's position. It fits any column of ids.


def prepared(build: Callable[..., QuerySet[Any, _Row]]) -> Callable[..., list[_Row]]:
    """Turn a function of ids that returns a queryset into one that returns its rows.

    The function is called once for each connection, with stand-ins, so it must depend on nothing
    but its arguments and use them only as values to filter by. Rows are never cached.
    """

    def rows(*ids: int) -> list[_Row]:
        if any(abs(one) > _LARGEST for one in ids):
            return []
        # Kept on the connection, which belongs to one thread.
        known: dict[object, _Query] = vars(connections["default"]).setdefault("_prepared", {})
        if build not in known:
            known[build] = _Query(build(*range(_STAND_IN, _STAND_IN + len(ids))))
        return known[build].run(ids)

    return rows


class _Query:
    def __init__(self, queryset: Any) -> None:
        self._queryset = queryset.all()
        self._compiler = self._queryset.query.get_compiler(queryset.db)
        self._sql, self._params = self._compiler.as_sql()
        columns = [column[0] for column in self._compiler.select[: self._compiler.col_count]]
        converters = self._compiler.get_converters(columns)
        self._compiler.get_converters = lambda columns: converters
        self._queryset.query.get_compiler = lambda *args, **kwargs: self._compiler

    def run(self, ids: tuple[int, ...]) -> list[Any]:
        actual = dict(enumerate(ids, _STAND_IN))
        params = [actual.get(value, value) for value in self._params]
        self._compiler.as_sql = lambda: (self._sql, params)
        return list(self._queryset._iterable_class(self._queryset))
