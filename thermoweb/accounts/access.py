"""Who is asking."""

from django.core.exceptions import PermissionDenied
from django.http import HttpRequest

from thermoweb.accounts.models import User


def current_user(request: HttpRequest) -> User:
    """The logged-in user, for views that are closed to strangers."""
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user
