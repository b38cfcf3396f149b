"""A course, its staff, and the site's teachers."""

from functools import cache
from typing import Any
from zoneinfo import available_timezones

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from calc.catalog import TEMPLATES, Template
from thermoweb.accounts.models import User, fold
from thermoweb.courses.models import Course, Group, Staff
from thermoweb.teaching.forms.fields import language, offer

_NEAR = ("Europe/Kyiv", "UTC")


@cache
def _zones() -> list[str]:
    regions = ("Africa", "America", "Asia", "Atlantic", "Australia", "Europe", "Indian", "Pacific")
    zones = {zone for zone in available_timezones() if zone.startswith(regions)}
    return [*_NEAR, *sorted(zones - {*_NEAR, "Europe/Kiev"})]


class CourseForm(forms.ModelForm[Course]):
    class Meta:
        model = Course
        fields = ("title", "language", "time_zone")
        help_texts = {
            "language": _(
                "For printed statements and letters. Everyone picks their own for pages."
            ),
            "time_zone": _("Deadlines are typed and shown in this zone."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        zones = dict.fromkeys([self.instance.time_zone, *_zones()])
        self.fields["time_zone"].widget = forms.Select(choices=[(zone, zone) for zone in zones])


def _templates() -> list[tuple[str, str]]:
    label = _("{title} (tasks: {count})")
    ready = [
        (one.slug, label.format(title=one.title.render(language()), count=len(one.task_slugs)))
        for one in TEMPLATES
        if one.task_slugs
    ]
    return [*ready, ("", str(_("Nothing: I will choose the tasks myself")))]


class NewCourseForm(CourseForm):
    template = forms.ChoiceField(
        label=_("Start from"),
        choices=_templates,
        required=False,
        initial=TEMPLATES[0].slug,
        widget=forms.RadioSelect,
    )
    field_order = ["title", "template"]

    def clean_template(self) -> Template | None:
        return next((one for one in TEMPLATES if one.slug == self.cleaned_data["template"]), None)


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
        if not (login := fold(self.cleaned_data["login"])):
            return None
        if user := User.objects.filter(username=login, is_active=True).first():
            return user
        raise ValidationError(_("Nobody has this login. It is shown on their account page."))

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
