"""Where a request came from."""

import ipaddress

from django.conf import settings
from django.http import HttpRequest


def client_address(request: HttpRequest) -> str:
    """The sender's IPv4 address or IPv6 network. Only our own proxies' word is taken for it."""
    forwarded = request.headers.get("X-Forwarded-For", "").split(",")
    chain = [*filter(None, map(str.strip, forwarded)), request.META.get("REMOTE_ADDR", "")]
    try:
        address = ipaddress.ip_address(chain[max(0, len(chain) - 1 - settings.TRUSTED_PROXIES)])
    except ValueError:
        return "unknown"
    if isinstance(address, ipaddress.IPv4Address):
        return str(address)
    return str(address.ipv4_mapped or ipaddress.IPv6Network((int(address), 64), strict=False))
