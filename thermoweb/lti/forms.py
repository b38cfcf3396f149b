"""The forms of a launch, and of the administrator's pages."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from calc.ciphers import cipher_variant
from thermoweb.courses.models import Assignment, Enrolment
from thermoweb.lti import places
from thermoweb.lti.models import Platform
from thermoweb.lti.origins import validate_url
from thermoweb.web.claim_form import ClaimForm


class IntroductionForm(ClaimForm):
    """Asks only for what the LMS has not said."""

    def __init__(self, place: Enrolment, *args: Any, **kwargs: Any) -> None:
        super().__init__(place.course, *args, **kwargs)
        self.fields["cipher"].required = True
        asked = {"name": places.is_nameless(place), "cipher": places.needs_cipher(place)}
        self.fields = {name: field for name, field in self.fields.items() if asked.get(name)}

    def clean_cipher(self) -> str:
        cipher: str = self.cleaned_data["cipher"]
        if cipher_variant(cipher) is None:
            raise ValidationError(_("A cipher has digits: the last two give your variant."))
        return cipher


class _AssignmentField(forms.ModelMultipleChoiceField[Assignment]):
    def label_from_instance(self, obj: Assignment) -> str:
        hidden = _("{title} (hidden from students)").format(title=obj.title)
        return obj.title if obj.published else hidden


class _OneOfMany(forms.CheckboxSelectMultiple):
    input_type = "radio"


class AssignmentsForm(forms.Form):
    def __init__(self, offered: QuerySet[Assignment], several: bool, data: Any = None) -> None:
        super().__init__(data)
        self.several = several
        self.fields["assignments"] = _AssignmentField(
            offered,
            label=_("Assignments") if several else _("Assignment"),
            widget=forms.CheckboxSelectMultiple if several else _OneOfMany,
            error_messages={"required": _("Choose an assignment.")},
        )

    def chosen(self) -> list[Assignment]:
        return list(self.cleaned_data["assignments"])[: None if self.several else 1]


class InvitationForm(forms.Form):
    name = forms.CharField(label=_("Name of the LMS"), max_length=200)
    address = forms.CharField(
        label=_("Its address"),
        validators=[validate_url],
        help_text=_("As people open it, for example https://moodle.example.edu."),
    )


class PlatformForm(forms.ModelForm[Platform]):
    class Meta:
        model = Platform
        fields = (
            *("name", "issuer", "client_id", "keys_url", "token_url", "auth_url"),
            *("other_urls", "deployments", "active"),
        )
        widgets = {name: forms.Textarea({"rows": 2}) for name in ("other_urls", "deployments")}
        labels = {"name": _("Name of the LMS")}
        help_texts = {
            "other_urls": _(
                "One to a line. For Canvas, your school's own address. Only the addresses on "
                "this page are sent requests, and may show thermoweb in a frame."
            ),
            "deployments": _("One to a line. Leave it empty to accept all of this client ID."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk and self.instance.contexts.exists():
            # Its people are known by it, and would all become strangers.
            self.fields["issuer"].disabled = True

    def clean_issuer(self) -> str:
        """A page that was opened before the first course was linked still lets it be typed."""
        issuer: str = self.cleaned_data["issuer"]
        if self.fields["issuer"].disabled and self.data.get("issuer", issuer).strip() != issuer:
            raise ValidationError(_("A course is linked through this LMS, so its ID can't change."))
        return issuer
