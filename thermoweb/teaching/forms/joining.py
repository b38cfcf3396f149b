"""What a student types to join a course."""

import re
from typing import Any

from django import forms
from django.conf import settings
from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from thermoweb.accounts.models import User
from thermoweb.folding import as_login
from thermoweb.web.claim_form import ClaimForm


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("Course code"),
        max_length=40,
        widget=forms.TextInput({"autocapitalize": "characters", "autocomplete": "off"}),
    )


class NewcomerForm(ClaimForm):
    """For someone who has no account yet."""

    login = forms.CharField(
        label=_("Choose a login"),
        max_length=50,
        widget=forms.TextInput({"autocomplete": "username", "autocapitalize": "none"}),
    )
    password = forms.CharField(
        label=_("Choose a password"),
        strip=False,
        max_length=200,
        validators=[validate_password],
        help_text=_("At least 8 characters, and not only digits."),
        widget=forms.PasswordInput({"autocomplete": "new-password"}, render_value=True),
    )

    email = forms.EmailField(
        label=_("E-mail"),
        max_length=254,
        required=False,
        help_text=_("Optional: for a link if you forget your password."),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if not settings.EMAIL_ENABLED:
            del self.fields["email"]

    def clean_login(self) -> str:
        login = as_login(self.cleaned_data["login"])
        if not re.fullmatch(r"\w[\w.-]{0,49}", login):
            raise ValidationError(_("Use letters, digits, dots and hyphens, with no spaces."))
        if User.objects.filter(username=login).exists():
            raise ValidationError(_("This login is taken. If it is yours, log in first."))
        return login
