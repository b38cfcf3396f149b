"""The forms that narrow a page. They go by GET, and a senseless value is ignored."""

from collections.abc import Sequence
from typing import Any

from django import forms
from django.db.models import Exists, F, OuterRef, Q, QuerySet, Subquery, Sum
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from thermoweb.courses.access import Scope
from thermoweb.courses.cohort import Cohort
from thermoweb.courses.grade_grid import Grid
from thermoweb.courses.models import (
    Assignment,
    AssignmentGrade,
    AuditEntry,
    Cause,
    Course,
    Draft,
    Enrolment,
    Group,
    Override,
    Submission,
    TaskGrade,
)
from thermoweb.folding import for_search


def counted_step_overrides() -> QuerySet[Override]:
    """Those in an attempt that counts."""
    return Override.objects.filter(submission__counted_in__isnull=False)


class GroupFilter(forms.Form):
    group = forms.ModelChoiceField[Group](
        None, label=_("Group"), required=False, empty_label=_("All groups")
    )

    def __init__(self, scope: Scope, data: QueryDict) -> None:
        super().__init__(data)
        self.scope = scope
        choices = {"group": scope.groups(), "assignment": scope.course.assignments.all()}
        for name, field in self.fields.items():
            if isinstance(field, forms.ModelChoiceField):
                field.queryset = choices[name]
        self.full_clean()

    def value(self, name: str) -> Any:
        return self.cleaned_data.get(name)

    @property
    def cohort(self) -> Cohort:
        return Cohort(self.scope, self.value("group"))


class AssignmentFilter(GroupFilter):
    assignment = forms.ModelChoiceField[Assignment](
        None, label=_("Assignment"), required=False, empty_label=_("The whole course")
    )

    def grid(self) -> Grid:
        return Grid(self.cohort.items(), self.value("assignment"))


class LmsColumns(forms.Form):
    """The grades that a file for an LMS holds. An assignment chosen on the page is the only one."""

    column = forms.MultipleChoiceField(label=_("Columns"), widget=forms.CheckboxSelectMultiple)

    def __init__(self, page: AssignmentFilter, data: QueryDict | None = None) -> None:
        course, shown = page.scope.course, page.value("assignment")
        assignments = [shown] if shown else list(course.assignments.all())
        self.offered: dict[str, Assignment | Course] = {str(one.pk): one for one in assignments}
        choices = [(str(one.pk), _with_state(one)) for one in assignments]
        if not shown:
            self.offered["total"] = course
            choices.append(("total", gettext("The course's total")))
        # An empty column would erase the grades that the LMS has.
        self.usual = [one for one in assignments if shown or (one.published and _has_opened(one))]
        super().__init__(data, initial={"column": [one.pk for one in self.usual]})
        self.fields["column"].choices = choices  # type: ignore[attr-defined]

    def chosen(self) -> Sequence[Assignment | Course]:
        """Empty if the choice is no good. An address that makes no choice gets the usual one."""
        if not self.data.keys() & {"column", "choosing"}:
            return self.usual
        ticked = self.cleaned_data["column"] if self.is_valid() else []
        return [one for key, one in self.offered.items() if key in ticked]


def _has_opened(assignment: Assignment) -> bool:
    return assignment.opens_at is None or assignment.opens_at <= timezone.now()


def _with_state(assignment: Assignment) -> str:
    if not assignment.published:
        return gettext("%(assignment)s (hidden)") % {"assignment": assignment}
    if not _has_opened(assignment):
        return gettext("%(assignment)s (not open yet)") % {"assignment": assignment}
    return assignment.title


def _search_field() -> forms.CharField:
    return forms.CharField(
        label=_("Name or cipher"), required=False, max_length=100, widget=forms.SearchInput
    )


def _named(text: str | None, path: str = "") -> Q:
    return Q(*((f"{path}search_text__contains", word) for word in for_search(text or "").split()))


class GradebookFilter(AssignmentFilter):
    search = _search_field()
    show = forms.ChoiceField(
        label=_("Show"),
        required=False,
        choices=[
            ("", _("Everyone")),
            ("not_started", _("Who hasn't started")),
            ("unfinished", _("With tasks left to submit")),
            ("late", _("With late work")),
            ("overridden", _("With a grade or a step set by hand")),
            ("inactive", _("No longer enrolled")),
        ],
    )
    sort = forms.RegexField(r"^-?(name|group|total|[at][0-9]{1,15})\Z", required=False)

    def students(self, grid: Grid) -> QuerySet[Enrolment]:
        students = self.scope.students().filter(
            _named(self.value("search")), active=self.value("show") != "inactive"
        )
        if group := self.value("group"):
            students = students.filter(group=group)
        return self._shown(students, [item.pk for item in grid.items]).order_by(
            *self._order(grid), "sort_key", "pk"
        )

    def _shown(self, students: QuerySet[Enrolment], items: list[int]) -> QuerySet[Enrolment]:
        theirs = Q(enrolment=OuterRef("pk"), item__in=items)
        grades = TaskGrade.objects.filter(theirs)
        match self.value("show"):
            case "not_started":
                work = (model.objects.filter(theirs) for model in (Submission, Draft))
                return students.filter(~Exists(grades), *(~Exists(rows) for rows in work))
            case "unfinished" if items:
                return students.filter(~Exists(grades[len(items) - 1 :]))
            case "late":
                return students.filter(Exists(grades.filter(days_late__gt=0)))
            case "overridden":
                steps = counted_step_overrides().filter(theirs)
                return students.filter(Exists(grades.filter(overridden=True)) | Exists(steps))
        return students

    def _order(self, grid: Grid) -> list[Any]:
        sort = self.value("sort") or "name"
        column, theirs = sort.lstrip("-"), Q(enrolment=OuterRef("pk"))
        totals = AssignmentGrade.objects.filter(theirs)
        key: F | Subquery
        if column in ("name", "group"):
            key = F("sort_key" if column == "name" else "group__sort_key")
        elif column == "total":
            counted = Q(assignment=grid.shown) if grid.shown else Q(assignment__published=True)
            weight = 1 if grid.shown else F("assignment__weight")
            sums = totals.filter(counted).values("enrolment")
            key = Subquery(sums.annotate(total=Sum(F("points") * weight)).values("total"))
        elif column[0] == "a":
            key = Subquery(totals.filter(assignment=int(column[1:])).values("points"))
        else:
            key = Subquery(TaskGrade.objects.filter(theirs, item=int(column[1:])).values("points"))
        return [key.desc(nulls_last=True) if sort[0] == "-" else key.asc(nulls_first=True)]


class AuditFilter(AssignmentFilter):
    search = _search_field()
    cause = forms.ChoiceField(
        label=_("Cause"), required=False, choices=[("", _("Any cause")), *Cause.choices]
    )

    def entries(self) -> QuerySet[AuditEntry]:
        chosen = {
            "enrolment__group": self.value("group"),
            "assignment": self.value("assignment"),
            "cause": self.value("cause"),
        }
        return self.scope.limit(self.scope.course.audit.all()).filter(
            _named(self.value("search"), "enrolment__"),
            **{name: value for name, value in chosen.items() if value},
        )
