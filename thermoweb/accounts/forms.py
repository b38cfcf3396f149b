"""Logging in and choosing a password."""

from typing import Any

from django import forms
from django.contrib.auth import forms as auth_forms
from django.utils.translation import gettext_lazy as _


class LoginForm(auth_forms.AuthenticationForm):
    error_messages = {
        **auth_forms.AuthenticationForm.error_messages,
        "invalid_login": _("The login or the password is wrong. Check the keyboard's language."),
    }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["username"] = auth_forms.UsernameField(
            label=_("Login or e-mail"),
            max_length=254,
            widget=forms.TextInput(attrs={"autofocus": True, "spellcheck": "false"}),
        )


class ResetForm(forms.Form):
    login = auth_forms.UsernameField(label=_("Login or e-mail"), max_length=254)
