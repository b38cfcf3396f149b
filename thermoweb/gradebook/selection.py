"""The submissions behind a bar or a prompt."""

from django import forms
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from thermoweb.courses.models import AssignmentTask, Slip, Submission, TaskGrade
from thermoweb.gradebook.charts import BANDS
from thermoweb.gradebook.filters import GroupFilter
from thermoweb.gradebook.words import mistake_name, step_names


class Selection(GroupFilter):
    band = forms.IntegerField(required=False, min_value=0, max_value=BANDS - 1)
    step = forms.CharField(required=False, max_length=100)
    verdict = forms.ChoiceField(required=False, choices=Slip.Verdict.choices)
    earliest = forms.BooleanField(required=False)
    mistake = forms.CharField(required=False, max_length=20)
    ratios = forms.CharField(required=False, max_length=1000)
    since = forms.DateField(required=False, input_formats=["%Y-%m-%d"])
    until = forms.DateField(required=False, input_formats=["%Y-%m-%d"])
    journal = forms.CharField(required=False, max_length=32)

    def submissions(self, item: AssignmentTask) -> QuerySet[Submission]:
        work = self.cohort.limit(Submission.objects.filter(item=item))
        if self.value("band") is not None:
            work = work.filter(pk__in=self._grades(item).values("submission"))
        if self.value("step"):
            work = work.filter(pk__in=self._slips(item).values("submission"))
        chosen = {"day__gte": "since", "day__lte": "until", "result__journal_digest": "journal"}
        return work.filter(
            **{path: self.value(name) for path, name in chosen.items() if self.value(name)}
        )

    def graded_without_work(self, item: AssignmentTask) -> QuerySet[TaskGrade]:
        """Grades in the band that a teacher set for students who submitted nothing."""
        if self.value("band") is None:
            return TaskGrade.objects.none()
        return self.cohort.limit(self._grades(item).filter(submission=None))

    def _grades(self, item: AssignmentTask) -> QuerySet[TaskGrade]:
        band = self.value("band")
        below = Q(points__lt=band * 10 + 10) if band < BANDS - 1 else Q()
        return item.grades.filter(below, points__gte=band * 10)

    def _slips(self, item: AssignmentTask) -> QuerySet[Slip]:
        chosen = {
            "verdict": self.value("verdict") or Slip.Verdict.WRONG,
            "earliest": self.value("earliest"),
            "diagnosis": self.value("mistake"),
            "ratio__in": (self.value("ratios") or "").split(),
        }
        slips = Slip.objects.filter(item=item, attempt=1, step=self.value("step"))
        return slips.filter(**{name: value for name, value in chosen.items() if value})

    def description(self, item: AssignmentTask) -> list[str]:
        words = [str(group)] if (group := self.value("group")) else []
        if (band := self.value("band")) is not None:
            limits = {"low": band * 10, "high": band * 10 + 10}
            words.append(_("Grade from %(low)s to %(high)s") % limits)
        if step := self.value("step"):
            name = {"step": step_names(item).get(step, step)}
            wrong = _("Wrong step: %(step)s")
            which = {
                Slip.Verdict.CARRIED: _("Carried step: %(step)s"),
                Slip.Verdict.BLANK: _("Step left blank: %(step)s"),
            }.get(self.value("verdict"), wrong)
            if self.value("earliest"):
                which = _("First wrong step: %(step)s")
            words += [_("First attempts"), which % name]
        if code := self.value("mistake"):
            words.append(mistake_name(code))
        if days := [f"{day:%d.%m.%Y}" for name in ("since", "until") if (day := self.value(name))]:
            words.append(" – ".join(dict.fromkeys(days)))
        if self.value("journal"):
            words.append(_("The same journal"))
        return words
