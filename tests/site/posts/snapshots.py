"""Everything that the site stores, to tell whether a request changed any of it."""

import copy
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from django.apps import apps
from django.contrib.sessions.models import Session
from django.core.files.storage import default_storage
from django.db import connection, transaction

from thermoweb.accounts.models import Try
from thermoweb.courses.models import Draft
from thermoweb.lti.models import Launch
from thermoweb.web.models import Receipt

_LEFT_OUT = (Session, Receipt, Try)
_OF_THE_SESSION = ("last_login", "used_at", "seen_at")


def _is_counter(field):
    """It tells when or how often something was saved or opened, and not what it holds."""
    is_version = field == Draft._meta.get_field("version")
    return is_version or field.model is Launch or getattr(field, "auto_now", False)


@cache
def _queries(counters):
    quoted, queries = connection.ops.quote_name, {}
    for model in apps.get_models(include_auto_created=True):
        fields = [
            one
            for one in model._meta.local_concrete_fields
            if one.name not in _OF_THE_SESSION and (counters or not _is_counter(one))
        ]
        if fields and model not in _LEFT_OUT:
            columns = ", ".join(quoted(one.column) for one in fields)
            queries[model._meta.label] = f"SELECT {columns} FROM {quoted(model._meta.db_table)}"
    return queries


def snapshot(counters=True):
    """Every row and file, and every job that waits for the transaction to commit."""
    found = {("job", number) for number in range(len(connection.run_on_commit))}
    with connection.cursor() as cursor:
        for table, query in _queries(counters).items():
            cursor.execute(query)
            found.update((table, repr(row)) for row in cursor.fetchall())
    files = (path for path in Path(default_storage.location).rglob("*") if path.is_file())
    return found | {("file", str(path), path.stat().st_mtime_ns) for path in files}


@contextmanager
def changing_nothing(what, counters=True):
    before = snapshot(counters)
    yield
    after = snapshot(counters)
    if before != after:
        raise AssertionError(f"{what} changed {before - after} to {after - before}"[:3000])


@contextmanager
def undone(*browsers):
    """Afterwards the database and these browsers' cookies are as they were."""
    cookies = [copy.deepcopy(one.cookies) for one in browsers]
    with transaction.atomic():
        yield
        transaction.set_rollback(True)
    for browser, old in zip(browsers, cookies, strict=True):
        browser.cookies = old
