"""Checking a password against a login or an e-mail address."""

from typing import Any

from django.contrib.auth.backends import BaseBackend
from django.contrib.auth.hashers import make_password
from django.http import HttpRequest

from thermoweb.accounts.models import User

MAX_NAMESAKES = 5


class LoginBackend(BaseBackend):
    """Accepts a login or an e-mail address, in any letter case."""

    def authenticate(self, request: HttpRequest | None, **credentials: Any) -> User | None:
        login, password = credentials.get("username"), credentials.get("password")
        if not login or not password:
            return None
        users = User.objects.known_as(login).exclude(password__startswith="!")[:MAX_NAMESAKES]
        if not users:
            make_password(password)  # So that the delay doesn't tell whether the login exists.
        return next((user for user in users if user.check_password(password)), None)

    def get_user(self, user_id: Any) -> User | None:
        return User.objects.filter(pk=user_id, is_active=True).first()
