"""When a request reached us."""

import socket
import struct
import sys
from contextlib import suppress
from datetime import datetime, timedelta

from django.http import HttpRequest
from django.utils import timezone

_LAST_DATA_RECEIVED = struct.Struct("52xI")  # In Linux's `struct tcp_info`: milliseconds ago.
_ARRIVAL = "_arrived_at"


def arrived_at(request: HttpRequest) -> datetime:
    """When the request's last byte reached this machine. Call it once the body has been read.

    The kernel knows, so time spent waiting for a busy or restarting web server makes nobody late,
    and opening a connection early gains nothing. Elsewhere than on Linux it is the moment when this
    was first asked.
    """
    if _ARRIVAL not in vars(request):
        vars(request)[_ARRIVAL] = _last_byte(request)
    moment: datetime = vars(request)[_ARRIVAL]
    return moment


def _last_byte(request: HttpRequest) -> datetime:
    now = timezone.now()
    connection = request.META.get("gunicorn.socket")
    if sys.platform == "linux" and connection is not None:
        with suppress(OSError, struct.error):
            info = connection.getsockopt(
                socket.IPPROTO_TCP, socket.TCP_INFO, _LAST_DATA_RECEIVED.size
            )
            return now - timedelta(milliseconds=_LAST_DATA_RECEIVED.unpack(info)[0])
    return now
