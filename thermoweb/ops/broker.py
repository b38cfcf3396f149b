"""Celery's filesystem broker, made safe for several processes and quick with long queues.

The stock one lets a reader take a message that is half written, lists every queue's messages to
find one, and leaves a worker idle for two seconds whenever it has filled its prefetch.
"""

import os
import time
import uuid
from contextlib import suppress
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import filesystem, virtual
from kombu.utils.json import dumps, loads

_POLL_SECONDS = 0.02


class Channel(filesystem.Channel):
    """A folder per queue and a file per message, named so that the oldest sorts first."""

    supports_fanout = False

    def get_table(self, exchange: str) -> Any:
        return virtual.Channel.get_table(self, exchange)  # In memory: our routes never change.

    def _folder(self, queue: str) -> Path:
        return Path(self.transport_options["folder"], queue)

    def _put(self, queue: str, message: Any, **kwargs: Any) -> None:  # type: ignore[override]
        folder = self._folder(queue)
        folder.mkdir(parents=True, exist_ok=True)
        draft = folder.parent / f"{time.time_ns()}-{uuid.uuid4().hex}"
        draft.write_text(dumps(message), "utf-8")
        draft.rename(folder / draft.name)

    def _names(self, queue: str) -> list[str]:
        try:
            return os.listdir(self._folder(queue))
        except FileNotFoundError:
            return []

    def _get(self, queue: str, timeout: float | None = None) -> Any:
        for name in sorted(self._names(queue)):
            path = self._folder(queue) / name
            # Whoever removes the file has the message. One cut short by a power loss is dropped.
            with suppress(FileNotFoundError, ValueError):
                payload = path.read_bytes()
                path.unlink()
                return loads(payload)
        raise Empty

    def _size(self, queue: str) -> int:
        return len(self._names(queue))

    def _purge(self, queue: str) -> int:
        names = self._names(queue)
        for name in names:
            (self._folder(queue) / name).unlink(missing_ok=True)
        return len(names)


class Transport(filesystem.Transport):
    Channel = Channel
    polling_interval = _POLL_SECONDS

    def drain_events(self, connection: Any, timeout: float | None = None, **kwargs: Any) -> None:
        """Return after one poll, since a worker acknowledges messages only between calls."""
        super().drain_events(connection, timeout=_POLL_SECONDS)
