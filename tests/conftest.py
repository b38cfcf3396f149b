"""Fixtures for every area: a really served site on either set-up, and a real browser."""

import gc
import os
import threading
from contextlib import ExitStack

import pytest
from django.core.cache import cache
from django.core.management import CommandError, call_command
from django.db import OperationalError, connections
from django.utils import translation

from tests.support.process import wait_until
from tests.support.servers import Postgres, missing_servers
from tests.support.site import Site

# Playwright keeps an event loop running in the tests' thread. Django must neither refuse queries
# there nor hand out a second connection, as it does for asynchronous code.
os.environ["DJANGO_ALLOW_ASYNC_UNSAFE"] = "1"
connections._connections = threading.local()
gc.set_threshold(50_000)  # The default spends a tenth of the tests' time looking for cycles.


def pytest_collection_modifyitems(items):
    """The fault tests mostly wait, so they go first, while other tests can use the processor."""
    items.sort(key=lambda item: item.path.name != "test_faults.py")


@pytest.fixture(autouse=True)
def _default_language():
    """A request's language would otherwise stay active into the next test."""
    yield
    translation.deactivate()


@pytest.fixture(scope="session")
def postgres():
    if missing := " and ".join(missing_servers()):
        refuse = pytest.fail if os.environ.get("CI") else pytest.skip
        refuse(f"No {missing} server is installed; `python -m tools.system servers` installs it")
    server = Postgres()
    yield server
    server.close()


@pytest.fixture(scope="session")
def _shared_sites(request, tmp_path_factory):
    with ExitStack() as stack:
        sites = {}

        def get(setup):
            if setup not in sites:
                server = request.getfixturevalue("postgres") if setup == "postgres" else None
                site = stack.enter_context(Site(tmp_path_factory.mktemp(setup), server))
                sites[setup] = site.start()
            return sites[setup]

        yield get


def _emptied():
    try:
        quickly = {"reset_sequences": False, "inhibit_post_migrate": True}
        call_command("flush", interactive=False, verbosity=0, **quickly)
    except (CommandError, OperationalError):  # A deadlock with a worker that is still finishing.
        return False
    cache.clear()
    return True


@pytest.fixture
def site(request, _shared_sites, django_db_blocker):
    """A served site with an empty database, which the test's own models also use.

    ``@pytest.mark.parametrize("site", ["embedded", "postgres"], indirect=True)`` runs a test on
    both set-ups. Don't combine it with ``db`` or the ``django_db`` mark.
    """
    served = _shared_sites(getattr(request, "param", "embedded"))
    earlier = len(served.log())
    with django_db_blocker.unblock(), served.attached():
        yield served
        print(served.log()[earlier:])
        wait_until(_emptied, "the database to be emptied")


@pytest.fixture(scope="module")
def browser():
    from tests.support.browser import launch

    with launch() as launched:
        yield launched


@pytest.fixture
def page(browser):
    """A page in Ukrainian. A script error or a breach of the security policy fails the test."""
    from tests.support.browser import PATIENCE_MS

    errors = []
    with browser.new_context(locale="uk-UA", timezone_id="UTC") as context:
        context.set_default_timeout(PATIENCE_MS)
        context.on("weberror", lambda error: errors.append(str(error.error)))
        context.on("console", lambda m: "Content Security" in m.text and errors.append(m.text))
        yield context.new_page()
    assert not errors
