"""Every session stores the login backend's path. Under any other, everyone would be logged out."""

from thermoweb.accounts.backends import LoginBackend as ThrottledBackend

__all__ = ["ThrottledBackend"]
