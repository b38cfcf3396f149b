"""Who has which variant."""

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from thermoweb.courses.access import Scope, for_staff, for_teachers
from thermoweb.courses.models import Submission
from thermoweb.courses.rules.givens import variants_of
from thermoweb.courses.rules.grades import grading
from thermoweb.courses.rules.people import enrol
from thermoweb.courses.rules.variants import allot, items_of
from thermoweb.teaching.forms.courses import VariantRuleForm
from thermoweb.teaching.forms.students import FilterForm, VariantForm
from thermoweb.teaching.views.common import page
from thermoweb.teaching.views.students import warn_of_earlier_work
from thermoweb.web.requests import ids

PAGE_SIZE = 100
_CLASHES_SHOWN = 30


@for_staff
def variants(request: HttpRequest, scope: Scope) -> HttpResponse:
    sent = _sent_forms(request, scope)
    if sent and all([form.is_valid() for form in sent.values()]):  # noqa: C419 (check every one)
        return _save(request, scope, [form for form in sent.values() if form.has_changed()])
    filters, items = FilterForm(scope, request.GET), list(items_of(scope.course))
    everyone = scope.students().filter(active=True).select_related("group", "team")
    allotment = allot(list(everyone), items)
    found = Paginator(filters.students().filter(active=True), PAGE_SIZE)
    shown = found.get_page(request.GET.get("page"))
    clashing = {student for clash in allotment.clashes for student in clash.students}
    rows = [
        (sent.get(one.pk) or VariantForm(one), allotment.given.get(one, []), one in clashing)
        for one in shown
    ]
    clashes = allotment.clashes
    tasks = {item.task_id: item for item in items}.values()
    return page(
        request,
        scope,
        "variants",
        "variants",
        rule=VariantRuleForm(instance=scope.course),
        filters=filters,
        page_obj=shown,
        rows=rows,
        several=any(names[1:] for _form, names, _shared in rows),
        without=len(allotment.without),
        clashes=clashes[:_CLASHES_SHOWN],
        more_clashes=len(clashes[_CLASHES_SHOWN:]),
        tables=[(item, variants_of(item)) for item in tasks],
    )


def _sent_forms(request: HttpRequest, scope: Scope) -> dict[int, VariantForm]:
    if request.method == "POST" and not scope.is_teacher:
        raise PermissionDenied
    students = scope.students().filter(pk__in=ids(request.POST, "student"))
    return {one.pk: VariantForm(one, request.POST) for one in students}


def _save(request: HttpRequest, scope: Scope, changed: list[VariantForm]) -> HttpResponse:
    with grading(scope.course.pk):
        for form in changed:
            details = {name: form.cleaned_data[name] for name in form.changed_data}
            enrol(scope.course, enrolment=form.student, actor=scope.user, **details)
    messages.success(request, _("Saved."))
    warn_of_earlier_work(request, [form.student for form in changed])
    return redirect(request.get_full_path())


@for_teachers
@require_POST
def rule(request: HttpRequest, scope: Scope) -> HttpResponse:
    form = VariantRuleForm(request.POST, instance=scope.course)
    if form.is_valid() and form.has_changed():
        form.save(commit=False).save(update_fields=form.changed_data)
        messages.success(request, _("Saved."))
        if Submission.objects.filter(item__assignment__course=scope.course).exists():
            message = _(
                "Work already submitted keeps its givens. New attempts use the new ones, "
                "so tell your students."
            )
            messages.warning(request, message)
    return redirect("teaching:variants", scope.course.pk)
