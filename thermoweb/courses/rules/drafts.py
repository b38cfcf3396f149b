"""Work in progress: a student's draft, and a team's journal."""

from collections.abc import Mapping
from datetime import timedelta

from django.db import transaction
from django.db.models import F, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from thermoweb.courses.errors import Refused
from thermoweb.courses.models import AssignmentTask, Draft, EarlierJournal, Enrolment, Journal
from thermoweb.courses.rules.work import Work

MAX_EARLIER_JOURNALS = 20
_SITTING = timedelta(minutes=10)


def draft_of(enrolment: Enrolment, item: AssignmentTask) -> Draft | None:
    return Draft.objects.filter(enrolment=enrolment, item=item).first()


def save_draft(
    enrolment: Enrolment,
    item: AssignmentTask,
    work: Work,
    version: int | None = None,
    typed_against: str = "",
) -> int:
    """Store the form and return the draft's new version.

    ``version`` is the one that was read, 0 for none. If another tab has saved since, nothing is
    overwritten. ``typed_against`` is the ``problem_stamp`` of the page.
    """
    columns = work.columns() | {"typed_against": typed_against}
    owner = {"enrolment": enrolment, "item": item}
    drafts = Draft.objects.filter(**owner)
    if not version:
        Draft.objects.bulk_create([Draft(**owner)], ignore_conflicts=True)
    seen = drafts if version is None else drafts.filter(version=version)
    if not seen.update(**columns, version=F("version") + 1, updated_at=timezone.now()):
        raise Refused(
            "stale_draft", _("This draft was changed in another tab or on another device.")
        )
    return drafts.values_list("version", flat=True).get() if version is None else version + 1


def shares_journal(enrolment: Enrolment, item: AssignmentTask) -> bool:
    return item.assignment.team_journal and enrolment.team_id is not None


def journal_of(enrolment: Enrolment, item: AssignmentTask) -> Journal | None:
    if not shares_journal(enrolment, item):
        return None
    return Journal.objects.filter(team=enrolment.team, item=item).first()


def earlier_journals(enrolment: Enrolment, item: AssignmentTask) -> QuerySet[EarlierJournal]:
    """The latest first."""
    if not shares_journal(enrolment, item):
        return EarlierJournal.objects.none()
    kept = EarlierJournal.objects.filter(journal__team=enrolment.team_id, journal__item=item)
    return kept.select_related("replaced_by")


@transaction.atomic
def save_journal(
    enrolment: Enrolment, item: AssignmentTask, readings: Mapping[str, str], language: str
) -> Journal:
    """Replace the team's readings. Work already submitted keeps the readings it was sent with."""
    if not shares_journal(enrolment, item):
        raise Refused("no_team", _("You don't share a journal with a team for this task."))
    filled = Work(readings, language).columns()["answers"]
    journals = Journal.objects.select_for_update()
    journal, _created = journals.get_or_create(team_id=enrolment.team_id, item=item)
    if _is_worth_keeping(journal, filled, enrolment):
        journal.earlier.create(readings=journal.readings, replaced_by=enrolment)
        oldest = journal.earlier.values_list("pk", flat=True)[MAX_EARLIER_JOURNALS:]
        journal.earlier.filter(pk__in=list(oldest)).delete()
    journal.readings, journal.language, journal.updated_by = filled, language, enrolment
    journal.save()
    return journal


def _is_worth_keeping(journal: Journal, new: Mapping[str, str], editor: Enrolment) -> bool:
    """A page saves every few keystrokes, and these must not push the whole journal off the list.

    So clearing it cell by cell, or retyping one cell after another, counts as one change.
    """
    if not (lost := _lost(journal.readings, new)):
        return False
    if not (last := journal.earlier.first()):
        return True
    if not _lost(journal.readings, last.readings):
        return False
    same_sitting = last.replaced_by_id == editor.pk and timezone.now() - last.replaced_at < _SITTING
    return not (same_sitting and len(lost) == 1 and lost[0] in new)


def _lost(old: Mapping[str, str], new: Mapping[str, str]) -> list[str]:
    """The cells whose text is gone. Typing on, from "12" to "12,5", loses nothing."""
    return [cell for cell, text in old.items() if not new.get(cell, "").startswith(text)]
