"""The students that a page is about."""

from dataclasses import dataclass
from typing import TypeVar

from django.db.models import Model, QuerySet

from thermoweb.courses.access import Scope
from thermoweb.courses.models import AssignmentTask, Enrolment, Group

M = TypeVar("M", bound=Model)


@dataclass(frozen=True)
class Cohort:
    """The active students that the user may see, or those of them in one ``group``."""

    scope: Scope
    group: Group | None = None

    def students(self) -> QuerySet[Enrolment]:
        students = self.scope.students().filter(active=True)
        return students.filter(group=self.group) if self.group else students

    def limit(self, rows: QuerySet[M], path: str = "enrolment") -> QuerySet[M]:
        """Of this course's ``rows``, those whose student is in the cohort."""
        if self.scope.is_teacher and not self.group:  # The short list is the quicker test.
            return rows.exclude(**{f"{path}__in": self.scope.students().filter(active=False)})
        return rows.filter(**{f"{path}__in": self.students()})

    def items(self) -> QuerySet[AssignmentTask]:
        """The course's tasks, in the order in which they are set."""
        items = AssignmentTask.objects.filter(assignment__course=self.scope.course)
        items = items.select_related("assignment__course", "task", "revision")
        return items.defer("revision__source").order_by(
            "assignment__position", "assignment", "position", "pk"
        )
