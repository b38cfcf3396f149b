from typing import Any

from thermoweb.api import etags
from thermoweb.api.access import Call
from thermoweb.api.paging import page
from thermoweb.api.routing import operation
from thermoweb.api.shapes import grades as shapes
from thermoweb.api.shapes.base import PageQuery, page_of
from thermoweb.courses.effects.recording import recorded
from thermoweb.courses.models import Cause, Regrade
from thermoweb.courses.rules import regrading

_UNCHANGED = etags.if_unchanged("regrade", shapes.Regrade)
_STILL_TRUE = etags.IfMatch("The regrade's `ETag`, read once it is `previewed`.")


@operation(page_of(shapes.Regrade), query=PageQuery)
def list_regrades(call: Call) -> dict[str, Any]:
    """List an assignment's regrades."""
    return page(call, call.scope.assignment.regrades.all())


@operation(shapes.Regrade, status=202, body=shapes.NewRegrade, has_etag=True)
def start_regrade(call: Call) -> Regrade:
    """Mark the stored answers again, by today's settings.

    Poll `url` while `status` is `previewing` or `running`. Teachers' overrides are kept.
    """
    scope, body = call.scope, call.body
    return regrading.start_regrade(
        scope.assignment,
        call.token.owner,
        item=call.referred("item_id", scope.assignment.items.all()),
        enrolment=call.referred("student_id", scope.students()),
        reason=body["reason"],
        preview=body["preview"],
        current_givens=body["current_givens"],
    )


@operation(shapes.Regrade, has_etag=True)
def get_regrade(call: Call) -> Regrade:
    """See how far a regrade has got."""
    return call.scope.regrade


@operation(page_of(shapes.RegradeChange), query=PageQuery)
def list_regrade_changes(call: Call) -> dict[str, Any]:
    """List the grades that a regrade has moved, or would move."""
    return page(call, call.scope.regrade.rows.all())


@operation(shapes.Regrade, status=202, has_etag=True, if_match=_STILL_TRUE)
def apply_regrade(call: Call) -> Regrade:
    """Carry out a regrade that has been previewed.

    With `If-Match`, grades move only as the preview showed, and one that is no longer true gets
    412 `stale_preview`. Without it, the work is marked by the settings as they are now.
    """
    job, teacher = call.scope.regrade, call.token.owner
    etags.require_match(call, lambda _call: [etags.etag_of(shapes.Regrade, job)])
    as_shown = etags.HEADER in call.request.headers
    apply = regrading.apply_regrade if as_shown else regrading.apply_whatever_changed
    if job.revision_id is None:
        apply(job, teacher)
    else:  # A move to another version may change people's givens too.
        course, assignment = call.scope.course, job.assignment_id
        with recorded(course, teacher, assignment=assignment, cause=Cause.REGRADE) as action:
            action.reason = job.reason
            apply(job, teacher)
    return _afresh(call)


@operation(shapes.Regrade, has_etag=True, if_match=_UNCHANGED)
def cancel_regrade(call: Call) -> Regrade:
    """Drop a regrade that has not been applied."""
    regrading.cancel_regrade(call.scope.regrade)
    return _afresh(call)


@operation(shapes.Regrade, status=202, has_etag=True, if_match=_UNCHANGED)
def resume_regrade(call: Call) -> Regrade:
    """Go on with a regrade that an error has stopped."""
    regrading.resume_regrade(call.scope.regrade)
    return _afresh(call)


def _afresh(call: Call) -> Regrade:
    return Regrade.objects.get(pk=call.scope.regrade.pk)
