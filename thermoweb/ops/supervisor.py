"""Runs a site's processes together: restarts one that dies, and leaves none behind."""

import gc
import logging
import multiprocessing
import os
import signal
import threading
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from multiprocessing.process import BaseProcess

from django.db import connections

from thermoweb.ops.processes import GRACE_SECONDS

logger = logging.getLogger(__name__)
_STOP_SIGNALS = (signal.SIGINT, signal.SIGTERM, signal.SIGHUP)


def supervise(jobs: Mapping[str, Callable[[], None]], started: Callable[[], None]) -> None:
    """Run each job in a process group of its own, until a signal says to stop."""
    received: list[int] = []
    for number in _STOP_SIGNALS:
        signal.signal(number, lambda number, _: received.append(number))
    connections.close_all()
    gc.freeze()  # The collector would otherwise copy, and keep rescanning, the shared pages.
    running: dict[str, BaseProcess] = {}
    try:
        for name, job in jobs.items():
            running[name] = _start(name, job)
        started()
        while not received:
            for name, process in running.items():
                if not process.is_alive():
                    logger.error("%s ended with status %s; restarting", name, process.exitcode)
                    _kill_group(process)
                    running[name] = _start(name, jobs[name])
            time.sleep(0.5)
    finally:
        _stop(list(running.values()))


def _start(name: str, job: Callable[[], None]) -> BaseProcess:
    process = multiprocessing.get_context("fork").Process(target=_run, args=(job, os.getpid()))
    process.start()
    logger.info("Started %s as process %s", name, process.pid)
    return process


def _run(job: Callable[[], None], supervisor: int) -> None:
    os.setpgid(0, 0)  # Ctrl-C then reaches the supervisor alone, which stops things in order.
    for number in _STOP_SIGNALS:
        signal.signal(number, signal.SIG_DFL)
    threading.Thread(target=_end_with_supervisor, args=(supervisor,), daemon=True).start()
    job()


def _end_with_supervisor(supervisor: int) -> None:
    """Stop this group even if the supervisor was killed outright."""
    while os.getppid() == supervisor:
        time.sleep(0.5)
    os.kill(os.getpid(), signal.SIGTERM)
    time.sleep(GRACE_SECONDS)
    os.killpg(0, signal.SIGKILL)


def _stop(processes: list[BaseProcess]) -> None:
    for process in processes:
        process.terminate()
    deadline = time.monotonic() + GRACE_SECONDS
    for process in processes:
        process.join(max(0, deadline - time.monotonic()))
        _kill_group(process)
        process.join()


def _kill_group(process: BaseProcess) -> None:
    with suppress(ProcessLookupError, PermissionError):
        if process.pid:
            os.killpg(process.pid, signal.SIGKILL)
