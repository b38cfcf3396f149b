"""Students, groups and teams."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from thermoweb.courses.models import Course, Enrolment, Group, Team
from thermoweb.courses.models.people import BY_GROUP
from thermoweb.courses.scope import Scope
from thermoweb.folding import for_search
from thermoweb.web.fields import offer


class FilterForm(forms.Form):
    group = forms.ModelChoiceField(
        Group.objects.none(), label=_("Group"), required=False, empty_label=_("All groups")
    )
    q = forms.CharField(label=_("Name, cipher or e-mail"), required=False, max_length=200)

    def __init__(self, scope: Scope, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.scope = scope
        offer(self, "group", scope.groups())

    def students(self) -> QuerySet[Enrolment]:
        """In the order of a printed list. A filter that isn't valid finds nobody."""
        students = self.scope.students().select_related("group", "team", "user")
        if not self.is_valid():
            return students.none()
        if group := self.cleaned_data["group"]:
            students = students.filter(group=group)
        found = students.filter(search_text__contains=for_search(self.cleaned_data["q"]))
        return found.order_by(*BY_GROUP)


class StudentForm(forms.Form):
    """Its cleaned data is what ``enrol`` takes."""

    name = forms.CharField(label=_("Full name"), max_length=200, help_text=_("Surname first."))
    group = forms.ModelChoiceField(Group.objects.none(), label=_("Group"), required=False)
    cipher = forms.CharField(
        label=_("Cipher"), max_length=64, required=False, help_text=_("The record-book number.")
    )
    list_number = forms.IntegerField(
        label=_("List number"), min_value=0, max_value=999_999, required=False
    )
    variant = forms.CharField(label=_("Variant set by hand"), max_length=32, required=False)
    team = forms.ModelChoiceField(Team.objects.none(), label=_("Team"), required=False)
    email = forms.EmailField(label=_("E-mail"), max_length=254, required=False)
    active = forms.BooleanField(label=_("Takes part in the course"), required=False, initial=True)

    def __init__(self, course: Course, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        offer(self, "group", course.groups.all())
        offer(self, "team", course.teams.all())


class VariantForm(forms.Form):
    """One row of the page of variants."""

    cipher = StudentForm.base_fields["cipher"]
    list_number = StudentForm.base_fields["list_number"]
    variant = StudentForm.base_fields["variant"]

    def __init__(self, student: Enrolment, data: Any = None) -> None:
        initial = {name: getattr(student, name) for name in self.base_fields}
        super().__init__(data, initial=initial, prefix=str(student.pk))
        self.student = student
        for field in self.fields.values():
            field.help_text = ""
            field.widget.attrs["aria-label"] = f"{field.label}: {student.name}"


class NameForm(forms.Form):
    """Names or renames a group or a team, among the ``others`` of its kind."""

    name = forms.CharField(label=_("New name"), max_length=100)

    def __init__(self, others: QuerySet[Any], *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.others = others

    def clean_name(self) -> str:
        name = " ".join(self.cleaned_data["name"].split())
        if for_search(name) in map(for_search, self.others.values_list("name", flat=True)):
            raise ValidationError(_("This name is already in use."))
        return name


class SplitForm(forms.Form):
    size = forms.IntegerField(label=_("Students in a team"), min_value=1, max_value=30, initial=3)
