"""Child processes that are always cleaned up, and waiting for what they do."""

import signal
import socket
import subprocess
import time
from contextlib import suppress

import psutil


def wait_until(condition, what="the condition", seconds=90, pause=0.1):
    """Poll until ``condition()`` is true, and return it. The limit only ends a hung test."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Waited {seconds} s for {what}")
        time.sleep(pause)
    return value


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Process:
    """A command whose output goes to a log file."""

    def __init__(self, command, log, **options):
        self._log = log
        with log.open("w") as output:
            self.popen = subprocess.Popen(
                [str(word) for word in command],
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=subprocess.STDOUT,
                **options,
            )

    def output(self):
        return self._log.read_text(errors="replace")

    def wait_for(self, text, seconds=180):
        wait_until(lambda: text in self.output() or self.popen.poll() is not None, text, seconds)
        assert text in self.output(), self.output()

    def family(self):
        if self.popen.poll() is not None:
            return []
        process = psutil.Process(self.popen.pid)
        return [process, *process.children(recursive=True)]

    def stop(self, how=signal.SIGTERM):
        family = self.family()
        self.popen.send_signal(how)
        with suppress(subprocess.TimeoutExpired):
            self.popen.wait(30)
        for member in family:
            with suppress(psutil.NoSuchProcess):
                member.kill()
        self.popen.wait()
