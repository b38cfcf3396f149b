"""Who a student says they are, on coming with a join code or from an LMS."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from calc.characters import visible
from thermoweb.courses.models import Course, Group
from thermoweb.courses.rules.matching import Claim
from thermoweb.rosters.names import name_words
from thermoweb.web.fields import offer


class ClaimForm(forms.Form):
    name = forms.CharField(
        label=_("Full name"), max_length=200, help_text=_("Surname first, as in the group's list.")
    )
    group = forms.ModelChoiceField(Group.objects.none(), label=_("Group"), required=False)
    cipher = forms.CharField(
        label=_("Cipher"),
        max_length=64,
        required=False,
        help_text=_("Your record-book number. Only the teacher can change it later."),
    )

    def __init__(self, course: Course, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        offer(self, "group", course.groups.all())
        groups = list(course.groups.all()[:2])
        if not groups:
            del self.fields["group"]
        elif len(groups) == 1:
            self.fields["group"].initial = groups[0]

    def clean_name(self) -> str:
        name = " ".join(visible(self.cleaned_data["name"]).split())
        if sum(len(word) > 1 for word in name_words(name)) < 2:
            raise ValidationError(_("Write your surname and your given name in full."))
        return name

    def claim(self) -> Claim:
        data = self.cleaned_data
        return Claim(data["name"], data.get("group"), data["cipher"])
