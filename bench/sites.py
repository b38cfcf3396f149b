"""Throw-away sites to measure on."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.support.servers import Postgres, missing_servers
from tests.support.site import Site


def setups() -> list[str]:
    if missing := missing_servers():
        print(f"Measuring on SQLite only: no {' or '.join(missing)} server is installed.")
        return ["SQLite"]
    return ["SQLite", "PostgreSQL"]


@contextmanager
def new_site(setup: str) -> Iterator[Site]:
    """A site that this process's models use too. PostgreSQL syncs to disk, as in earnest."""
    with ExitStack() as stack:
        folder = Path(stack.enter_context(TemporaryDirectory(prefix="thermoweb-bench-")))
        postgres = Postgres(durable=True) if setup == "PostgreSQL" else None
        if postgres:
            stack.callback(postgres.close)
        site = stack.enter_context(Site(folder, postgres, DJANGO_SETTINGS_MODULE="bench.settings"))
        yield stack.enter_context(site.attached())
