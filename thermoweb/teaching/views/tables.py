"""A task's variant table in one course."""

from collections.abc import Mapping

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from calc.ciphers import in_order
from calc.errors import InputError
from calc.quantities import Givens
from calc.units import unit_label
from thermoweb.courses.access import Scope, for_teachers
from thermoweb.courses.rules.givens import variants_of
from thermoweb.courses.rules.tasks import calc_task, revision_of
from thermoweb.courses.rules.variants import discard_table, save_table
from thermoweb.language import page_language
from thermoweb.tabular import download
from thermoweb.teaching.forms.tables import ByCipherForm, ImportForm, RowForm, edited
from thermoweb.teaching.views.common import page
from thermoweb.variant_tables.writing import columns_for, variant_sheet
from thermoweb.web.fields import fault_messages
from thermoweb.web.requests import posted

_ROWS, _BLANK_ROWS = 25, 2
_FIELDS = 800  # Django refuses a form of more than 1000.


@for_teachers
def edit(request: HttpRequest, scope: Scope) -> HttpResponse:
    table, by_cipher = variants_of(scope.item)
    parts = columns_for(calc_task(revision_of(scope.item)).quantities, table)
    size = max(1, min(_ROWS, _FIELDS // (len(parts) + 3) - _BLANK_ROWS))
    shown = Paginator(in_order(table), size).get_page(request.GET.get("page"))
    data = posted(request)
    # A posted form names its own rows: another teacher may have changed the table meanwhile.
    names = list(shown) if data is None else data.getlist("row")[:size]
    rows = [
        RowForm(parts, name, table.get(name, {}), str(index), data)
        for index, name in enumerate([*names, *[""] * _BLANK_ROWS])
    ]
    form = ByCipherForm(data, initial={"by_cipher": by_cipher})
    if form.is_valid() and not [row for row in rows if not row.is_valid()]:
        try:
            return _save(request, scope, edited(table, rows), form, request.get_full_path())
        except InputError as error:
            form.add_error(None, fault_messages(error))
    headings = [
        (part.label.render(page_language()), unit_label(part.unit, page_language()))
        for part in parts
    ]
    context = {"form": form, "rows": rows, "headings": headings, "page_obj": shown}
    return page(request, scope, "variants", "variant_table", **context)


@for_teachers
def upload(request: HttpRequest, scope: Scope) -> HttpResponse:
    initial = {"by_cipher": variants_of(scope.item).by_cipher}
    form = ImportForm(scope.item, posted(request), request.FILES or None, initial=initial)
    if form.is_valid():
        try:
            return _save(request, scope, form.rows, form, "../")
        except InputError as error:
            form.add_error(None, fault_messages(error))
    return page(request, scope, "variants", "import_variants", form=form)


def _save(
    request: HttpRequest,
    scope: Scope,
    rows: Mapping[str, Givens],
    form: ByCipherForm | ImportForm,
    then: str,
) -> HttpResponse:
    save_table(scope.item, rows, form.cleaned_data["by_cipher"])
    saved = _("Every variant has a solution, and the table is saved. Variants: {count}.")
    messages.success(request, saved.format(count=len(rows)))
    if scope.item.submissions.exists():
        messages.warning(request, _("Work already submitted keeps its givens until you regrade."))
    return redirect(then)


@for_teachers
@require_POST
def restore(request: HttpRequest, scope: Scope) -> HttpResponse:
    discard_table(scope.item)
    messages.success(request, _("The task's own variants are back."))
    return redirect("teaching:variant_table", scope.item.pk)


@for_teachers
def export(request: HttpRequest, scope: Scope) -> HttpResponseBase:
    quantities = calc_task(revision_of(scope.item)).quantities
    sheet = variant_sheet(quantities, variants_of(scope.item).rows, page_language())
    return download(f"{scope.item.task.slug}-variants.xlsx", sheet, page_language())
