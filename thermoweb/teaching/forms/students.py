"""Students, groups and teams."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.utils.translation import gettext_lazy as _

from thermoweb.courses.errors import Refused
from thermoweb.courses.models import AssignmentTask, Enrolment, Group, Team
from thermoweb.courses.models.people import BY_GROUP
from thermoweb.courses.rules.variants import items_of
from thermoweb.courses.rules.variants_by_hand import notes_on, require_usable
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


class _WithVariant(forms.Form):
    """A form with a student's variant set by hand. ``items`` are the course's tasks."""

    def __init__(
        self, student: Enrolment, items: Sequence[AssignmentTask], data: Any, **kwargs: Any
    ) -> None:
        initial = {name: student.serializable_value(name) for name in self.base_fields}
        super().__init__(data, initial=initial, **kwargs)
        self.student, self.items = student, items

    @property
    def changes(self) -> dict[str, Any]:
        return {name: self.cleaned_data[name] for name in self.changed_data}

    @property
    def notes(self) -> list[str]:
        return list(notes_on(self.student, self.items))

    def clean(self) -> None:
        if "variant" in self.changed_data and not self.errors:
            team = self.cleaned_data.get("team", self.student.team)
            try:
                require_usable(
                    Enrolment(variant=self.cleaned_data["variant"], team=team), self.items
                )
            except Refused as refusal:
                self.add_error("variant", refusal.message)


class StudentForm(_WithVariant):
    """Its cleaned data is what ``enrol`` takes. A new student is an unsaved one."""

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

    def __init__(self, student: Enrolment, data: Any = None) -> None:
        course = student.course
        super().__init__(student, list(items_of(course)), data)
        offer(self, "group", course.groups.all())
        offer(self, "team", course.teams.all())
        self.fields["variant"].help_text = " ".join(self.notes)
        if student.pk is None:
            del self.fields["active"]


class VariantForm(_WithVariant):
    """One row of the page of variants."""

    cipher = StudentForm.base_fields["cipher"]
    list_number = StudentForm.base_fields["list_number"]
    variant = StudentForm.base_fields["variant"]

    def __init__(
        self, student: Enrolment, items: Sequence[AssignmentTask], data: Any = None
    ) -> None:
        super().__init__(student, items, data, prefix=str(student.pk))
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
