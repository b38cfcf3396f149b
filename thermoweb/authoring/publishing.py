"""Publishing a draft, and moving an assignment from one revision to another."""

from django.utils.translation import gettext as _

from thermoweb.accounts.models import User
from thermoweb.authoring.review import Review
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import AssignmentTask, Regrade, Task, TaskRevision
from thermoweb.courses.rules import tasks
from thermoweb.courses.rules.givens import store_seen_variants
from thermoweb.courses.rules.regrading import check_own_table, preview_move


def publish(task: Task, review: Review, author: User) -> TaskRevision:
    """``review`` must be a thorough one. Assignments stay on the revision that they have."""
    if review.faults or review.ambiguities:
        raise Refused("faults", _("Nothing was published. Put the faults right first."))
    return tasks.publish(task, review.source, author)


def move(item: AssignmentTask, revision: TaskRevision) -> None:
    """For an assignment in which no work has been sent. Call it inside ``recorded``."""
    check_own_table(item, revision)
    store_seen_variants(item)
    item.revision = revision
    AssignmentTask.objects.filter(pk=item.pk).update(revision=revision)


def start_move(
    item: AssignmentTask, revision: TaskRevision, actor: User, *, new_givens: bool = False
) -> Regrade:
    """Preview the regrade that would move an assignment together with its work.

    With ``new_givens`` that work is marked on the revision's numbers, not those it was done on.
    """
    return preview_move(item, revision, actor, move_in_words(item, revision), new_givens)


def move_in_words(item: AssignmentTask, revision: TaskRevision) -> str:
    title = item.task.title_in(revision.pk)
    return _("Version %(number)d of “%(task)s”") % {"number": revision.number, "task": title}
