import copy

import pytest
from django.conf import settings
from django.db import transaction
from django.test import override_settings

from tests.site.posts.world import build_world
from tests.thermoweb.lti.lms import Lms


@pytest.fixture(scope="module")
def _built(django_db_setup, django_db_blocker, tmp_path_factory):
    """One world for the module, in a transaction. Each test's own is a savepoint within it."""
    folder = {"OPTIONS": {"location": tmp_path_factory.mktemp("files")}}
    files = {"default": {"BACKEND": "django.core.files.storage.FileSystemStorage"} | folder}
    with (
        override_settings(EMAIL_ENABLED=True, STORAGES=settings.STORAGES | files),
        Lms("moodle") as lms,
        django_db_blocker.unblock(),
        transaction.atomic(),
    ):
        yield build_world(lms), lms
        transaction.set_rollback(True)


@pytest.fixture
def world(_built, db, monkeypatch):
    # Nothing here reads a response's context, which the client copies for every template.
    monkeypatch.setattr("django.test.client.store_rendered_templates", lambda *_, **__: None)
    built, lms = _built
    return copy.deepcopy(built, {id(lms): lms})
