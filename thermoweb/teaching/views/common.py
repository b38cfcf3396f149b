"""Checks and warnings that several set-up pages share."""

from collections.abc import Iterable

from django.forms import BaseForm
from django.http import HttpRequest
from django.utils.translation import gettext as _

from thermoweb.accounts.models import User
from thermoweb.courses.access import Scope
from thermoweb.courses.models import AssignmentTask, Attachment, Course, Draft, Journal
from thermoweb.rosters.names import may_be_same, name_words
from thermoweb.web.fields import LocalTimeField
from thermoweb.web.shown import require_unchanged


def require_same_zone(request: HttpRequest, scope: Scope, form: BaseForm) -> None:
    """A time is typed for the zone that the page names in ``{% shown_state %}``."""
    if any(isinstance(form.fields[name], LocalTimeField) for name in form.changed_data):
        zone = Course.objects.get(pk=scope.course.pk).time_zone
        message = _(
            "The course's time zone became {zone} while your page was open. "
            "Check the times, and save again."
        )
        require_unchanged(request, zone, message.format(zone=zone))


def unsubmitted_warnings(items: Iterable[AssignmentTask]) -> list[str]:
    """What students have written for these tasks, which would be deleted with them."""
    kinds = (Draft.objects, Attachment.objects, Journal.objects)
    count = sum(kind.filter(item__in=items).count() for kind in kinds)
    warning = _("Students' drafts, scans and lab journals that would be deleted: {count}.")
    return [warning.format(count=count)] if count else []


def namesake_warnings(name: str, accounts: Iterable[User]) -> list[str]:
    """Before an account is made for someone who may be one of these."""
    same = [one for one in accounts if may_be_same(name_words(name), name_words(one.full_name))]
    warning = _("There is already {name}. Go on only if this is another person.")
    return [warning.format(name=one.name_and_login) for one in same]
