"""Lists, a page at a time. A cursor is the last key seen, so rows that come or go shift nothing."""

from collections.abc import Mapping, Sequence
from typing import Any

from django.db.models import QuerySet
from rest_framework.utils.urls import replace_query_param

from thermoweb.api.access import Call


def filtered(call: Call, rows: QuerySet[Any], lookups: Mapping[str, str]) -> QuerySet[Any]:
    """``lookups`` has the lookup for each query parameter that filters."""
    asked = {lookup: call.query[name] for name, lookup in lookups.items() if name in call.query}
    return rows.filter(**asked)


def page(call: Call, rows: QuerySet[Any], key: str = "pk") -> dict[str, Any]:
    after, limit = int(call.query["cursor"]), call.query["limit"]
    found = list(rows.filter(**{f"{key}__gt": after}).order_by(key)[: limit + 1])
    results = found[:limit]
    return _page(call, results, getattr(results[-1], key) if results else after, len(found) > limit)


def page_of_list(call: Call, rows: Sequence[Any]) -> dict[str, Any]:
    start = int(call.query["cursor"])
    end = start + call.query["limit"]
    return _page(call, rows[start:end], end, end < len(rows))


def _page(call: Call, results: Sequence[Any], cursor: int, more: bool) -> dict[str, Any]:
    following = replace_query_param(call.request.build_absolute_uri(), "cursor", cursor)
    return {"results": results, "cursor": str(cursor), "next": following if more else None}
