"""A course's rule for variants, its staff, and the site's teachers."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from thermoweb.accounts.models import User
from thermoweb.courses.models import Course, Group, Staff
from thermoweb.folding import as_login
from thermoweb.web.fields import offer


class VariantRuleForm(forms.ModelForm[Course]):
    class Meta:
        model = Course
        fields = ("variant_rule", "vary_givens")
        help_texts = {
            "variant_rule": _(
                "A cipher gives its last two digits. A variant set by hand always comes first."
            ),
            "vary_givens": _(
                "Each student's numbers move by a few per cent, so that last year's answers "
                "don't pass. Students must then take their givens from here, not from the manual."
            ),
        }


class RoleForm(forms.Form):
    role = forms.ChoiceField(
        label=_("Role"),
        choices=Staff.Role.choices,
        initial=Staff.Role.ASSISTANT,
        help_text=_("An assistant sees and marks only their groups. A teacher runs the course."),
    )
    groups = forms.ModelMultipleChoiceField(
        Group.objects.none(), label=_("Groups"), required=False, widget=forms.CheckboxSelectMultiple
    )

    def __init__(self, course: Course, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.course = course
        offer(self, "groups", course.groups.all())

    @classmethod
    def of(cls, staff: Staff, data: Any = None) -> "RoleForm":
        initial = {"role": staff.role, "groups": list(staff.groups.all())}
        return cls(staff.course, data, initial=initial)


def _account(login: str) -> User:
    if user := User.objects.filter(username=as_login(login), is_active=True).first():
        return user
    raise ValidationError(_("Nobody has this login. It is shown on their account page."))


class PasswordLinkForm(forms.Form):
    """For the site's administrator, who is told the logins that go with a name."""

    login = forms.CharField(
        label=_("Login"), max_length=200, help_text=_("Type a surname to find the login.")
    )

    def clean_login(self) -> User:
        typed = self.cleaned_data["login"]
        try:
            return _account(typed)
        except ValidationError:
            surname = typed.split()[0]
            found = User.objects.filter(surname__in=(surname, surname.title()), is_active=True)
            if names := ", ".join(one.name_and_login for one in found.order_by("username")[:20]):
                message = _("Type one of these logins: {names}.")
                raise ValidationError(message.format(names=names)) from None
            raise


class PersonForm(forms.Form):
    """An existing account by its login, or a new one by its owner's name."""

    name = forms.CharField(
        label=_("Full name of a new person"),
        max_length=200,
        required=False,
        help_text=_("Surname first. You will get a one-time link to give them."),
    )
    login = forms.CharField(
        label=_("Or the login of someone who has an account"), max_length=150, required=False
    )

    def clean_login(self) -> User | None:
        return _account(self.cleaned_data["login"]) if self.cleaned_data["login"] else None

    def clean(self) -> None:
        if not self.errors and bool(self.cleaned_data["name"]) == bool(self.cleaned_data["login"]):
            raise ValidationError(_("Give either a name or a login."))


class NewStaffForm(RoleForm, PersonForm):
    def clean_login(self) -> User | None:
        user = super().clean_login()
        members = (self.course.staff, self.course.enrolments)
        if user and any(rows.filter(user=user).exists() for rows in members):
            raise ValidationError(_("This person already has a place in the course."))
        return user
