"""Loading and saving a student's form, so that no tab or teammate overwrites another unseen."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from calc.problem import Problem
from calc.quantities import Role
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import AssignmentTask, Enrolment, Team
from thermoweb.courses.rules import drafts
from thermoweb.courses.rules.givens import problem_for
from thermoweb.courses.rules.work import Work
from thermoweb.language import page_language
from thermoweb.web.answer_form.names import digest, fields_of, split_readings
from thermoweb.web.requests import whole_number


@dataclass(frozen=True)
class Stamps:
    """What a page knows to be stored: the draft's version, and digests of it and of the journal."""

    version: int = 0
    saved: str = ""
    journal: str = ""

    @classmethod
    def posted(cls, data: Mapping[str, Any]) -> "Stamps":
        return cls(whole_number(data, "version"), data.get("saved", ""), data.get("journal", ""))


class Conflict(Exception):
    """The stored form has changed since the page last saw it."""

    def __init__(self, message: str, theirs: Work, stamps: Stamps) -> None:
        super().__init__(message)
        self.message, self.theirs, self.stamps = message, theirs, stamps


@dataclass
class Desk:
    """One student's unsent work on one task."""

    enrolment: Enrolment
    item: AssignmentTask

    @cached_property
    def problem(self) -> Problem:
        return problem_for(self.enrolment, self.item)

    @property
    def shares_journal(self) -> bool:
        in_team = drafts.shares_journal(self.enrolment, self.item)
        return in_team and bool(self.problem.having(Role.MEASURED))

    def load(self) -> tuple[Work, Stamps]:
        draft = drafts.draft_of(self.enrolment, self.item)
        work = Work({}, page_language())
        if draft:
            work = Work(draft.answers, draft.language, draft.conclusion, draft.responses)
        shared = self._team_readings()
        if shared is not None:
            _mine, work = split_readings(self.problem, work)
            work = replace(work, answers={**work.answers, **shared})
        version = draft.version if draft else 0
        return work, Stamps(version, digest(fields_of(work)), digest(shared or {}))

    def save(self, work: Work, seen: Stamps) -> Stamps:
        """Store the form, or raise ``Conflict`` and store nothing."""
        saved = digest(fields_of(work))
        try:
            with transaction.atomic():
                journal = self.share(work, seen)
                version = drafts.save_draft(self.enrolment, self.item, work, seen.version)
        except Refused as refusal:
            if refusal.code != "stale_draft":
                raise
            theirs, stamps = self.load()
            if stamps.saved != saved:
                raise Conflict(refusal.message, theirs, stamps) from None
            return stamps
        return Stamps(version, saved, journal)

    def share(self, work: Work, seen: Stamps) -> str:
        """Make the form's readings the team's, and return their digest."""
        if not self.shares_journal:
            return ""
        mine, _rest = split_readings(self.problem, work)
        with transaction.atomic():
            Team.objects.select_for_update().get(pk=self.enrolment.team_id or 0)
            shared = self._team_readings() or {}
            if mine != shared and digest(shared) != seen.journal:
                message = _("A teammate has changed the journal. Check the readings.")
                raise Conflict(message, *self.load())
            if mine != shared:
                drafts.save_journal(self.enrolment, self.item, mine, work.language)
        return digest(mine)

    def _team_readings(self) -> dict[str, str] | None:
        journal = drafts.journal_of(self.enrolment, self.item)
        return dict(journal.readings) if journal else None
