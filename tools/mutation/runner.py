"""A pytest plugin that runs the tests once, and then again in a fork for each mutant.

A fork inherits the collected tests and the migrated in-memory database, so it starts at once.
"""

import gc
import mmap
import os
import signal
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Mapping
from pathlib import Path
from types import FrameType
from typing import Any, NoReturn

import pytest

from tools.mutation.mutants import Mutant, Source


class Runner:
    """``survivors`` are the mutants that no test noticed. With ``only``, no others are tried."""

    def __init__(
        self, tests_for: Mapping[Path, list[Path]], only: Collection[str] | None = None
    ) -> None:
        self.tests_for, self.only = tests_for, only
        self.survivors: list[str] = []
        self._in_fork = False
        self._seconds: dict[pytest.Item, float] = {}
        self._tests_at: dict[tuple[str, int], set[pytest.Item]] = defaultdict(set)
        self._kills: dict[str, Counter[pytest.Item]] = defaultdict(Counter)  # By function.

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        # A query whose SQL was kept from before the fork would hide a mutant in it.
        pytest.MonkeyPatch().setattr("thermoweb.courses.prepared.KNOWN_VERSIONS", ())
        for test in session.items:
            self._record_lines(test)
        if session.testsfailed:
            return True
        if test_that_fails := self._first_failure(session.items, change=lambda: None):
            pytest.exit(f"{test_that_fails.nodeid} fails in a fork with no mutant", returncode=1)
        for path in self.tests_for:
            self._mutate(path)
        return True

    @pytest.hookimpl(tryfirst=True)
    def pytest_runtest_makereport(self, call: pytest.CallInfo[None]) -> None:
        if self._in_fork and call.excinfo and not call.excinfo.errisinstance(pytest.skip.Exception):
            os._exit(1)

    @pytest.hookimpl(tryfirst=True)
    def pytest_report_teststatus(self) -> tuple[str, str, str] | None:
        """A fork prints no dots."""
        return ("", "", "") if self._in_fork else None

    def _record_lines(self, test: pytest.Item) -> None:
        """Note the lines that the test runs, in the files that it is one of the tests for."""
        filenames = {
            str(path.resolve())
            for path, tests in self.tests_for.items()
            if any(test.path.is_relative_to(each.resolve()) for each in tests)
        }

        def trace(frame: FrameType, _event: str, _argument: object) -> Callable[..., Any] | None:
            if frame.f_code.co_filename not in filenames:
                return None
            self._tests_at[frame.f_code.co_filename, frame.f_lineno].add(test)
            return trace

        started = time.process_time()
        sys.settrace(trace)
        _run(test)
        sys.settrace(None)
        self._seconds[test] = time.process_time() - started

    def _mutate(self, path: Path) -> None:
        gc.unfreeze()  # Frozen functions could not be found.
        source = Source(path)
        gc.freeze()  # A collection in a fork would copy all the memory of the parent.
        tried = killed = 0
        for mutant in source.mutants():
            name = f"{path} {mutant}"
            if self.only is None or name in self.only:
                tried += 1
                if self._is_killed(source, mutant):
                    killed += 1
                else:
                    self.survivors.append(name)
                    print(f"\n  {path}:{mutant.lines[0]} {mutant}", end="", flush=True)
        print(f"\n{path}: {killed} of {tried} killed", flush=True)

    def _is_killed(self, source: Source, mutant: Mutant) -> bool:
        """Run the tests that reach the mutant: first those that killed others in its function."""
        kills = self._kills[mutant.function]
        reaching = {test for line in mutant.lines for test in self._tests_at[source.filename, line]}
        tests = sorted(reaching, key=lambda test: (-kills[test], self._seconds[test]))
        killer = self._first_failure(tests, lambda: source.apply(mutant))
        if killer is not None:
            kills[killer] += 1
        return killer is not None

    def _first_failure(
        self, tests: list[pytest.Item], change: Callable[[], None]
    ) -> pytest.Item | None:
        """Make the change in a fork, and run the tests there."""
        with mmap.mmap(-1, 4) as running:  # Shared with the fork: the number of the test it is at.
            if (fork := os.fork()) == 0:
                self._run_in_fork(tests, change, running)
            status = os.waitstatus_to_exitcode(os.waitpid(fork, 0)[1])
            if status not in (0, 1, -signal.SIGPROF):
                raise RuntimeError(f"A mutant could not be tried: its fork ended with {status}")
            return tests[int.from_bytes(running[:])] if status else None

    def _run_in_fork(
        self, tests: list[pytest.Item], change: Callable[[], None], running: mmap.mmap
    ) -> NoReturn:
        status = 2
        try:
            self._in_fork = True
            change()
            for number, test in enumerate(tests):
                running[:] = number.to_bytes(4)
                # Ends an endless loop. It counts CPU time, so a busy machine kills no mutant.
                signal.setitimer(signal.ITIMER_PROF, 2 + 5 * self._seconds[test])
                _run(test)
            status = 0
        finally:
            os._exit(status)


def _run(test: pytest.Item) -> None:
    """With the session named as what comes next, its fixtures stay up."""
    test.ihook.pytest_runtest_protocol(item=test, nextitem=test.session)
