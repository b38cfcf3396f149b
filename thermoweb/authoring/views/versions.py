"""Publishing, and all that is done with a task's versions and earlier drafts."""

from django.contrib import messages
from django.db import transaction
from django.db.models import Count, F, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from calc.authoring import read_document
from thermoweb.authoring import publishing, storage
from thermoweb.authoring.drafts import Draft
from thermoweb.authoring.feedback import Note
from thermoweb.authoring.forms import FileForm
from thermoweb.authoring.generating import keep_ranges
from thermoweb.authoring.importing import draft_of
from thermoweb.authoring.models import EarlierDraft
from thermoweb.authoring.review import Review
from thermoweb.authoring.views.deleted import says_if_deleted
from thermoweb.authoring.views.frame import frame, own_table, versions_button
from thermoweb.authoring.views.moving import item_state, table_state
from thermoweb.courses.access import Scope, for_teachers
from thermoweb.courses.errors import Refused
from thermoweb.courses.models import Task
from thermoweb.web.requests import whole_number
from thermoweb.web.shown import require_unchanged


def _review(scope: Scope) -> Review:
    return Review(storage.opened(scope.task, scope.user), scope.task.slug, thorough=True)


def _task_state(task: Task) -> object:
    """All that deleting the task would take away."""
    return [task.draft_source, task.revisions.count()]


@never_cache
@for_teachers
def versions(request: HttpRequest, scope: Scope) -> HttpResponse:
    task, review = scope.task, _review(scope)
    revisions = list(task.revisions.select_related("author").order_by("-number"))
    behind = Count("submissions", filter=~Q(submissions__revision=F("revision")))
    items = task.items.select_related("assignment", "revision", "variant_table")
    items = items.defer("revision__source").annotate(sent=Count("submissions"), behind=behind)
    table = own_table(task)
    notes = [(note, note.address(task.pk)) for note in map(Note, review.remarks)]
    context = frame(scope, review, "versions") | {
        "faults": [pair for pair in notes if not pair[0].remark.is_warning],
        "ambiguities": [pair for pair in notes if pair[0].remark.is_ambiguity],
        "warnings": [p for p in notes if p[0].remark.is_warning and not p[0].remark.is_ambiguity],
        "is_published": bool(revisions)
        and not review.faults
        and revisions[0].source == review.source,
        "revisions": revisions,
        "items": [(item, item_state(item, bool(item.sent))) for item in items.order_by("pk")],
        "own_table": table,
        "table_state": table_state(table),
        "draft_state": review.draft.to_json(),
        "task_state": _task_state(task),
        "drafts": task.earlier_drafts.select_related("author").defer("content"),
        "file_form": FileForm(),
    }
    return render(request, "authoring/versions.html", context)


@for_teachers
def export(request: HttpRequest, scope: Scope, number: int | None = None) -> HttpResponse:
    """A published version, or else the draft."""
    if number is not None:
        source = get_object_or_404(scope.task.revisions.all(), number=number).source
    elif (review := _review(scope)).faults:
        messages.error(request, _("A draft can be downloaded once its faults are put right."))
        return redirect("authoring:versions", scope.task.pk)
    else:
        source = review.source
    disposition = content_disposition_header(True, f"{scope.task.slug}.toml")
    headers = {"Content-Disposition": disposition}
    return HttpResponse(source, "application/toml; charset=utf-8", headers=headers)


@says_if_deleted
@for_teachers
@versions_button
def publish(request: HttpRequest, scope: Scope) -> None:
    review = _review(scope)
    require_unchanged(request, review.source)
    revision = publishing.publish(scope.task, review, scope.user)
    messages.success(request, _("Version %(number)d is published.") % {"number": revision.number})
    if scope.task.items.exclude(revision=revision).exists():
        messages.info(request, _("Assignments stay on their versions until you move them below."))


@says_if_deleted
@for_teachers
@versions_button
def restore(request: HttpRequest, scope: Scope) -> None:
    """Make the draft what a version, an earlier draft or a file says."""
    draft = _replacement(request, scope.task)
    with storage.editing(scope.task, scope.user) as change:
        require_unchanged(request, change.draft.to_json())
        draft.take_over_ids(change.draft)
        if "draft" not in request.POST:
            keep_ranges(change.draft, draft)
        change.draft, change.keep_because = draft, EarlierDraft.Cause.REPLACED
    messages.success(
        request, _("The draft is replaced. The one before is among the earlier drafts.")
    )


def _replacement(request: HttpRequest, task: Task) -> Draft:
    language = storage.load(task).language
    if "version" in request.POST:
        number = whole_number(request.POST, "version")
        revision = get_object_or_404(task.revisions.all(), number=number)
        return draft_of(read_document(revision.source), language)
    if "draft" in request.POST:
        earlier = task.earlier_drafts.filter(pk=whole_number(request.POST, "draft")).first()
        if earlier is None:
            raise Refused("gone", _("That earlier draft is no longer kept."))
        return storage.read_stored(earlier.content)
    if (form := FileForm(request.POST, request.FILES)).is_valid():
        return draft_of(form.cleaned_data["file"], language)
    raise Refused("unreadable", " ".join(map(str, form.errors["file"])))


@says_if_deleted
@for_teachers
@versions_button
def delete(request: HttpRequest, scope: Scope) -> HttpResponse:
    with transaction.atomic():
        task = Task.objects.select_for_update().get(pk=scope.task.pk)
        if task.items.exists():
            raise Refused("in_use", _("A task that is in an assignment can't be deleted."))
        if "sure" not in request.POST:
            raise Refused("unconfirmed", _("Tick the box to delete the task."))
        require_unchanged(request, _task_state(task))
        task.delete()
    messages.success(request, _("“{task}” is deleted.").format(task=scope.task.title))
    return redirect("authoring:tasks", scope.course.pk)
