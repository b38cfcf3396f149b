"""Work in progress: a student's draft, and a team's journal."""

from collections.abc import Mapping

from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _

from thermoweb.courses.errors import Refused
from thermoweb.courses.models import AssignmentTask, Draft, Enrolment, Journal
from thermoweb.courses.rules.work import Work


def draft_of(enrolment: Enrolment, item: AssignmentTask) -> Draft | None:
    return Draft.objects.filter(enrolment=enrolment, item=item).first()


def save_draft(
    enrolment: Enrolment, item: AssignmentTask, work: Work, version: int | None = None
) -> int:
    """Store the form and return the draft's new version.

    ``version`` is the one that the page was showing, 0 for none. If another tab has saved since,
    nothing is overwritten.
    """
    columns = work.columns()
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


def save_journal(
    enrolment: Enrolment, item: AssignmentTask, readings: Mapping[str, str], language: str
) -> Journal:
    """Replace the team's readings. Work already submitted keeps the readings it was sent with."""
    if not shares_journal(enrolment, item):
        raise Refused("no_team", _("You don't share a journal with a team for this task."))
    columns = Work(readings, language).columns()
    journal, _created = Journal.objects.update_or_create(
        team_id=enrolment.team_id,
        item=item,
        defaults={"readings": columns["answers"], "language": language, "updated_by": enrolment},
    )
    return journal
