"""A task's variant table in one course."""

from collections.abc import Iterator
from contextlib import contextmanager

from django import forms
from django.contrib import messages
from django.core.paginator import Page, Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import get_object_or_404, redirect
from django.utils.text import Truncator
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calc.ciphers import in_order
from calc.errors import InputError
from calc.units import unit_label
from thermoweb.courses.access import Scope, for_teachers
from thermoweb.courses.effects.comparing import Effect
from thermoweb.courses.effects.expecting import unseen_givens
from thermoweb.courses.effects.recording import Action
from thermoweb.courses.models import AssignmentTask
from thermoweb.courses.rules.givens import Variants, variants_of
from thermoweb.courses.rules.tasks import calc_task, revision_of
from thermoweb.courses.rules.variants import discard_table, items_of, save_table
from thermoweb.language import page_language
from thermoweb.tabular import download
from thermoweb.teaching.forms.tables import ByCipherForm, ImportForm, RowForm, edited, merge_rows
from thermoweb.teaching.views.moving import mention_earlier_work
from thermoweb.variant_tables.unlikely import unlikely_values
from thermoweb.variant_tables.writing import columns_for, variant_sheet
from thermoweb.web.confirming import confirmed
from thermoweb.web.fields import fault_messages
from thermoweb.web.pages import course_page
from thermoweb.web.requests import posted, refusals
from thermoweb.web.shown import has_changed, keep_others_edits, require_unchanged

_ROWS, _BLANK_ROWS = 25, 2
_FIELDS = 800  # on one page
_MOST_WARNINGS = 10


@for_teachers
def edit(request: HttpRequest, scope: Scope) -> HttpResponse:
    if request.method != "POST":
        return _editor(request, scope, scope.item, *_editor_forms(request, scope.item))
    with _changing_table(request, scope) as (action, item):
        form, rows = _editor_forms(request, item)
        table = variants_of(item).rows
        merge_rows(rows, table)
        keep_others_edits(form)
        if form.is_valid() and not [row for row in rows if not row.is_valid()]:
            with _faults_on(form):
                table = edited(table, rows)
                _save(action, item, Variants(table, form.cleaned_data["by_cipher"]))
    if form.errors or any(row.errors for row in rows):
        return _editor(request, scope, item, form, rows)
    return _saved(request, action, len(table), request.get_full_path())


def _editor_forms(request: HttpRequest, item: AssignmentTask) -> tuple[ByCipherForm, list[RowForm]]:
    """A posted form names its own rows and columns, since the table may have changed meanwhile."""
    (table, by_cipher), data = variants_of(item), posted(request)
    typed = {key: "" for name in request.POST for key in name.split("-v_", 1)[1:]}
    parts = columns_for(calc_task(revision_of(item)).quantities, {**table, "": typed})
    names = list(_page_of(request, item)) if data is None else data.getlist("row")[:_ROWS]
    rows = [
        RowForm(parts, name, table.get(name, {}), str(index), data)
        for index, name in enumerate([*names, *[""] * _BLANK_ROWS])
    ]
    return ByCipherForm(data, initial={"by_cipher": by_cipher}), rows


