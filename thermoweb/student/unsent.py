"""Loading and saving a student's form, so that no tab or teammate overwrites another unseen."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

from django.db import transaction

from calc.problem import Problem
from calc.quantities import Role
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import AssignmentTask, EarlierJournal, Enrolment, Team
from thermoweb.courses.rules import drafts
from thermoweb.courses.rules.givens import Givens, givens_for
from thermoweb.courses.rules.task_stamps import problem_stamp
from thermoweb.courses.rules.tasks import calc_task, revision_of
from thermoweb.courses.rules.work import Work
from thermoweb.courses.stamps import find_edits
from thermoweb.language import page_language
from thermoweb.student.typed import TypedForm, field_stamps
from thermoweb.web.answer_form.names import fields_of, split_readings, with_every_run, work_from

# Given a field's name and its stored text: whether the typed text stays. None if not yet decided.
Choice = Callable[[str, str], bool | None]


@dataclass(frozen=True)
class StoredForm:
    """``work`` is the draft with the team's readings in it. ``draft`` has the readings as this
    student last saw them."""

    work: Work
    draft: Work
    version: int = 0
    typed_against: str = ""
    team_readings: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True)
class Merged:
    """Texts by field. ``incoming`` were saved elsewhere, in fields that this page left alone;
    ``clashes`` were saved elsewhere in fields that it changed too."""

    fields: dict[str, str]
    incoming: dict[str, str]
    clashes: dict[str, str]


@dataclass
class UnsentWork:
    """One student's draft of one task, with their team's journal."""

    enrolment: Enrolment
    item: AssignmentTask

    @cached_property
    def givens(self) -> Givens:
        return givens_for(self.enrolment, self.item)

    @cached_property
    def problem(self) -> Problem:
        return Problem(calc_task(revision_of(self.item)), self.givens.values)

    @property
    def givens_stamp(self) -> str:
        return problem_stamp(revision_of(self.item), self.givens.values)

    @property
    def shares_journal(self) -> bool:
        return drafts.shares_journal(self.enrolment, self.item)

    def is_outdated(self, givens_stamp: str) -> bool:
        return givens_stamp not in ("", self.givens_stamp)

    def shared_readings(self, work: Work) -> dict[str, str]:
        """The part of the work that belongs to the team, by cell."""
        return split_readings(self.problem, work)[0] if self.shares_journal else {}

    def earlier_journals(self) -> list[tuple[EarlierJournal, list[str]]]:
        """Each with its readings as the form has them: run by run, from left to right."""
        if not (kept := drafts.earlier_journals(self.enrolment, self.item)):
            return []
        cells = with_every_run(self.problem).layout.by_role[Role.MEASURED]
        keys = [cell.key for cell in sorted(cells, key=lambda cell: cell.row or 0)]
        return [(one, [one.readings[key] for key in keys if key in one.readings]) for one in kept]

    def load_draft(self) -> StoredForm:
        if draft := drafts.draft_of(self.enrolment, self.item):
            own = Work(draft.answers, draft.language, draft.conclusion, draft.responses)
            return StoredForm(own, own, draft.version, draft.typed_against)
        blank = Work({}, page_language())
        return StoredForm(blank, blank)

    def load(self) -> StoredForm:
        stored = self.load_draft()
        if journal := drafts.journal_of(self.enrolment, self.item):
            work = self._with_readings(stored.draft, journal.readings)
            return replace(stored, work=work, team_readings=journal.readings)
        return stored

    def save(self, typed: TypedForm, choice: Choice | None = None) -> Merged:
        """Store the fields that this page changed, except those that clash.

        With ``choice``, the student is being asked, and nothing is stored while a clash is open.
        """
        while True:
            try:
                with transaction.atomic():
                    return self._merge(typed, choice)
            except Refused as refusal:
                if refusal.code != "stale_draft":  # Else another tab got in between: merge again.
                    raise

    def overwrite(self, fields: Mapping[str, str], page: TypedForm) -> dict[str, str]:
        """Put these texts in, as if typed on that page. Returns what each of them replaced."""
        before = fields_of(self.load().work)
        work = work_from({**fields, "language": page.work.language})
        typed = TypedForm(work, fields, field_stamps(before), givens=page.givens)
        self.save(typed, lambda _name, _text: True)
        was = {name: before.get(name, "") for name in fields}
        return {name: text for name, text in was.items() if text != fields[name]}

    def _merge(self, typed: TypedForm, choice: Choice | None) -> Merged:
        if self.shares_journal:
            Team.objects.select_for_update().get(pk=self.enrolment.team_id or 0)
        stored = self.load()
        before = fields_of(stored.work)
        theirs = {name: before.get(name, "") for name in typed.fields}
        edits = find_edits(typed.stamps_shown(before), typed.fields, theirs)
        keeps = {name: choice(name, theirs[name]) if choice else None for name in edits.changed}
        clashes = {name: theirs[name] for name in edits.clashing if keeps[name] is None}
        stay = (name for name, kept in keeps.items() if kept is not False and name not in clashes)
        mine = {name: typed.fields[name] for name in stay}
        work = work_from(before | mine | {"language": typed.work.language})
        if not (choice and clashes):
            self._store(work, stored, typed)
        left_alone = theirs.keys() - mine.keys() - clashes.keys()
        incoming = {name: theirs[name] for name in left_alone if theirs[name] != typed.fields[name]}
        return Merged(fields_of(work), incoming, clashes)

    def _store(self, work: Work, stored: StoredForm, typed: TypedForm) -> None:
        if self.shares_journal:
            readings = self.shared_readings(work)
            if readings != stored.team_readings:
                drafts.save_journal(self.enrolment, self.item, readings, work.language)
            seen = work_from({**fields_of(stored.draft), **typed.fields})
            work = self._with_readings(work, self.shared_readings(seen))
        if stored.version or fields_of(work):  # Only looking at the form starts no draft.
            against = typed.givens or stored.typed_against
            drafts.save_draft(self.enrolment, self.item, work, stored.version, against)

    def _with_readings(self, work: Work, readings: Mapping[str, str]) -> Work:
        _own, rest = split_readings(self.problem, work)
        return replace(rest, answers={**rest.answers, **readings})
