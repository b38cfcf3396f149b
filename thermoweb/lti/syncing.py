"""Reading an LMS course's students and columns."""

import logging
from collections import Counter
from contextlib import closing
from datetime import datetime, timedelta

from django.db.models import QuerySet
from django.utils import timezone

from thermoweb.courses.collation import sort_key
from thermoweb.courses.errors import Refused
from thermoweb.lti import claims, linking, people, places
from thermoweb.lti.adapter import RESOURCE_PREFIX, Services
from thermoweb.lti.claims import Claims, Person, Role
from thermoweb.lti.errors import LmsError, Problem
from thermoweb.lti.models import Context, Identity

logger = logging.getLogger(__name__)
INTERVAL = timedelta(hours=24)
RETRY = timedelta(minutes=30)
IN_USE = timedelta(days=60)


def due() -> QuerySet[Context]:
    now = timezone.now()
    return Context.objects.filter(
        sync_due_at__lte=now, launched_at__gt=now - IN_USE, platform__active=True
    )


def ask_for(context: Context) -> None:
    now = timezone.now()
    Context.objects.filter(pk=context.pk).update(sync_due_at=now, launched_at=now)


def sync(context_id: int) -> None:
    row, began = Context.objects.filter(pk=context_id), timezone.now()
    if not due().filter(pk=context_id).update(sync_due_at=began + RETRY):
        return
    context, failure = row.select_related("course", "platform").get(), None
    with closing(Services(context.platform)) as services:
        for read in (_read_columns, _read_roster):
            try:
                read(services, context)
            except LmsError as error:
                logger.warning("Could not read LMS course %s: %s", context.pk, error)
                failure = error
    if failure:
        row.update(problem=failure.problem, detail=failure.detail)
    else:
        row.update(problem="", detail="")
        row.filter(sync_due_at=began + RETRY).update(sync_due_at=began + INTERVAL)


def _read_columns(services: Services, context: Context) -> None:
    """Finds activities that a deep link made, and that nobody has opened yet."""
    known = set(context.activities.values_list("lms_id", flat=True))
    for column in services.columns(context.columns_url) if context.columns_url else []:
        link, resource = (claims.identifier(column, k) for k in ("resourceLinkId", "resourceId"))
        if link and link not in known and resource.startswith(RESOURCE_PREFIX):
            assignment = linking.assignment_in(context, resource.removeprefix(RESOURCE_PREFIX))
            if assignment:
                title, address = claims.text(column, "label"), claims.url(column, "id")
                linking.link_activity(context, link, assignment, title, address)


def _read_roster(services: Services, context: Context) -> None:
    if not context.members_url:
        return
    began = timezone.now()
    rows = services.members(context.members_url)
    if not rows or not all(claims.identifier(row, "user_id") for row in rows):
        # A course has a teacher at least. Believing this list would shut every student out.
        raise LmsError(Problem.UNREADABLE, "no members")
    counts = _apply_roster(context, rows, began)
    Context.objects.filter(pk=context.pk).update(synced_at=timezone.now(), sync_counts=counts)


def _apply_roster(context: Context, rows: list[Claims], began: datetime) -> dict[str, int]:
    listed = [Person.from_roster(row) for row in rows if row.get("status", "Active") == "Active"]
    students = {person.sub: person for person in listed if person.role is Role.STUDENT}
    known = set(context.members.filter(active=True).values_list("identity__sub", flat=True))
    identities = {people.identity_of(context.platform, one): one for one in students.values()}
    # Moodle lists a non-editing teacher as a Learner.
    learners = {key: one for key, one in identities.items() if not people.is_staff(context, key)}
    matches, counts = places.match_all(context, learners), Counter[str]()
    # Newcomers get their list numbers in this order.
    for identity in sorted(learners, key=lambda one: sort_key(learners[one].name)):
        outcome = _enrol(context, identity, learners[identity], matches[identity])
        counts[outcome] += 1
        counts["added"] += outcome == "students" and identity.sub not in known
    for member in context.members.filter(active=True, seen_at__lt=began).select_related("identity"):
        if member.identity.sub not in students:
            places.leave(member)
            counts["left"] += 1
    return dict(counts)


def _enrol(context: Context, identity: Identity, person: Person, match: places.Match) -> str:
    if match.doubtful:
        return "unclear"
    try:
        places.settle(context, identity, person, match.place)
    except Refused as refusal:
        logger.warning("Could not enrol LMS person %s: %s", identity.pk, refusal.message)
        return "unclear"
    return "students"
