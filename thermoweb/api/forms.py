"""The form that makes a token."""

from datetime import datetime
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from thermoweb.web.fields import LocalTimeField


class TokenForm(forms.Form):
    """Its cleaned data is what ``tokens.issue`` takes. A token that creates courses must write."""

    name = forms.CharField(
        label=_("What it is for"), max_length=100, help_text=_("Such as the name of your LMS.")
    )
    can_write = forms.TypedChoiceField(
        label=_("It may"),
        choices=[
            ("read", _("Only read: students, work, grades and solutions")),
            ("write", _("Read and write: also enrol, set assignments, submit and regrade")),
        ],
        coerce=lambda choice: choice == "write",
        initial="read",
        widget=forms.RadioSelect,
    )
    expires_at = LocalTimeField(label=_("Expires (leave empty for never)"), required=False)

    def __init__(self, data: Any, *, creator: bool) -> None:
        super().__init__(data)
        if creator:
            del self.fields["can_write"]

    def clean_expires_at(self) -> datetime | None:
        moment: datetime | None = self.cleaned_data["expires_at"]
        if moment and moment <= timezone.now():
            raise ValidationError(_("This time has already passed."))
        return moment
