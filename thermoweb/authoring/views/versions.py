"""Publishing, and all that is done with a task's versions and earlier drafts."""

from collections.abc import Callable
from functools import wraps

from django.contrib import messages
from django.db.models import Count, F, Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST

from calc.authoring import read_document
from thermoweb.authoring import publishing, storage
from thermoweb.authoring.drafts import Draft
from thermoweb.authoring.feedback import Note
from thermoweb.authoring.forms import FileForm
from thermoweb.authoring.importing import draft_of
from thermoweb.authoring.models import EarlierDraft
from thermoweb.authoring.review import Review
from thermoweb.authoring.views.frame import frame
from thermoweb.courses.access import Scope, for_teachers
from thermoweb.courses.errors import Refused
from thermoweb.web.requests import whole_number

Action = Callable[[HttpRequest, Scope], HttpResponse | None]


def _review(scope: Scope) -> Review:
    return Review(storage.load(scope.task), scope.task.slug, thorough=True)


@never_cache
@for_teachers
def versions(request: HttpRequest, scope: Scope) -> HttpResponse:
    task, review = scope.task, _review(scope)
    revisions = list(task.revisions.select_related("author").order_by("-number"))
    behind = Count("submissions", filter=~Q(submissions__revision=F("revision")))
    items = task.items.select_related("assignment", "revision").defer("revision__source")
    notes = [(note, note.address(task.pk)) for note in map(Note, review.remarks)]
    context = frame(scope, review, "versions") | {
        "faults": [pair for pair in notes if not pair[0].remark.is_warning],
        "ambiguities": [pair for pair in notes if pair[0].remark.is_ambiguity],
        "warnings": [p for p in notes if p[0].remark.is_warning and not p[0].remark.is_ambiguity],
        "is_published": bool(revisions)
        and not review.faults
        and revisions[0].source == review.source,
        "revisions": revisions,
        "items": items.annotate(sent=Count("submissions"), behind=behind).order_by("pk"),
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


def _button(action: Action) -> Callable[..., HttpResponse]:
    """A button on the versions page, which leads back there unless it says otherwise."""

    @require_POST
    @wraps(action)
    def view(request: HttpRequest, scope: Scope) -> HttpResponse:
        try:
            if response := action(request, scope):
                return response
        except Refused as refusal:
            messages.error(request, refusal.message)
        return redirect("authoring:versions", scope.task.pk)

    return view


@for_teachers
@_button
def publish(request: HttpRequest, scope: Scope) -> None:
    revision = publishing.publish(scope.task, _review(scope), scope.user)
    messages.success(request, _("Version %(number)d is published.") % {"number": revision.number})


@for_teachers
@_button
def move(request: HttpRequest, scope: Scope) -> HttpResponse | None:
    item = get_object_or_404(scope.task.items.all(), pk=whole_number(request.POST, "item"))
    revision = get_object_or_404(
        scope.task.revisions.all(), number=whole_number(request.POST, "version")
    )
    job = publishing.move(item, revision, scope.user, new_givens="new_givens" in request.POST)
    if job:
        return redirect("gradebook:regrade", job.pk)
    message = _("New work in “%(assignment)s” is now set on version %(number)d.")
    messages.success(
        request, message % {"assignment": item.assignment.title, "number": revision.number}
    )
    return None


@for_teachers
@_button
def restore(request: HttpRequest, scope: Scope) -> None:
    """Make the draft what a version, an earlier draft or a file says."""
    task, language = scope.task, storage.load(scope.task).language
    if "version" in request.POST:
        revision = get_object_or_404(
            task.revisions.all(), number=whole_number(request.POST, "version")
        )
        draft = draft_of(read_document(revision.source), language)
    elif "draft" in request.POST:
        earlier = get_object_or_404(
            task.earlier_drafts.all(), pk=whole_number(request.POST, "draft")
        )
        draft = Draft.from_json(earlier.content)
    elif (form := FileForm(request.POST, request.FILES)).is_valid():
        draft = draft_of(form.cleaned_data["file"], language)
    else:
        raise Refused("unreadable", " ".join(map(str, form.errors["file"])))
    with storage.editing(task, scope.user) as change:
        change.draft, change.keep_because = draft, EarlierDraft.Cause.REPLACED
    messages.success(
        request, _("The draft is replaced. The one before is among the earlier drafts.")
    )


@for_teachers
@_button
def delete(request: HttpRequest, scope: Scope) -> HttpResponse:
    if scope.task.items.exists():
        raise Refused("in_use", _("A task that is in an assignment can't be deleted."))
    if "sure" not in request.POST:
        raise Refused("unconfirmed", _("Tick the box to delete the task."))
    scope.task.delete()
    return redirect("authoring:tasks", scope.course.pk)