def _page_of(request: HttpRequest, item: AssignmentTask) -> Page[str]:
    table = variants_of(item).rows
    columns = len(columns_for(calc_task(revision_of(item)).quantities, table))
    size = max(1, min(_ROWS, _FIELDS // (columns + 3) - _BLANK_ROWS))
    return Paginator(in_order(table), size).get_page(request.GET.get("page"))


def _editor(
    request: HttpRequest,
    scope: Scope,
    item: AssignmentTask,
    form: ByCipherForm,
    rows: list[RowForm],
) -> HttpResponse:
    headings = [
        (part.label.render(page_language()), unit_label(part.unit, page_language()))
        for part in rows[0].parts
    ]
    context = {"form": form, "rows": rows, "headings": headings, "table": variants_of(item)}
    return course_page(
        request,
        scope,
        "teaching/variant_table.html",
        "variants",
        page_obj=_page_of(request, item),
        **context,
    )


@for_teachers
def upload(request: HttpRequest, scope: Scope) -> HttpResponse:
    table = variants_of(scope.item)
    initial = {"by_cipher": table.by_cipher}
    form = ImportForm(scope.item, posted(request), request.FILES or None, initial=initial)
    if form.is_valid():
        with _faults_on(form):
            with _changing_table(request, scope, form.carried()) as (action, item):
                if has_changed(request, variants_of(item)):
                    action.warnings.append(
                        _("The table was changed while your page was open. Yours replaces it all.")
                    )
                _save(action, item, Variants(form.rows, form.cleaned_data["by_cipher"]))
            return _saved(request, action, len(form.rows), "../")
    return course_page(
        request, scope, "teaching/import_variants.html", "variants", form=form, table=table
    )


@for_teachers
@require_POST
def restore(request: HttpRequest, scope: Scope) -> HttpResponse:
    with refusals(request):
        with _changing_table(request, scope) as (action, item):
            if item.variant_table:
                require_unchanged(request, variants_of(item))
                action.reason = _("“{task}” gets its own variants back.").format(task=item.title)
                action.warnings.append(
                    _("Your table will be deleted. Download it first to keep it.")
                )
                discard_table(item)
        messages.success(request, _("The task's own variants are back."))
        mention_earlier_work(request, action)
    return redirect("teaching:variant_table", scope.item.pk)


@contextmanager
def _changing_table(
    request: HttpRequest, scope: Scope, fields: QueryDict | None = None
) -> Iterator[tuple[Action, AssignmentTask]]:
    """Yields the task as it is under the lock. New numbers that nobody has seen are expected."""
    unseen, uses = unseen_givens(), items_of(scope.course).filter(task=scope.item.task_id)

    def is_expected(effect: Effect) -> bool:
        return unseen(effect) and effect.after is not None and effect.after[0] == effect.before[0]

    only = scope.assignment.pk if uses.count() == 1 else None
    with confirmed(request, scope, assignment=only, expected=is_expected, fields=fields) as action:
        yield action, get_object_or_404(uses, pk=scope.item.pk)


@contextmanager
def _faults_on(form: forms.Form) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        form.add_error(None, fault_messages(error))


def _save(action: Action, item: AssignmentTask, new: Variants) -> None:
    """An unchanged table is not saved: it would hide the variants of the task's next version."""
    old, language = variants_of(item), page_language()
    if new == old:
        return
    save_table(item, new.rows, new.by_cipher)
    action.reason = _changes_in_words(item, old, new)
    unlikely = list(unlikely_values(calc_task(revision_of(item)), new.rows, old.rows, language))
    action.warnings += [text.render(language) for text in unlikely[:_MOST_WARNINGS]]
    if more := len(unlikely[_MOST_WARNINGS:]):
        action.warnings.append(_("More such values: {count}.").format(count=more))


def _changes_in_words(item: AssignmentTask, old: Variants, new: Variants) -> str:
    kept = old.rows.keys() & new.rows.keys()
    changes = {
        _("added {names}"): new.rows.keys() - kept,
        _("deleted {names}"): old.rows.keys() - kept,
        _("changed {names}"): {name for name in kept if old.rows[name] != new.rows[name]},
    }
    words = [
        text.format(names=Truncator(", ".join(in_order(names))).chars(60))
        for text, names in changes.items()
        if names
    ]
    if new.by_cipher != old.by_cipher:
        words.append(_("by cipher") if new.by_cipher else _("by number"))
    return _("Variants of “{task}”: {changes}").format(task=item.title, changes="; ".join(words))


def _saved(request: HttpRequest, action: Action, count: int, then: str) -> HttpResponse:
    saved = _("Every variant has a solution, and the table is saved. Variants: {count}.")
    messages.success(request, saved.format(count=count))
    mention_earlier_work(request, action)
    return redirect(then)


@for_teachers
def export(request: HttpRequest, scope: Scope) -> HttpResponseBase:
    quantities = calc_task(revision_of(scope.item)).quantities
    sheet = variant_sheet(quantities, variants_of(scope.item).rows, page_language())
    return download(f"{scope.item.task.slug}-variants.xlsx", sheet, page_language())
