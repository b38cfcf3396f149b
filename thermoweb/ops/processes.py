"""The kinds of process that make up a site: web server, workers and scheduler."""

import atexit
import os
import shutil
import socket
import tempfile
import warnings
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path
from typing import Any

from celery import signals
from django.conf import settings
from django.core.management import CommandError
from gunicorn.app.base import BaseApplication

from thermoweb.celery import app
from thermoweb.ops import rush

GRACE_SECONDS = 10  # For a request or a task to finish when the site is stopped.


def preload() -> None:
    """Import the whole product before forking: no first request is slow, and memory is shared."""
    try:
        import_module("weasyprint")
    except OSError as error:
        raise CommandError(
            "PDF sheets need Pango. Debian, Ubuntu: sudo apt-get install libpangoft2-1.0-0 "
            "libharfbuzz-subset0; Fedora: sudo dnf install pango; macOS: brew install pango"
        ) from error
    import_module(settings.ROOT_URLCONF)
    os.environ["CELERY_SKIP_CHECKS"] = "1"
    app.loader.import_default_modules()
    _keep_temporary_files_together()


def _keep_temporary_files_together() -> None:
    """Forked workers end without tidying up, so the process that started them does it."""
    (settings.DATA_DIR / "tmp").mkdir(exist_ok=True)
    tempfile.tempdir = folder = tempfile.mkdtemp(dir=settings.DATA_DIR / "tmp")
    owner = os.getpid()

    @atexit.register
    def tidy() -> None:
        if os.getpid() == owner:
            shutil.rmtree(folder, ignore_errors=True)


def listen(host: str, port: int) -> socket.socket:
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        return socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        reason = (error.strerror or str(error)).partition(" (")[0]
        raise CommandError(f"Cannot listen on {host}:{port}: {reason}. Try --port.") from error


def address(listener: socket.socket) -> str:
    host, port, *_ = listener.getsockname()
    return f"http://[{host}]:{port}/" if ":" in host else f"http://{host}:{port}/"


class _WebServer(BaseApplication):  # type: ignore[misc]
    def __init__(self, **options: object) -> None:
        self._options = options
        super().__init__()

    def load_config(self) -> None:
        for name, value in self._options.items():
            self.cfg.set(name, value)

    def load(self) -> Any:
        return import_module("thermoweb.wsgi").application


def run_web(listener: socket.socket, processes: int, niceness: int = 0) -> None:
    os.nice(niceness)
    _WebServer(
        bind=f"fd://{os.dup(listener.fileno())}",
        workers=processes,
        worker_class="gthread",
        threads=4,
        preload_app=True,
        graceful_timeout=GRACE_SECONDS,
        loglevel="warning",
        control_socket_disable=True,
    ).run()


def run_worker(queues: Sequence[str], processes: int, niceness: int = 0) -> None:
    os.nice(niceness)
    warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")
    app.Worker(
        hostname=f"{'-'.join(queues)}@{socket.gethostname()}",
        queues=list(queues),
        concurrency=processes,
        quiet=True,
        redirect_stdouts=False,
        without_gossip=True,
        without_heartbeat=True,
        without_mingle=True,
    ).start()


def run_background_worker(queue: str, processes: int, web_processes: int) -> None:
    """A worker on the web server's machine. It lets pages and verdicts go first."""
    signals.task_prerun.connect(lambda **_: rush.wait_out(web_processes), weak=False)
    run_worker([queue], processes, settings.BACKGROUND_NICENESS)


def report_life(path: Path) -> None:
    """Have this worker or scheduler keep touching a file, for a container's health check."""

    def touch(**_: object) -> None:
        path.touch()

    def keep_touching(sender: Any, **_: object) -> None:
        touch()
        sender.timer.call_repeatedly(10, touch)  # The timer runs in the worker's own event loop.

    signals.worker_ready.connect(keep_touching, weak=False)
    signals.beat_init.connect(touch, weak=False)
    signals.after_task_publish.connect(touch, weak=False)


def run_scheduler() -> None:
    app.Beat(scheduler_cls="celery.beat:Scheduler", quiet=True, redirect_stdouts=False).run()
