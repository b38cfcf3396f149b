"""Logging in, asking for a new password, and changing one's address."""

from typing import Any

from django import forms
from django.contrib.auth import forms as auth_forms
from django.utils.translation import gettext_lazy as _

from thermoweb.accounts.models import User

# Django's own Ukrainian for this is ungrammatical; ours takes its place.
_("Your password can’t be entirely numeric.")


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


class EmailForm(forms.Form):
    """The address can reset the password, so changing it takes the password."""

    email = forms.EmailField(label=_("E-mail"), max_length=254, required=False)
    password = forms.CharField(
        label=_("Your password"),
        strip=False,
        widget=forms.PasswordInput(attrs={"autocomplete": "current-password"}),
    )

    def __init__(self, user: User, data: Any = None) -> None:
        super().__init__(data, initial={"email": user.email})
        self.user = user
        if not user.has_usable_password():
            del self.fields["password"]

    def clean_password(self) -> None:
        if not self.user.check_password(self.cleaned_data["password"]):
            raise forms.ValidationError(_("The password is wrong."))
